import { among } from 'omnischema/conditions';
import { encodedField, isReference } from 'omnischema/fields';
import type { Condition } from '../driver.js';
import { isStoredAsText } from '../records/stored-form.js';
import { isOfType, kindPath, type Path } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';

export { among };

/** The store's own queries name at most this many values at a time. */
export const MAX_OPERANDS = 50_000;

/** True for the paths that every engine can compare: scalars and references, in no list of lists. */
export function isComparable({ field, steps }: Path): boolean {
  if (steps.some((step) => step.kind === 'list' && step.item.kind === 'list')) return false;
  const types = ['String', 'Number', 'Boolean', 'DateTime'];
  const stored = encodedField(field, 'stored');
  return isReference(field) || isStoredAsText(field) || types.some((type) => isOfType(stored, type));
}

/** Confines a query on a family to some of its kinds. A record with no `_type` is of the first. */
export function ofKinds(table: Table, names: readonly (string | undefined)[]): Condition[] {
  if (names.length === table.kinds.length) return [];
  return [among(kindPath(), names.includes(table.name) ? [...names, null] : names)];
}
