import type { Field } from './field.js';
import { childFields, isReference, itemOf } from './tree.js';

/** The keys that a store adds to a record of a named schema. */
export const STORED_KEYS: readonly string[] = /* @__PURE__ */ Object.freeze(['id', '_version', '_type']);

/** The name of the field on the other side, if this one stands for the records that point here. */
export function foreignKeyOf(field: Field): string | undefined {
  return field.db.foreignKeyField ?? itemOf(field).db.foreignKeyField;
}

/** False for confirmations and foreign-key fields, which no stored record holds. */
export function isStored(field: Field): boolean {
  return field.confirms === undefined && foreignKeyOf(field) === undefined;
}

/** `field` and the fields whose values are stored inside it, each once. A reference is listed, and not entered. */
export function storedFieldsWithin(field: Field): Field[] {
  const found = new Set([field]);
  for (const next of found) {
    if (isReference(next)) continue;
    for (const child of childFields(next)) if (next.kind !== 'object' || isStored(child)) found.add(child);
  }
  return [...found];
}
