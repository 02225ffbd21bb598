import { compileValue, type DataRecord, type Field, type ObjectField, type Schema, setOwn } from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { FormNode, GroupNode, ListNode } from './nodes.js';
import { accessOf, drawnField } from './fields.js';

// The keys of a record that `patternFields` allow are edited as a map, the last child of its group.

/** The map that stands for a record's further keys, if its schema allows any. */
export const restField = memoize((field: Field): Field | undefined => {
  const patterns = field.kind === 'object' ? field.schema.patternFields : [];
  const kinds = patterns.map((entry) => entry.field).filter((kind) => accessOf(kind) === 'write');
  const item = kinds.length > 1 ? { anyOf: kinds } : kinds[0];
  return item && compileValue({ map: item, label: 'Other entries' }).root;
});

export function isRest(node: FormNode): node is ListNode & { parent: GroupNode } {
  return node.key === undefined && node.parent?.kind === 'group';
}

/** Whether a key belongs in that map. A declared key never does, or a hidden field could be set through it. */
export function isFurtherKey({ field, fields }: GroupNode, key: string): boolean {
  const { patternFields, storedKeys }: Schema = (drawnField(field) as ObjectField).schema;
  const matched = patternFields.find(({ pattern }) => pattern.test(key));
  const isDeclared = storedKeys.includes(key) || fields.some(({ name }) => name === key);
  return !!matched && !isDeclared && accessOf(matched.field) === 'write';
}

/** The further keys of a stored record, if it has any. */
export function furtherEntries(group: GroupNode, record: object): DataRecord | undefined {
  const further = Object.entries(record).filter(([key]) => isFurtherKey(group, key));
  return further.length > 0 ? Object.fromEntries(further) : undefined;
}

/** Replaces a record's further keys with `entries`. */
export function mergeRest(record: DataRecord, rest: ListNode, entries: unknown): void {
  const further = Object(entries) as DataRecord;
  for (const [key] of rest.storedRows) if (!Object.hasOwn(further, key)) delete record[key];
  for (const [key, value] of Object.entries(further))
    if (isFurtherKey(rest.parent as GroupNode, key)) setOwn(record, key, value);
}
