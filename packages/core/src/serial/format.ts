import { type DataRecord, isPlainObject } from '../support/objects.js';

export const FORMAT = 'omnischema';
/** Version 2 is written only for schemas with props that a reader of version 1 would ignore or refuse. */
export const VERSIONS = [1, 2] as const;

export interface SerializedType {
  name: string;
  base: string;
  jsType: string;
  options?: unknown;
}

/** In `fields`, a nested schema is its position in `schemas`, and a union's members are theirs in `unions`. */
export interface SerializedSchema {
  name?: string;
  parent?: number;
  fields: [name: string, field: DataRecord][];
  options: DataRecord;
  /** Its own rules that are data, each as `{ condition, path, message }`. */
  rules?: unknown[];
  /** Only for a view: the names it withholds, and the stored keys it passes. */
  view?: DataRecord;
}

/** Schemas as JSON data. */
export interface SerializedSchemas {
  format: typeof FORMAT;
  version: (typeof VERSIONS)[number];
  /** Custom types, each after its base. Their props are in the fields that use them. */
  types: SerializedType[];
  /** The schemas that were given, and all that they reach. */
  schemas: SerializedSchema[];
  /** How many of `schemas`, which come first, were given. */
  given: number;
  unions: DataRecord[][];
  /** Where functions and other values that JSON cannot hold stood, such as `Orders.total.calculate`. */
  leftOut: string[];
}

/** JSON for a definition's value. What JSON lacks is tagged `{ $: kind, value }`; what cannot travel is left out. */
export function encode(value: unknown, path: string, leftOut: string[], ancestors: unknown[] = []): unknown {
  const inner = (member: unknown, key: string | number): unknown =>
    encode(member, `${path}.${key}`, leftOut, [...ancestors, value]);
  if (value instanceof Date) return { $: 'date', value: value.toISOString() };
  if (value instanceof RegExp) return { $: 'regexp', value: [value.source, value.flags] };
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    return { $: typeof value, value: String(value) };
  }
  if (!ancestors.includes(value)) {
    if (Array.isArray(value)) return value.map(inner).filter((member) => member !== undefined);
    if (isPlainObject(value)) {
      const entries = Object.entries(value).map(([key, member]) => [key, inner(member, key)]);
      const kept = entries.filter(([, member]) => member !== undefined);
      return Object.hasOwn(value, '$') ? { $: 'entries', value: kept } : Object.fromEntries(kept);
    }
  }
  if (Object(value) !== value && typeof value !== 'symbol') return value;
  leftOut.push(path);
  return undefined;
}

export function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode);
  if (!isPlainObject(json)) return json;
  const value = json.value as never;
  if (json.$ === 'date') return new Date(value);
  if (json.$ === 'regexp') return new RegExp(value[0], value[1]);
  if (json.$ === 'bigint') return BigInt(value);
  if (json.$ === 'number') return Number(value);
  const entries: [string, unknown][] = json.$ === 'entries' ? value : Object.entries(json);
  return Object.fromEntries(entries.map(([key, member]) => [key, decode(member)]));
}
