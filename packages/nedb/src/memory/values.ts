import { createIssue, type DataRecord, type Issue, isPlainObject, type PathKey, setOwn } from 'omnischema';
import type { Row, Table } from 'omnischema/store';

/** A deep copy of storable data, in which `rename` may change the keys. */
export function copyValue<Value>(value: Value, rename?: (key: string) => string): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value.getTime()) as Value;
  if (Array.isArray(value)) return value.map((item: unknown) => copyValue(item, rename)) as Value;
  if (rename) {
    const renamed: DataRecord = {};
    for (const [key, member] of Object.entries(value))
      setOwn(renamed, rename(key), copyValue(member, rename));
    return renamed as Value;
  }
  // Spreading makes each key an own property, even `__proto__`, so assigning to it below is safe.
  const copy = { ...value } as DataRecord;
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyValue(copy[key]);
  return copy as Value;
}

/** The path of a value that would not come back from a file as it went in. */
function unstorablePath(value: unknown): PathKey[] | undefined {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return undefined;
  if (typeof value === 'number' || value instanceof Date)
    return Number.isFinite(Number(value)) ? undefined : [];
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const path = unstorablePath(value[index]);
      if (path) return [index, ...path];
    }
    return undefined;
  }
  if (!isPlainObject(value)) return [];
  for (const key in value) {
    const path = value[key] === undefined ? undefined : unstorablePath(value[key]);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** An Any or Object field may hold what JSON cannot: a BigInt, NaN, a Map. */
export function checkStorable(table: Table, row: Row): Issue[] | undefined {
  const path = unstorablePath(row);
  if (!path) return undefined;
  const field = table.schema.kindOf(row).getField(String(path[0])) ?? table.schema;
  const message = `${field.label} holds a value that this store cannot keep. It keeps JSON data and dates.`;
  return [createIssue(field, 'type', path, { message })];
}
