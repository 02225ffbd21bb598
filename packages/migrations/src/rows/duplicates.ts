import { type Id, type Index, indexKeys, type Row, type Table } from 'omnischema/store';
import { indexName } from '../planner/indexes.js';
import type { Batches } from './migrator.js';
import { Hashes } from './hashes.js';
import type { Tally } from './tally.js';

/** Finds the records that share an entry of a unique index, for engines that cannot be asked. */
export class Duplicates {
  readonly #table: Table;
  readonly #seen: ReadonlyMap<Index, Hashes>;

  constructor(table: Table, indexes: readonly Index[]) {
    this.#table = table;
    this.#seen = new Map(indexes.map((index) => [index, new Hashes()]));
  }

  add(row: Row): void {
    for (const [index, hashes] of this.#seen) for (const key of indexKeys(index, row)) hashes.add(key);
  }

  /** Hashes only raise a suspicion. If there is one, the records are read again, and their keys compared. */
  async report(tally: Tally, readAgain: () => Batches): Promise<void> {
    for (const [index, hashes] of this.#seen) {
      if (!hashes.hasRepeats) continue;
      const faults = [{ name: indexName(this.#table, index), message: 'The value is not unique.' }];
      const firstHolders = new Map<string, Id>();
      const reported = new Set<Id>();
      for await (const rows of readAgain()) {
        for (const row of rows) {
          for (const key of indexKeys(index, row).filter((each) => hashes.occurrences(each) > 1)) {
            const first = firstHolders.get(key);
            if (first === undefined) firstHolders.set(key, row.id);
            for (const id of first === undefined ? [] : [first, row.id]) {
              if (!reported.has(id)) tally.add(id, faults);
              reported.add(id);
            }
          }
        }
      }
    }
  }
}
