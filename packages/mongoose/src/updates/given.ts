import { compileValue, type DataRecord, type Issue } from 'omnischema';
import { DEPTH_CEILING } from 'omnischema/fields';
import { toValidationError } from '../issues.js';
import { findLostKey, unsavedKey } from '../values/stored.js';
import { changesIn } from './plan.js';
import type { AnyQuery } from './records.js';
import { toPath } from './target.js';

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

/** Keeps an update as it is before any hook has changed it. */
export function noteGiven(query: AnyQuery, given: unknown): void {
  const update = changesIn(given);
  if (update) updates.set(query, update);
}

/** The update that a query's caller passed. Hooks work on a copy. */
export function givenUpdate(query: AnyQuery): DataRecord | undefined {
  return updates.get(query);
}
