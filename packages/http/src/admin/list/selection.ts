import type { Schema } from 'omnischema';
import type { Collection } from 'omnischema/store';
import { type ListQuery, readListQuery } from '../../resources/query.js';
import { type AdminContext, LIST_STATE } from '../admin-context.js';
import { OUTCOMES } from '../show/outcomes.js';

/** The records that a list page or an export is about. */
export interface Selection extends ListQuery {
  /** The search, filters and order, as in the API. Links carry them on. */
  readonly parameters: URLSearchParams;
  readonly collection: Collection;
}

const NOT_CARRIED: readonly string[] = [
  ...Object.values(OUTCOMES),
  LIST_STATE,
  'offset',
  'limit',
  'populate',
];

export async function readSelection(context: AdminContext, schema: Schema): Promise<Selection> {
  await context.must('list', schema);
  const { timeZone } = context.admin;
  // A form submits its blank boxes too, and they filter nothing.
  const given = [...context.query].filter(([, value]) => value !== '');
  const parameters = new URLSearchParams(given.filter(([name]) => !NOT_CARRIED.includes(name)));
  const paged = new URLSearchParams([...parameters, ...given.filter(([name]) => name === 'offset')]);
  return {
    ...readListQuery(schema, paged, context.settings.maxLimit),
    parameters,
    collection: await context.collection(timeZone ? schema.with({ timeZone }) : schema),
  };
}

/** A copy with some parameters set, or taken out by `undefined`. */
export function changed(
  parameters: URLSearchParams,
  changes: Record<string, string | undefined>,
): URLSearchParams {
  const copy = new URLSearchParams(parameters);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) copy.delete(name);
    else copy.set(name, value);
  }
  return copy;
}
