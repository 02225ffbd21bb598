import assert from 'node:assert/strict';
import type { Action } from 'omnischema/store';

export interface User {
  readonly id: string;
  readonly isBoss?: boolean;
}

export const ADA: User = { id: 'ada' };
export const BOSS: User = { id: 'boss', isBoss: true };

export const cascade = { onDelete: 'cascade' } as const;
export const clear = { onDelete: 'clear' } as const;

export function forbidden(
  operation: Promise<unknown>,
  action: Action,
  path?: readonly unknown[],
): Promise<void> {
  return assert.rejects(operation, { name: 'ForbiddenError', action, path });
}

/** Asserts the ids of the records that were found, in order. */
export async function found(records: Promise<readonly { id: unknown }[]>, ...ids: string[]): Promise<void> {
  assert.deepEqual(
    (await records).map(({ id }) => id),
    ids,
  );
}
