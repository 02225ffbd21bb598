import type { Row } from 'omnischema/store';

/** Rows by some primitive values that they hold. */
export class Lookup {
  readonly #keysOf: (row: Row) => Iterable<unknown>;
  readonly #rows = new Map<unknown, Set<Row>>();

  constructor(keysOf: (row: Row) => Iterable<unknown>, rows: Iterable<Row>) {
    this.#keysOf = keysOf;
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    for (const key of this.#keysOf(row))
      this.#rows.set(key, (this.#rows.get(key) ?? new Set<Row>()).add(row));
  }

  delete(row: Row): void {
    for (const key of this.#keysOf(row)) {
      const rows = this.#rows.get(key);
      if (rows?.delete(row) && rows.size === 0) this.#rows.delete(key);
    }
  }

  keys(): Iterable<unknown> {
    return this.#rows.keys();
  }

  groupsWith(keys: readonly unknown[]): ReadonlySet<Row>[] {
    return keys.flatMap((key) => this.#rows.get(key) ?? []);
  }
}
