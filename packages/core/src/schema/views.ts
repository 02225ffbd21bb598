import type { ViewName } from '../inference/schemas.js';
import { refuseDefinition } from '../issues/errors.js';
import { suggest } from '../support/words.js';
import type { Mask } from './mask.js';
import type { Schema } from './schema.js';

const CREATE: Mask = { hides: ['excluded', 'serverOwned'], input: 'record' };

const VIEWS: Readonly<Record<ViewName, Mask>> = {
  create: CREATE,
  update: { ...CREATE, presence: 'patch' },
  form: { ...CREATE, drops: true },
  public: { hides: ['excluded', 'writeOnly'], drops: true },
  ui: { hides: ['excluded'] },
};

export const PARTIAL: Mask = { presence: 'partial' };

export function viewMask(schema: Schema, view: ViewName): Mask {
  if (Object.hasOwn(VIEWS, view)) return VIEWS[view];
  const names = Object.keys(VIEWS).join("', '");
  return refuseDefinition(schema.label, `there is no view "${String(view)}". Use one of '${names}'.`);
}

/** The names for `pick` or `omit`, checked, and in one order whatever order they came in. */
export function selectedNames(schema: Schema, names: readonly string[]): string[] {
  if (!Array.isArray(names)) refuseDefinition(schema.label, 'pick and omit take a list of field names.');
  for (const name of names) {
    if (!schema.getField(name))
      refuseDefinition(schema.label, `there is no field "${name}".${suggest(name, schema.getFieldList())}`);
  }
  return [...new Set<string>(names)].sort();
}
