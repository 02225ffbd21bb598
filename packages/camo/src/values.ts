import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';

/** Says what takes the place of a nested record, or returns `undefined` to have it copied. */
export type Exchange = (field: Field & { kind: 'object' }, record: object) => unknown;

/** As deep as the core ever parses. What lies deeper, or contains itself, is left for it to refuse. */
const MAX_DEPTH = 1000;

function fieldAt(field: Field | undefined, holder: object, key: string): Field | undefined {
  if (field?.kind === 'object') return field.schema.kindOf(holder).getField(key);
  if (field?.kind === 'tuple') return field.members[Number(key)];
  return field?.kind === 'list' || field?.kind === 'map' ? field.item : undefined;
}

function copyValue(field: Field | undefined, value: unknown, exchange: Exchange, open: Set<object>): unknown {
  if (typeof value !== 'object' || value === null || open.has(value) || open.size > MAX_DEPTH) return value;
  if (value instanceof Date) return new Date(value);
  const exchanged = field?.kind === 'object' ? exchange(field, value) : undefined;
  if (exchanged !== undefined) return exchanged;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  open.add(value);
  for (const [key, member] of Object.entries(value)) {
    setOwn(copy, key, copyValue(fieldAt(field, value, key), member, exchange, open));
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
