import { isPlainObject } from '../support/objects.js';
import type { Field } from './field.js';
import type { Codec, Codecs } from './spec.js';

/** How a field's values are `stored`, or written as `json`, if its type says so. */
export function codecOf(field: Field, form: keyof Codecs): Codec | undefined {
  return field.kind === 'scalar' ? field.codecs?.[form] : undefined;
}

/** The instance that JSON data stands for. Anything else is handed back, for the type to accept or refuse. */
export function decodeJson(codec: Pick<Codec, 'decode'>, value: unknown): unknown {
  const isJson =
    typeof value === 'object' ? Array.isArray(value) || isPlainObject(value) : typeof value !== 'bigint';
  try {
    return isJson ? (codec.decode(value) ?? value) : value;
  } catch {
    return value;
  }
}
