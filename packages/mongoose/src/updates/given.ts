import { compileValue, type DataRecord, isPlainObject, type Issue, type Schema } from 'omnischema';
import { DEPTH_CEILING, itemOf } from 'omnischema/fields';
import { toValidationError } from '../issues.js';
import { findLostKey, unsavedKey } from '../values/stored.js';
import { changesIn } from './plan.js';
import type { AnyQuery } from './records.js';
import { locate, toPath } from './target.js';

const updates = new WeakMap<AnyQuery, DataRecord>();
const anything = compileValue({ type: 'Any', label: 'The update' }).with({ maxDepth: DEPTH_CEILING });

/** What Mongoose's copying would drop, or overflow on. */
function copyingIssues(update: DataRecord): readonly Issue[] {
  const { issues } = anything.safeParse(update);
  if (issues) return issues;
  const lost = findLostKey(update)?.filter((key) => !String(key).startsWith('$'));
  return lost ? [unsavedKey(toPath(lost.join('.')), {})] : [];
}

/** The error for an update or a replacement that Mongoose must not be handed. */
export function refusalOf(given: unknown): Error | undefined {
  const update = changesIn(given);
  const issues = update ? copyingIssues(update) : [];
  return issues.length > 0 ? toValidationError(issues) : undefined;
}

/** Mongoose's copy of a Day.js object is a number, which has lost its calendar day. So its field reads it first. */
export function withDatesRead(schema: Schema, given: unknown, keys: readonly string[] = []): unknown {
  if (Array.isArray(given))
    return given.map((item, index) => withDatesRead(schema, item, [...keys, `${index}`]));
  if (isPlainObject(given)) {
    // An operator is no part of the path.
    const read = ([key, value]: [string, unknown]): [string, unknown] => [
      key,
      withDatesRead(schema, value, key.startsWith('$') ? keys : [...keys, key]),
    ];
    return { ...given, ...Object.fromEntries(Object.entries(given).map(read)) };
  }
  if (typeof (given as { toDate?: unknown } | null | undefined)?.toDate !== 'function') return given;
  const field = locate(schema, keys.join('.')).steps.at(-1)?.field;
  return (field && compileValue(itemOf(field)).safeParse(given).data) ?? given;
}

/** Keeps an update as it is before any hook has changed it. */
export function noteGiven(query: AnyQuery, given: unknown): void {
  const update = changesIn(given);
  if (update) updates.set(query, update);
}

/** The update that a query's caller passed. Hooks work on a copy. */
export function givenUpdate(query: AnyQuery): DataRecord | undefined {
  return updates.get(query);
}
