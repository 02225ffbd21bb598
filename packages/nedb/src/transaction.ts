import { type Batch, ConstraintError, type Row, type Table, type TreeTransaction } from 'omnischema/store';
import { Changes } from './memory/changes.js';
import { Reader } from './memory/reading.js';
import type { RowSet } from './memory/row-set.js';
import { copyValue } from './memory/values.js';

/** The work of the one writer. Nothing of it reaches a file before the commit. */
export class EmbeddedTransaction extends Reader implements TreeTransaction {
  readonly changes = new Changes();
  protected readonly rowsOf: (table: Table) => RowSet;
  readonly #counters: () => Promise<RowSet>;

  constructor(rowsOf: (table: Table) => RowSet, counters: () => Promise<RowSet>) {
    super();
    this.rowsOf = rowsOf;
    this.#counters = counters;
  }

  insert(batches: readonly Batch[]): Promise<void> {
    return this.savepoint(async () => {
      for (const { table, rows: added } of batches) {
        const rows = this.rowsOf(table);
        for (const row of added) {
          if (rows.get(row.id)) throw new ConstraintError('unique');
          this.#put(rows, row);
        }
      }
    });
  }

  async replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    const rows = this.rowsOf(table);
    if (rows.get(previous.id)?._version !== previous._version) return false;
    this.#put(rows, next);
    return true;
  }

  async remove(table: Table, previous: Row): Promise<boolean> {
    const rows = this.rowsOf(table);
    if (rows.get(previous.id)?._version !== previous._version) return false;
    this.changes.set(rows, previous.id, undefined);
    return true;
  }

  async increment(name: string, amount: number): Promise<number> {
    const counters = await this.#counters();
    const value = Number(counters.get(name)?.value ?? 0) + amount;
    this.changes.set(counters, name, { id: name, _version: 1, value });
    return value;
  }

  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    const { mark } = this.changes;
    try {
      return await work();
    } catch (error) {
      this.changes.undo(mark);
      throw error;
    }
  }

  #put(rows: RowSet, row: Row): void {
    if (rows.clashOf(row)) throw new ConstraintError('unique');
    this.changes.set(rows, row.id, copyValue(row));
  }
}
