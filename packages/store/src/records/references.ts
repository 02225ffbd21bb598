import {
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  type PathKey,
  type Schema,
  type Translate,
} from 'omnischema';
import { readId } from 'omnischema/conditions';
import { createValueMapper, isReference } from 'omnischema/fields';
import type { Id } from '../driver.js';
import { storeIssue } from '../support/refusals.js';
import { copyOf } from './copy.js';

const references = createValueMapper(isReference);

export interface Reference {
  readonly id: Id;
  /** The schemas that it may point into: several, if it is in a union. */
  readonly targets: readonly Schema[];
  readonly field: Field;
  readonly path: readonly PathKey[];
}

/** The references in a row. Where a union would also take the value as something else, it is no reference. */
export function referencesIn(schema: Schema, row: DataRecord): Reference[] {
  const found: Reference[] = [];
  references.map(schema.root, row, (value, field, path, rivals) => {
    if (rivals.every(isReference)) {
      const targets = [field, ...rivals].map(({ type }) => type as Schema);
      found.push({ id: value as Id, targets, field, path: [...path] });
    }
    return value;
  });
  return found;
}

export function hasReferences(schema: Schema): boolean {
  return references.reaches(schema.root);
}

/** Puts ids in place of referenced records, and adds to `issues` for each that has none. */
export function reduceToIds<Record extends DataRecord>(
  schema: Schema,
  record: Record,
  issues: Issue[],
  translate?: Translate,
): Record {
  return references.map(schema.root, record, (value, field, path, rivals) => {
    const id = [field, ...rivals]
      .filter(isReference)
      .reduce<Id | undefined>((found, member) => found ?? readId(member.schema, value), undefined);
    if (id === value) return id;
    if (!rivals.every(isReference)) return typeof value === 'object' ? (id ?? value) : value;
    if (id === undefined) issues.push(storeIssue(field, 'missingReference', path, translate));
    return id;
  });
}

/** A copy of a record without some of its references. A list closes up. */
export function withoutReferences<Record extends DataRecord>(
  record: Record,
  unwanted: readonly Reference[],
): Record {
  const copy = copyOf(record);
  for (const { path } of unwanted.toReversed()) {
    const holder = path
      .slice(0, -1)
      .reduce<object>((outer, key) => getOwn(outer, key as string) as object, copy);
    if (Array.isArray(holder)) holder.splice(path.at(-1) as number, 1);
    else delete (holder as DataRecord)[path.at(-1) as string];
  }
  return copy;
}
