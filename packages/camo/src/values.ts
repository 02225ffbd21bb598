import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { childField, DEPTH_CEILING } from 'omnischema/fields';

/** Says what takes the place of a nested record, or returns `undefined` to have it copied. */
export type Exchange = (field: Field & { kind: 'object' }, record: object) => unknown;

function copyValue(field: Field | undefined, value: unknown, exchange: Exchange, open: Set<object>): unknown {
  // What lies deeper than the core ever parses, or contains itself, is left for it to refuse.
  if (typeof value !== 'object' || value === null || open.has(value) || open.size > DEPTH_CEILING)
    return value;
  if (value instanceof Date) return new Date(value);
  const exchanged = field?.kind === 'object' ? exchange(field, value) : undefined;
  if (exchanged !== undefined) return exchanged;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  open.add(value);
  for (const [key, member] of Object.entries(value)) {
    setOwn(copy, key, copyValue(field && childField(field, key, value), member, exchange, open));
  }
  open.delete(value);
  return copy;
}

/** A deep copy of those of the schema's fields that a record or document has. */
export function copyFields(schema: Schema, source: object, exchange: Exchange): DataRecord {
  const copy: DataRecord = {};
  for (const field of schema.fields) {
    const value = getOwn(source, field.name);
    if (value !== undefined) setOwn(copy, field.name, copyValue(field, value, exchange, new Set()));
  }
  return copy;
}
