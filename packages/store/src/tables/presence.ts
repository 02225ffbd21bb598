// Functions are not in snapshots, so nothing here may depend on one: a schema and its snapshot need the same tables.
import { compileValue, type Field, isPlainObject, type Schema } from 'omnischema';

export function keepsUndeclared(schema: Schema): boolean {
  return schema.unknown === 'keep' || schema.patternFields.length > 0;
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
