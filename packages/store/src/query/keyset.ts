import { allOf, among, anyOf, not } from 'omnischema/conditions';
import type { Condition, SortKey } from '../driver.js';

/**
 * What `Query.after` asks for, as a condition, for keys without `via` or `collate`. It leads with a bound on the first
 * key, where an index can start. Unlike in other conditions, its paths never ignore case.
 */
export function afterCondition(sort: readonly SortKey[], after: readonly unknown[]): Condition {
  const [key, ...laterKeys] = sort;
  const [value, ...laterValues] = after;
  if (!key) return anyOf([]);
  const path = { ...key.path, ignoresCase: false };
  const hasNone = among(path, [null]);
  if (value === null) {
    const tied = allOf([hasNone, afterCondition(laterKeys, laterValues)]);
    return key.descending ? tied : anyOf([tied, not(hasNone)]);
  }
  const beyond: Condition = { path, operator: key.descending ? 'lt' : 'gt', value };
  if (laterKeys.length === 0) return beyond;
  const rest = allOf([
    { path, operator: key.descending ? 'lte' : 'gte', value },
    anyOf([beyond, afterCondition(laterKeys, laterValues)]),
  ]);
  return key.descending ? anyOf([rest, hasNone]) : rest;
}
