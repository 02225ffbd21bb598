import { AsyncLocalStorage } from 'node:async_hooks';
import type { StoredFile } from 'omnischema';
import { among } from 'omnischema/conditions';
import type { Row } from '../driver.js';
import type { Engine } from '../engine.js';
import type { Table } from '../tables/tables.js';
import { keysIn } from './keys.js';
import type { FileStorage } from './storage.js';
import { filesIn, hasFiles } from './values.js';

/** A file that a write may add to a record or take from it. */
interface Doubt {
  readonly key: string;
  /** The staged file that it is a copy of. */
  readonly staged?: string | undefined;
  /** The rows that it was written in: several, if a retry numbered the record anew. */
  readonly holders: { readonly table: Table; readonly row: Row }[];
}

/**
 * Deletes the files that a write leaves without a record. It does not follow retries, savepoints and rollbacks, but
 * reads the record once all of them are over. So even a commit whose answer was lost keeps its files.
 */
export class FileKeeper {
  readonly storage: FileStorage;
  readonly #engine: Engine;
  readonly #outsideTransactions = new AsyncLocalStorage<Doubt[]>();
  readonly #added = new Map<string, Doubt>();

  constructor(engine: Engine, storage: FileStorage) {
    this.#engine = engine;
    this.storage = storage;
  }

  /** Runs one of the user's operations, and then settles what it did outside a transaction. */
  async during<Result>(operation: () => Promise<Result>): Promise<Result> {
    const doubts: Doubt[] = [];
    try {
      return await this.#outsideTransactions.run(doubts, operation);
    } finally {
      for (const doubt of doubts) await this.#settle(doubt);
    }
  }

  /** To be called before the content is stored. */
  noteNewFile(key: string, staged?: string): void {
    const doubt = { key, staged, holders: [] };
    this.#added.set(key, doubt);
    this.#settleLater(doubt);
  }

  /** True until the write that stored this file is over. */
  isBeingAdded(key: string): boolean {
    return this.#added.has(key);
  }

  /** To be called before a row is written or removed. */
  noteWrite(table: Table, previous: Row | undefined, next: Row | undefined): void {
    if (!hasFiles(table.schema)) return;
    const kept = keysIn(next);
    for (const key of kept) this.#added.get(key)?.holders.push({ table, row: next as Row });
    // Only a file field can give a file up: any text may quote the key of another record's file.
    for (const { key } of previous
      ? filesIn(table.schema, previous).map(({ file }) => file as StoredFile)
      : [])
      if (!kept.includes(key)) this.#settleLater({ key, holders: [{ table, row: previous as Row }] });
  }

  close(): void {
    this.#outsideTransactions.disable();
  }

  #settleLater(doubt: Doubt): void {
    const { transactions } = this.#engine;
    if (transactions.frame) transactions.afterEnd(() => this.#settle(doubt));
    else this.#outsideTransactions.getStore()?.push(doubt);
  }

  async #isHeld({ key, holders }: Doubt): Promise<boolean> {
    for (const { table, row } of holders) {
      const conditions = [among(table.idPath, [row.id])];
      const [stored] = await this.#engine.driver.find(table, { conditions, sort: [] });
      if (keysIn(stored).includes(key)) return true;
    }
    return false;
  }

  async #settle(doubt: Doubt): Promise<void> {
    this.#added.delete(doubt.key);
    try {
      const unwanted = (await this.#isHeld(doubt)) ? doubt.staged : doubt.key;
      if (unwanted !== undefined) await this.storage.delete(unwanted);
    } catch (error) {
      // The write stands or has an error of its own, and that is what the caller needs to hear.
      console.error('omnischema: a file could not be deleted. sweepFiles will find it.', error);
    }
  }
}
