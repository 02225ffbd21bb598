import type { Condition } from '../driver.js';
import { isOfType, isReference, kindPath, type Path } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { holdsInstances } from '../records/instances.js';

/** True for the paths that every engine can compare: lone values and references, in no list of lists. */
export function isComparable({ field, steps }: Path): boolean {
  if (steps.some((step) => step.kind === 'list' && step.item.kind === 'list')) return false;
  const types = ['String', 'Number', 'Boolean', 'DateTime'];
  return isReference(field) || holdsInstances(field) || types.some((type) => isOfType(field, type));
}

/** The path has one of the values, among which `null` stands for no value. */
export function among(path: Path, values: readonly unknown[], operator: 'in' | 'notIn' = 'in'): Condition {
  const present = values.filter((value) => value !== null);
  const folded = path.ignoresCase ? present.map((text) => (text as string).toLowerCase()) : present;
  return { path, operator, values: folded, orEmpty: present.length < values.length };
}

/** Confines a query on a family to some of its kinds. A record with no `_type` is of the first. */
export function ofKinds(table: Table, names: readonly (string | undefined)[]): Condition[] {
  if (names.length === table.kinds.length) return [];
  return [among(kindPath(), names.includes(table.name) ? [...names, null] : names)];
}
