import {
  type Batch,
  ConstraintError,
  type Driver,
  type Filter,
  type Query,
  type Row,
  type Table,
} from 'omnischema/store';
import type { Folder } from './files/folder.js';
import type { TableFile } from './files/table-file.js';
import { RowSet } from './memory/row-set.js';
import { checkStorable, copyValue } from './values.js';

interface Held {
  readonly rows: RowSet;
  readonly file: TableFile | undefined;
}

/** Holds every row in memory. A write goes to its file first, so no reader sees what could still be lost. */
export class EmbeddedDriver implements Driver {
  readonly check = checkStorable;
  readonly #folder: Folder | undefined;
  #tables = new Map<string, Held>();
  #lastWrite: Promise<unknown> = Promise.resolve();
  #breakdown: Error | undefined;

  constructor(folder?: Folder) {
    this.#folder = folder;
  }

  prepare(tables: readonly Table[]): Promise<void> {
    return this.#inOrder(async () => {
      const prepared = new Map(this.#tables);
      for (const table of tables) {
        const held = prepared.get(table.name);
        const file = held ? held.file : this.#folder?.fileOf(table.name);
        const rows = held ? held.rows.all() : ((await file?.load()) ?? []);
        prepared.set(table.name, { rows: new RowSet(table, rows), file });
      }
      this.#tables = prepared;
    });
  }

  async find(table: Table, query: Query): Promise<Row[]> {
    return this.#held(table)
      .rows.find(query)
      .map((row) => copyValue(row));
  }

  async count(table: Table, filter: Filter): Promise<number> {
    return this.#held(table).rows.count(filter);
  }

  insert(batches: readonly Batch[]): Promise<void> {
    return this.#inOrder(async () => {
      const additions = batches.map(({ table, rows }) => ({ ...this.#held(table), added: rows }));
      if (!additions.every(({ rows, added }) => rows.admits(added))) throw new ConstraintError('unique');
      await this.#writeFiles(additions, (file, { added }) => file.insert(added));
      for (const { rows, added } of additions) for (const row of added) rows.put(copyValue(row));
    });
  }

  replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    return this.#inOrder(async () => {
      const held = this.#held(table);
      if (!held.rows.isCurrent(previous)) return false;
      if (held.rows.clashes(next)) throw new ConstraintError('unique');
      await this.#writeFiles([held], (file) => file.replace(next));
      held.rows.put(copyValue(next));
      return true;
    });
  }

  remove(table: Table, previous: Row): Promise<boolean> {
    return this.#inOrder(async () => {
      const held = this.#held(table);
      if (!held.rows.isCurrent(previous)) return false;
      await this.#writeFiles([held], (file) => file.remove(previous));
      held.rows.delete(previous.id);
      return true;
    });
  }

  async close(): Promise<void> {
    await this.#lastWrite;
    this.#tables.clear();
    await this.#folder?.release();
  }

  #held({ name }: Table): Held {
    return this.#tables.get(name) as Held;
  }

  #inOrder<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = this.#lastWrite.then(write);
    this.#lastWrite = Promise.allSettled([result]);
    return result;
  }

  /** Writes to all the files or, if the disk refuses one, to none. */
  async #writeFiles<Target extends Held>(
    targets: readonly Target[],
    write: (file: TableFile, target: Target) => Promise<void>,
  ): Promise<void> {
    if (this.#breakdown) throw this.#breakdown;
    const undoings: (() => Promise<void>)[] = [];
    try {
      for (const target of targets) {
        if (!target.file) return;
        await target.file.compactIfDue(target.rows.size);
        undoings.push(await target.file.checkpoint());
        await write(target.file, target);
      }
    } catch (cause) {
      const outcomes = await Promise.allSettled(undoings.map((undo) => undo()));
      if (outcomes.some(({ status }) => status === 'rejected')) {
        this.#breakdown = new Error('The store takes no more writes, since one failed. Open it again.', {
          cause,
        });
      }
      throw cause;
    }
  }
}
