import assert from 'node:assert/strict';
import { type DataRecord, type Registry, type Schemas, ValidationError } from 'omnischema';
import type { Store, StoreOptions } from 'omnischema/store';

export type OpenStore = (schemas: Schemas, options?: StoreOptions) => Promise<Store>;

/** A registry of the case's own, and a way to open an empty store that is closed afterwards. */
export interface CaseContext extends Registry {
  readonly open: OpenStore;
  /** Closes the store, and opens its data again. */
  readonly reopen: OpenStore;
}

export type Cases = Readonly<Record<string, (context: CaseContext) => Promise<void>>>;

export const ABSENT_ID = 'ffffffffffffffffffffffff';

export const hexId = (number: number): string => number.toString(16).padStart(24, '0');

/** Asserts a `ValidationError` with exactly these issues, each written as "path code". */
export function refused(operation: Promise<unknown>, ...expected: string[]): Promise<void> {
  return assert.rejects(operation, (error) => {
    if (!(error instanceof ValidationError)) throw error;
    assert.deepEqual(
      error.issues.map(({ path, code }) => `${path.join('.')} ${code}`),
      expected,
    );
    return true;
  });
}

export function fails(
  operation: Promise<unknown>,
  name: 'ConflictError' | 'NotFoundError' | 'ValidationError',
): Promise<void> {
  return assert.rejects(operation, { name });
}

export async function countSuccesses(operations: readonly Promise<unknown>[]): Promise<number> {
  return (await Promise.allSettled(operations)).filter(({ status }) => status === 'fulfilled').length;
}

/** Asserts which records were found, and in what order. */
export async function named(found: Promise<readonly DataRecord[]>, ...names: string[]): Promise<void> {
  assert.deepEqual(
    (await found).map(({ name }) => name),
    names,
  );
}
