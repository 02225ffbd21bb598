import type { Field, ListField, ObjectField } from 'omnischema';
import { isReference } from 'omnischema/fields';
import { isAlwaysThere } from 'omnischema/store';

// Functions are not in snapshots, so nothing here may depend on one: a schema and its snapshot need the same tables.

/** True for a list that a join table holds. */
export function isJoined(field: Field): field is ListField & { readonly item: ObjectField } {
  return field.kind === 'list' && isReference(field.item) && !field.item.nullable;
}

/** What a field reads as when its column is NULL, or its join table has no rows. */
export function blankOf(field: Field): undefined | null | readonly [] {
  if (!isAlwaysThere(field)) return undefined;
  return isJoined(field) ? [] : field.nullable ? null : undefined;
}

/** True if a field has more ways of being blank than its column or join table can tell apart. */
export function needsExtra(field: Field): boolean {
  if (!isJoined(field)) return field.nullable && !isAlwaysThere(field);
  return field.nullable || (!isAlwaysThere(field) && !field.validation.minItems);
}
