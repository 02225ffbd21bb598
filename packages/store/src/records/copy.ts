import { isPlainObject } from 'omnischema';

/** Copies lists, plain objects and dates. Unlike `structuredClone`, it leaves other instances as they are. */
export function copyOf<Value>(value: Value): Value {
  if (value instanceof Date) return new Date(value) as Value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member)])) as Value;
}
