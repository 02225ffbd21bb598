import type { DataRecord, Field, Schema } from 'omnischema';
import { createValueMapper, isSecret } from 'omnischema/fields';

export type Hasher = (text: string) => string | Promise<string>;

const secrets = createValueMapper(isSecret);

export function hasSecrets(schema: Schema): boolean {
  return secrets.reaches(schema.root);
}

export function withoutSecrets(field: Field, value: unknown): unknown {
  return secrets.map(field, value, () => undefined);
}

export function secretsIn(schema: Schema, record: DataRecord): string[] {
  const found: string[] = [];
  secrets.map(schema.root, record, (value) => {
    if (typeof value === 'string') found.push(value);
    return value;
  });
  return found;
}

/** The record with each secret hashed, except those that are among `hashes` already. */
export async function hashSecrets<Record extends DataRecord>(
  schema: Schema,
  record: Record,
  hashes: readonly string[],
  hash: Hasher,
): Promise<Record> {
  const results = await Promise.all(
    secretsIn(schema, record).map(async (text) => (hashes.includes(text) ? text : hash(text))),
  );
  return secrets.map(schema.root, record, (value) => (typeof value === 'string' ? results.shift() : value));
}
