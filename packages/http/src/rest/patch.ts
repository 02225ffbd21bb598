import {
  createIssue,
  type Field,
  getOwn,
  isPlainObject,
  type PathKey,
  type Schema,
  type Translate,
} from 'omnischema';
import { childField, isReference } from 'omnischema/fields';
import { ConflictError, type Row } from 'omnischema/store';
import { invalid } from '../protocol/problem.js';
import type { RequestContext } from '../resources/request-context.js';
import { holdsWithheld } from '../resources/withheld.js';
import { parseInput } from './input.js';

const MAX_ATTEMPTS = 200;

/** A part of the record that the patch puts something else in place of. */
interface Replacement {
  readonly field: Field;
  readonly stored: unknown;
  readonly path: readonly PathKey[];
}

function replacements(part: Replacement, patch: unknown): Replacement[] {
  const { field, stored, path } = part;
  if (field.kind === 'scalar' || isReference(field)) return [];
  if (!isPlainObject(patch) || field.kind === 'union') return [part];
  const holder = typeof stored === 'object' && stored !== null ? stored : {};
  return Object.entries(patch).flatMap(([key, change]) => {
    const inner = childField(field, key, holder);
    const step = Array.isArray(holder) ? Number(key) : key;
    return inner
      ? replacements({ field: inner, stored: getOwn(holder, key), path: [...path, step] }, change)
      : [];
  });
}

/** Refuses a patch that would drop values which the client cannot send. True if it replaces anything. */
export function refuseLosses(
  kind: Schema,
  current: Row,
  patch: unknown,
  translate: Translate | undefined,
): boolean {
  const replaced = replacements({ field: kind.root, stored: current, path: [] }, patch);
  const issues = replaced
    .filter(({ field, stored }) => holdsWithheld(field, stored))
    .map(({ field: { label, kind }, path }) => {
      const advice = kind === 'list' ? 'Patch its rows by position, as in { "0": … }.' : 'Patch its fields.';
      const message =
        translate?.('dropsHidden', { label }) ??
        `Replacing ${label} would drop values that you cannot send. ${advice}`;
      return createIssue({ label }, 'rule', [...path], { reason: 'dropsHidden', message });
    });
  if (issues.length > 0) throw invalid(issues);
  return replaced.length > 0;
}

/** Applies a client's merge patch to a record that was just loaded, and must still be at the `required` version. */
export async function patchRecord(
  context: RequestContext,
  schema: Schema,
  loaded: Row,
  body: unknown,
  required: number | undefined,
): Promise<Row> {
  const { translate } = context.settings;
  const kind = schema.kindOf(loaded);
  const collection = await context.collection(schema);
  const patch = parseInput(context, kind, 'update', body);
  for (let attempt = 1, current = loaded; ; attempt++) {
    const replaces = refuseLosses(kind, current, patch, translate);
    // That check holds only for the version that it saw.
    const version = required ?? (replaces ? current._version : undefined);
    try {
      return await collection.update(current.id, patch, { version, translate });
    } catch (error) {
      const isOvertaken =
        error instanceof ConflictError && error.reason === 'version' && version !== required;
      if (!isOvertaken || attempt === MAX_ATTEMPTS) throw error;
      current = await context.load('update', schema, String(current.id));
    }
  }
}
