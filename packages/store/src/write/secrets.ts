import type { DataRecord, Schema } from 'omnischema';
import { Walker } from '../records/walk.js';
import { isOfType } from '../tables/paths.js';

const passwords = new Walker((field) => isOfType(field, 'Password'));

export function hasPasswords(schema: Schema): boolean {
  return passwords.concerns(schema);
}

export function passwordsIn(schema: Schema, record: DataRecord): string[] {
  const found: string[] = [];
  passwords.walk(schema, record, (value) => {
    if (typeof value === 'string') found.push(value);
    return value;
  });
  return found;
}

/** Puts, in place, what `hash` makes of each password. */
export async function hashPasswords(
  schema: Schema,
  records: readonly DataRecord[],
  hash: (text: string) => string | Promise<string>,
): Promise<void> {
  if (!hasPasswords(schema)) return;
  // One record at a time, so that a large batch leaves the thread pool free for files and other logins.
  for (const record of records) {
    const texts = passwordsIn(schema, record);
    if (texts.length === 0) continue;
    const hashes = await Promise.all(texts.map(async (text) => hash(text)));
    passwords.walk(schema, record, (value) => (typeof value === 'string' ? hashes.shift() : value));
  }
}
