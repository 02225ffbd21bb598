import { compileValue, type DataRecord, type Field, type ParseOptions } from 'omnischema';
import { fieldAt, isSecret } from 'omnischema/fields';
import type { Fault } from '../validate/report.js';
import { isObject, valueAt } from '../values.js';

// What a store returns must parse, although it holds things that the imported schema knows nothing of.

const STORE_ID = /^[\da-f]{24}$/;

/** To the standard an `id` is a key like any other, so only a record that bears a store's mark is excused. */
export function isStoredRecord(input: unknown, undeclaredKeys: readonly string[]): input is DataRecord {
  if (undeclaredKeys.length === 0 || !isObject(input)) return false;
  const { id, _version } = input;
  return undeclaredKeys.includes('id')
    ? typeof id === 'string' && STORE_ID.test(id)
    : Number.isSafeInteger(_version);
}

/** Whether a fault is that the hash of a password does not look like a password. */
export function blamesHash({ path }: Fault, root: Field, data: unknown, options: ParseOptions): boolean {
  const field = fieldAt(root, path);
  if (!field || !isSecret(field)) return false;
  // No password meets these checks, so the core lets only what it knows to be a hash through.
  const onlyHashes = compileValue({ type: 'Password', required: true, validation: { max: 0 } });
  return onlyHashes.is(valueAt(data, path), { storedPasswords: options.storedPasswords, jit: false });
}
