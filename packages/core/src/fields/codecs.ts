import { isFile, isWebFile } from '../types/files.js';
import type { Field } from './field.js';
import type { Codec, Codecs } from './spec.js';

/** A database would keep an empty object in place of a web `File`, and the content would be lost. */
const FILE_CODEC: Codec = {
  type: 'Object',
  encode(file) {
    if (!isWebFile(file)) return file;
    throw new TypeError('The content of a file can only be kept by a store that has the option "files".');
  },
  decode: (stored) => stored,
};

/** How a field's values are `stored`, or written as `json`, if its type says so. */
export function codecOf(field: Field, form: keyof Codecs): Codec | undefined {
  if (field.kind !== 'scalar') return undefined;
  return field.codecs?.[form] ?? (form === 'stored' && isFile(field) ? FILE_CODEC : undefined);
}
