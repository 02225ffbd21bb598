import { among, kindPath } from 'omnischema/conditions';
import type { Condition } from '../driver.js';
import type { Table } from '../tables/tables.js';

/** The store's own queries name at most this many values at a time. */
export const MAX_OPERANDS = 50_000;

/** Confines a query on a family to some of its kinds. A record with no `_type` is of the first. */
export function ofKinds(table: Table, names: readonly (string | undefined)[]): Condition[] {
  if (names.length === table.kinds.length) return [];
  return [among(kindPath(), names.includes(table.name) ? [...names, null] : names)];
}

/** The conditions that must all hold for this one to. */
export const conjunctsOf = (condition: Condition): readonly Condition[] =>
  condition.operator === 'and' ? condition.conditions : [condition];
