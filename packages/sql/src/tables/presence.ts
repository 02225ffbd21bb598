import { compileValue, type Field, isPlainObject, type ListField, type ObjectField } from 'omnischema';
import { isReference } from 'omnischema/fields';

// Functions are not in snapshots, so nothing here may depend on one: a schema and its snapshot need the same tables.

/** True for a list that a join table holds. */
export function isJoined(field: Field): field is ListField & { readonly item: ObjectField } {
  return field.kind === 'list' && isReference(field.item) && !field.item.nullable;
}

export function requirementOf(field: Field): Field['required'] {
  return field.isRequired && !field.calculate && field.required;
}

function isPlainData(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isPlainData);
  return value instanceof Date || Object(value) !== value;
}

/** The default as it is written, unless it is a function or an instance. */
export function writtenDefault(field: Field): unknown {
  return isPlainData(field.default) ? field.default : undefined;
}

/** True if the core makes `[]` of a list that has neither a value nor a default. */
export function fillsWithEmptyList(field: Field): boolean {
  if (field.kind !== 'list') return false;
  return (
    compileValue({ type: field as never, required: false, default: () => undefined }).parse(undefined) !==
    undefined
  );
}

/** True if every record has the key, if only with `null`. */
export function isAlwaysThere(field: Field): boolean {
  if (field.when || field.presence === 'partial' || field.presence === 'patch') return false;
  return requirementOf(field) !== false || writtenDefault(field) !== undefined || fillsWithEmptyList(field);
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
