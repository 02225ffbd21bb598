import type { Schema } from 'omnischema';
import type { Probe } from './probes.js';
import { isReference, reachFrom } from './samples.js';

export function databaseKeys({ db }: Schema): string[] {
  return ['id', '_id', '_version', '_type', '__v', ...(db.timestamps ? ['createdAt', 'updatedAt'] : [])];
}

/** The core takes any id. A database also asks whether it is one of its own, which no schema can know. */
export function variesReference({ field, path }: Probe): boolean {
  return path.length > 0 && reachFrom(field).some(isReference);
}
