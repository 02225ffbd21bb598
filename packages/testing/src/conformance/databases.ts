import type { Schema } from 'omnischema';
import { isReference, STORED_KEYS, storedFieldsWithin } from 'omnischema/fields';
import type { Probe } from './probes.js';

export function databaseKeys({ db }: Schema): string[] {
  return [...STORED_KEYS, '_id', '__v', ...(db.timestamps ? ['createdAt', 'updatedAt'] : [])];
}

/** The core takes any id. A database also asks whether it is one of its own, which no schema can know. */
export function variesReference({ field, path }: Probe): boolean {
  return path.length > 0 && storedFieldsWithin(field).some(isReference);
}
