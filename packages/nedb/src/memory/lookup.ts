import { type Path, type Row, valuesAt } from 'omnischema/store';
import { identityOf } from './order.js';

/** The rows by their values at one path. */
export class Lookup {
  readonly #path: Path;
  readonly #rows = new Map<unknown, Set<Row>>();

  constructor(path: Path, rows: Iterable<Row>) {
    this.#path = path;
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    for (const key of this.#keysOf(valuesAt(row, this.#path))) {
      this.#rows.set(key, (this.#rows.get(key) ?? new Set<Row>()).add(row));
    }
  }

  delete(row: Row): void {
    for (const key of this.#keysOf(valuesAt(row, this.#path))) {
      const rows = this.#rows.get(key);
      if (rows?.delete(row) && rows.size === 0) this.#rows.delete(key);
    }
  }

  rowsWith(values: readonly unknown[]): Row[] {
    return [...new Set(this.#keysOf(values).flatMap((key) => [...(this.#rows.get(key) ?? [])]))];
  }

  #keysOf(values: readonly unknown[]): unknown[] {
    return values.map((value) => identityOf(value, this.#path));
  }
}
