/** Plain data with string keys. */
export type DataRecord = Record<string, unknown>;

/** True for object literals and prototype-less objects, from any realm. */
export function isPlainObject(value: unknown): value is DataRecord {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype as object, 'isPrototypeOf');
}

/** True for what can hold a record: plain objects and instances of ordinary classes, but no Array, Date or Map. */
export function isRecord(value: unknown): value is DataRecord {
  if (typeof value !== 'object' || value === null) return false;
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]';
}

/** Reads a property of the object itself, so that `constructor` or `toString` is never mistaken for data. */
export function getOwn(record: object, key: string): unknown {
  return Object.hasOwn(record, key) ? (record as DataRecord)[key] : undefined;
}

/** Writes a property, even one named `__proto__`, without touching any prototype. */
export function setOwn(record: object, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (record as DataRecord)[key] = value;
  }
}

export const TOO_DEEP = Symbol('too deep');

/** Copies arrays, plain objects and dates, and keeps other instances. Gives `TOO_DEEP` past `levels`. */
export function copyData(value: unknown, levels: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value.getTime());
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return value;
  if (levels <= 0) return TOO_DEEP;
  const copy = isList ? [] : {};
  for (const key of Object.keys(value)) {
    const member = copyData((value as DataRecord)[key], levels - 1);
    if (member === TOO_DEEP) return TOO_DEEP;
    setOwn(copy, key, member);
  }
  return copy;
}

/** A frozen copy of a definition's lists and plain objects, which the caller can then no longer change. */
export function snapshot<Value>(value: Value, copies?: Map<unknown, unknown>): Value {
  if (value instanceof Date) return new Date(value.getTime()) as Value;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const seen = copies ?? new Map<unknown, unknown>();
  if (seen.has(value)) return seen.get(value) as Value;
  const copy = Array.isArray(value) ? [] : {};
  seen.set(value, copy);
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, snapshot(member, seen));
  return Object.freeze(copy) as Value;
}

export function toList<Item>(value: Item | readonly Item[] | undefined): readonly Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? (value as Item[]) : [value as Item];
}

/** Puts off `create` until its result is first needed. */
export function once<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= create());
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a Map or WeakMap holds for `key`, made by `create` the first time. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, create: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = create()));
  return value;
}

/** Remembers each result, `undefined` included, for as long as its argument (a field, a schema) lives. */
export function memoize<Key extends object, Value>(create: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let value = results.get(key);
    if (value === undefined && !results.has(key)) results.set(key, (value = create(key)));
    return value as Value;
  };
}

/** Remembers results by a key that may come from a request, so the memory it takes has a ceiling. */
export function memoiseByText<Value>(create: (key: string) => Value): (key: string) => Value {
  const results = new Map<string, Value>();
  return (key) => {
    if (results.size > 500) results.clear();
    return cached(results, key, () => create(key));
  };
}
