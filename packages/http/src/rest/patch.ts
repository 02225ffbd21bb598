import {
  createIssue,
  type DataRecord,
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
function refuseLosses(kind: Schema, current: Row, patch: unknown, translate: Translate | undefined): boolean {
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

/** A patch need not repeat the subtype of an embedded record, but the subtype's fields are unknown without it. */
function withStoredSubtypes(field: Field | undefined, stored: unknown, patch: unknown): unknown {
  const merges = field && field.kind !== 'scalar' && field.kind !== 'union' && !isReference(field);
  if (!merges || !isPlainObject(patch) || typeof stored !== 'object' || stored === null) return patch;
  const entries = Object.entries(patch).map(([key, change]) => [
    key,
    withStoredSubtypes(childField(field, key, stored), getOwn(stored, key), change),
  ]);
  const isSubtype = field.kind === 'object' && field.schema.kindOf(stored) !== field.schema;
  if (isSubtype) entries.unshift(['_type', getOwn(stored, '_type')]);
  return isSubtype || entries.some(([key, change]) => change !== patch[key as string])
    ? Object.fromEntries(entries)
    : patch;
}

/** Validates a client's patch of a record. `version` is set if the outcome holds for that state of it alone. */
export function readPatch(
  context: RequestContext,
  schema: Schema,
  current: Row,
  body: unknown,
): { patch: DataRecord; version: number | undefined } {
  const kind = schema.kindOf(current);
  const typed = withStoredSubtypes(kind.root, current, body);
  const patch = parseInput(context, kind, 'update', typed);
  const replaces = refuseLosses(kind, current, patch, context.settings.translate);
  return { patch, version: replaces || typed !== body ? current._version : undefined };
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
  for (let attempt = 1, current = loaded; ; attempt++) {
    const { patch, version: seen } = readPatch(context, schema, current, body);
    const version = required ?? seen;
    try {
      return await context.opened(schema).update(current.id, patch, { version, translate });
    } catch (error) {
      const isOvertaken =
        error instanceof ConflictError && error.reason === 'version' && version !== required;
      if (!isOvertaken || attempt === MAX_ATTEMPTS) throw error;
      current = await context.load('update', schema, String(current.id));
    }
  }
}
