import type { Id } from '../driver.js';
import type { Table } from '../tables/tables.js';

/** Values share this many locks for each table and purpose, which bounds what a driver has to keep. */
const BUCKETS = 256;
const STRIPES = 8;

export interface Lock {
  readonly name: string;
  /** A `shared` holder excludes only `exclusive` ones. A `single` lock is never shared. */
  readonly mode: 'shared' | 'exclusive' | 'single';
}

/** FNV-1a, which every process and release must compute alike. */
function bucketOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0) % BUCKETS;
}

function locksOn(prefix: string, values: Iterable<Id>, mode: Lock['mode']): Lock[] {
  const buckets = new Set(Array.from(values, (value) => bucketOf(String(value))));
  return [...buckets].map((bucket) => ({ name: `${prefix}:${bucket}`, mode }));
}

/** Keeps records from being removed while a reference to them is written. */
export const referenceLocks = (table: Table, ids: Iterable<Id>): Lock[] =>
  locksOn(`record:${table.name}`, ids, 'shared');

/** Keeps new references from being written to records while they are removed. */
export const removalLocks = (table: Table, ids: Iterable<Id>): Lock[] =>
  locksOn(`record:${table.name}`, ids, 'exclusive');

/** Keeps others from writing these entries of a unique index. */
export const entryLocks = (table: Table, entries: Iterable<string>): Lock[] =>
  locksOn(`unique:${table.name}`, entries, 'single');

/**
 * The names that a driver locks. Drivers have exclusive locks only, so a lock that can be shared has several
 * stripes: a sharer takes one of them, and an exclusive holder all.
 */
export function lockNames(locks: readonly Lock[], stripe: number): string[] {
  const names = locks.flatMap(({ name, mode }) => {
    if (mode === 'exclusive') return Array.from({ length: STRIPES }, (_, each) => `${name}:${each}`);
    return mode === 'shared' ? `${name}:${stripe}` : name;
  });
  return [...new Set(names)].toSorted();
}

/** Spreads a process's writers over the stripes. */
export class Stripes {
  readonly #writers = Array.from({ length: STRIPES }, () => 0);

  /** Gives `task` one of the stripes that are least in use. */
  async use<Result>(task: (stripe: number) => Promise<Result>): Promise<Result> {
    const fewest = Math.min(...this.#writers);
    const free = [...this.#writers.keys()].filter((stripe) => this.#writers[stripe] === fewest);
    const stripe = free[Math.floor(Math.random() * free.length)] as number;
    this.#writers[stripe] = fewest + 1;
    try {
      return await task(stripe);
    } finally {
      (this.#writers[stripe] as number)--;
    }
  }
}
