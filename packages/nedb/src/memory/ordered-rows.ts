import { rankOf, type Rank } from 'omnischema/conditions';
import type { Row, RowOrder } from 'omnischema/store';

/** Each change that is worked in moves part of the list. Beyond this many, sorting anew is quicker. */
const MOST_CHANGES = 1000;

/** The rows of a table in one order. Writes are noted, and worked in by the next reader. */
export class OrderedRows {
  readonly #order: RowOrder;
  readonly #rows: Row[];
  readonly #changes: (readonly [previous: Row | undefined, next: Row | undefined])[] = [];

  /** The order ends in the id, and depends on nothing but the rows themselves. */
  constructor(order: RowOrder, rows: Iterable<Row>) {
    this.#order = order;
    this.#rows = order.sorted([...rows]);
  }

  /** False once it is no longer worth keeping. */
  noteChange(previous: Row | undefined, next: Row | undefined): boolean {
    return this.#changes.push([previous, next]) <= MOST_CHANGES;
  }

  /** The first `count` rows that fit, from the one after the values of a `Query.after`. */
  take(count: number, fits: (row: Row) => boolean, after?: readonly unknown[]): Row[] {
    const rows = this.#rows;
    for (const [previous, next] of this.#changes.splice(0)) {
      if (previous) rows.splice(this.#positionAfter(this.#order.ranksOf(previous)) - 1, 1);
      if (next) rows.splice(this.#positionAfter(this.#order.ranksOf(next)), 0, next);
    }
    const found: Row[] = [];
    const start = after ? this.#positionAfter(after.map((value) => rankOf(value))) : 0;
    for (let position = start; position < rows.length && found.length < count; position++) {
      const row = rows[position] as Row;
      if (fits(row)) found.push(row);
    }
    return found;
  }

  #positionAfter(ranks: readonly Rank[]): number {
    let [low, high] = [0, this.#rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#order.compare(this.#rows[middle] as Row, ranks) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
