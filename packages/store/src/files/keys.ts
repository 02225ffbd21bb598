import { createHash, randomBytes } from 'node:crypto';
import type { Table } from '../tables/tables.js';

// Format 1 of a key is "f1-", its origin, a hyphen and 128 random bits. A kept file belongs to one record for good. A
// staged one belongs to whoever knows its key, and a write keeps a copy of it.

const STAGED = 'staged';
const KEY = /^f1-(\w+)-[\da-f]{32}$/;

const newKey = (origin: string): string => `f1-${origin}-${randomBytes(16).toString('hex')}`;

/** It lets a sweep leave alone the files of tables and fields that its store does not know. */
export function originFor(table: Table, fieldName: string): string {
  return createHash('sha256')
    .update(JSON.stringify([table.name, fieldName]))
    .digest('hex')
    .slice(0, 12);
}

export const originOf = (key: string): string | undefined => KEY.exec(key)?.[1];
export const isStaged = (key: string): boolean => originOf(key) === STAGED;
export const newStagedKey = (): string => newKey(STAGED);
export const newKeptKey = (table: Table, fieldName: string): string => newKey(originFor(table, fieldName));

/** Every key in a row, also under names that no schema declares. A load or a migration may bring keys of any form. */
export function keysIn(row: object | undefined): string[] {
  const keys: string[] = [];
  const text = JSON.stringify(row ?? {}, (name, value: unknown) => {
    if (name === 'key' && typeof value === 'string') keys.push(value);
    return typeof value === 'bigint' ? 0 : value;
  });
  return [...new Set(keys.concat(text.match(/f1-\w+-[\da-f]{32}/g) ?? []))];
}
