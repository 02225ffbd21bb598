import type { Field } from './field.js';
import type { Codec, Codecs } from './spec.js';

/** How a field's values are `stored`, or written as `json`, if its type says so. */
export function codecOf(field: Field, form: keyof Codecs): Codec | undefined {
  return field.kind === 'scalar' ? field.codecs?.[form] : undefined;
}
