import { checkLedger } from 'omnischema/migrations';
import type { Batch, Isolation, Row, Table, TreeDriver, TreeTransaction } from 'omnischema/store';
import { removalLine, rowLine } from './files/documents.js';
import { type Folder, readLedger } from './files/folder.js';
import type { TableFile } from './files/table-file.js';
import type { Changes, Originals } from './memory/changes.js';
import { Reader } from './memory/reading.js';
import { RowSet } from './memory/row-set.js';
import { checkStorable } from './memory/values.js';
import { EmbeddedTransaction } from './transaction.js';
import { WriteLock } from './write-lock.js';

function linesFor(rows: RowSet, originals: Originals): string[] {
  const lines: string[] = [];
  for (const [id, original] of originals) {
    const row = rows.get(id);
    if (row !== original) lines.push(row ? rowLine(row) : removalLine(id));
  }
  return lines;
}

/**
 * Holds every row in memory. Each write is a transaction, and one runs at a time. Readers never wait, and see it only
 * once it is in the files.
 */
export class EmbeddedDriver extends Reader implements TreeDriver {
  readonly takesTrees = true;
  readonly check = checkStorable;
  readonly #folder: Folder | undefined;
  #tables = new Map<string, RowSet>();
  readonly #files = new WeakMap<RowSet, TableFile | undefined>();
  #counters: RowSet | undefined;
  readonly #lock = new WriteLock();

  constructor(folder?: Folder) {
    super();
    this.#folder = folder;
  }

  prepare(tables: readonly Table[]): Promise<void> {
    return this.#lock.hold(async () => {
      if (this.#folder) await checkLedger(await readLedger(this.#folder.path), tables);
      const prepared = new Map(this.#tables);
      for (const table of tables) {
        const held = prepared.get(table.name);
        const file = held ? this.#files.get(held) : this.#folder?.fileOf(table.name);
        prepared.set(table.name, await this.#hold(table, file, held?.all()));
      }
      this.#tables = prepared;
    });
  }

  insert(batches: readonly Batch[]): Promise<void> {
    return this.#write((transaction) => transaction.insert(batches));
  }

  replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    return this.#write((transaction) => transaction.replace(table, previous, next));
  }

  remove(table: Table, previous: Row): Promise<boolean> {
    return this.#write((transaction) => transaction.remove(table, previous));
  }

  /** The store asks for `committed` around single writes, which are not worth a wait for the disk. */
  transaction<Result>(
    work: (transaction: TreeTransaction) => Promise<Result>,
    isolation: Isolation,
  ): Promise<Result> {
    return this.#write((transaction) => this.#lock.watch(() => work(transaction)), isolation === 'snapshot');
  }

  close(): Promise<void> {
    return this.#lock.hold(async () => {
      this.#tables.clear();
      await this.#folder?.close();
    });
  }

  #write<Result>(
    work: (transaction: TreeTransaction) => Promise<Result>,
    isDurable = false,
  ): Promise<Result> {
    return this.#lock.hold(async () => {
      const transaction = new EmbeddedTransaction(this.rowsOf, this.#loadCounters);
      const { changes } = transaction;
      this.uncommitted = changes;
      let result: Result;
      try {
        result = await work(transaction);
        if (this.#folder) await this.#save(this.#folder, changes, isDurable);
      } catch (error) {
        changes.undo();
        throw error;
      } finally {
        this.uncommitted = undefined;
      }
      for (const rows of changes.originals.keys())
        await this.#files.get(rows)?.compactIfDue(rows.all(), rows.size);
      return result;
    });
  }

  protected readonly rowsOf = ({ name }: Table): RowSet => this.#tables.get(name) as RowSet;

  readonly #loadCounters = async (): Promise<RowSet> =>
    (this.#counters ??= await this.#hold(
      { name: 'Counters', indexes: [] },
      await this.#folder?.countersFile(),
    ));

  async #hold(
    table: Pick<Table, 'name' | 'indexes'>,
    file?: TableFile,
    held?: Iterable<Row>,
  ): Promise<RowSet> {
    const rows = new RowSet(table, held ?? (await file?.load()) ?? []);
    this.#files.set(rows, file);
    return rows;
  }

  async #save(folder: Folder, { originals }: Changes, isDurable: boolean): Promise<void> {
    const additions = new Map<TableFile, string[]>();
    for (const [rows, before] of originals) {
      const lines = linesFor(rows, before);
      if (lines.length > 0) additions.set(this.#files.get(rows) as TableFile, lines);
    }
    if (additions.size > 0) await folder.append(additions, isDurable);
  }
}
