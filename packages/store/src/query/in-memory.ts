// Sorting and grouping for a driver that has its rows at hand.
import { getOwn } from 'omnischema';
import {
  compareRanks,
  DecimalSum,
  foldText,
  identityOf,
  type Path,
  type Rank,
  rankOf,
  startOfPeriod,
} from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import type { Aggregation, Column, Group, GroupKey, Id, Join, Measure, Row, SortKey } from '../driver.js';

/** Makes the function that finds the row which a join leads to, if that meets the join's conditions. */
export type Joiner = (join: Join) => (id: Id) => Row | undefined;

function valueAt(row: Row | undefined, { keys }: Path): unknown {
  let value: unknown = row;
  for (const key of keys)
    value = typeof value === 'object' && value !== null ? getOwn(value, key) : undefined;
  return value ?? null;
}

/** Reads a column's value, which is `null` if there is none. */
function columnReader({ via = [], path }: Column, joiner: Joiner): (row: Row) => unknown {
  const steps = via.map((join) => ({ pointer: join.path, find: joiner(join) }));
  return (row) => {
    let holder: Row | undefined = row;
    for (const { pointer, find } of steps) holder = find(valueAt(holder, pointer) as Id);
    return valueAt(holder, path);
  };
}

/** The order that some sort keys give. */
export class RowOrder {
  readonly #keys: readonly { rankOf: (row: Row) => Rank; sign: number }[];

  constructor(sort: readonly SortKey[], joiner: Joiner) {
    this.#keys = sort.map((key) => {
      const read = columnReader(key, joiner);
      const folded = (value: unknown): unknown =>
        key.collate && typeof value === 'string' ? foldText(value) : value;
      return { rankOf: (row) => rankOf(folded(read(row))), sign: key.descending ? -1 : 1 };
    });
  }

  ranksOf(row: Row): Rank[] {
    return this.#keys.map((key) => key.rankOf(row));
  }

  /** Above 0 if the row comes after the place that the ranks mark, and 0 if it is there. */
  compare(row: Row, ranks: readonly Rank[]): number {
    for (const [index, key] of this.#keys.entries()) {
      const order = compareRanks(key.rankOf(row), ranks[index]);
      if (order !== 0) return order * key.sign;
    }
    return 0;
  }

  /** The rows in order, from the first that comes after the values of a `Query.after`. */
  sorted(all: Row[], after?: readonly unknown[]): Row[] {
    const start = after?.map((value) => rankOf(value));
    const rows = start ? all.filter((row) => this.compare(row, start) > 0) : all;
    if (this.#keys.length === 0 || rows.length < 2) return rows;
    const columns = this.#keys.map((key) => ({ ranks: rows.map(key.rankOf), sign: key.sign }));
    const positions = [...rows.keys()].sort((left, right) => {
      for (const { ranks, sign } of columns) {
        const order = compareRanks(ranks[left], ranks[right]);
        if (order !== 0) return order * sign;
      }
      return 0;
    });
    return positions.map((position) => rows[position] as Row);
  }
}

/** Takes the values of one measure in one group, of which none is `null`. */
interface Tally {
  add(value: unknown): void;
  result(): unknown;
}

function folding<State>(
  start: State,
  step: (state: State, value: unknown) => State,
  end: (state: State) => unknown = (state) => state,
): Tally {
  let state = start;
  return { add: (value) => void (state = step(state, value)), result: () => end(state) };
}

const copyOfDate = (value: unknown): unknown => (value instanceof Date ? new Date(value) : value);

const extreme = (sign: number): Tally =>
  folding<unknown>(
    null,
    (best, value) => (best === null || compareRanks(rankOf(value), rankOf(best)) * sign > 0 ? value : best),
    copyOfDate,
  );

const TALLIES: Record<Measure['operator'], () => Tally> = {
  count: () => folding(0, (count) => count + 1),
  min: () => extreme(-1),
  max: () => extreme(1),
  // A record of an earlier schema may hold anything.
  sum: () =>
    folding<DecimalSum | null>(
      null,
      (sum, value) => (Number.isFinite(value) ? (sum ?? new DecimalSum()).add(value as number) : sum),
      (sum) => sum?.toNumber() ?? null,
    ),
};

function keyReader(key: GroupKey, joiner: Joiner): (row: Row) => unknown {
  const read = columnReader(key, joiner);
  const { period, path } = key;
  return (row) => {
    const value = read(row);
    if (period)
      return value instanceof Date
        ? new Date(startOfPeriod(value.getTime(), period.unit, period.timeZone))
        : null;
    return path.ignoresCase && typeof value === 'string' ? value.toLowerCase() : copyOfDate(value);
  };
}

/** The groups of the rows that meet an aggregation's filter. */
export function groupRows(
  rows: Iterable<Row>,
  { by, measures, limit }: Aggregation,
  joiner: Joiner,
): Group[] {
  const keyReaders = by.map((key) => keyReader(key, joiner));
  const readers = measures.map((measure) => columnReader(measure, joiner));
  const groups = new Map<string, { keys: unknown[]; tallies: Tally[] }>();
  const talliesOf = (keys: unknown[]): Tally[] =>
    cached(groups, JSON.stringify(keys.map((key) => identityOf(key))), () => ({
      keys,
      tallies: measures.map((measure) => TALLIES[measure.operator]()),
    })).tallies;
  if (by.length === 0) talliesOf([]);
  for (const row of rows) {
    const tallies = talliesOf(keyReaders.map((read) => read(row)));
    for (const [index, read] of readers.entries()) {
      const value = read(row);
      if (value !== null) tallies[index]?.add(value);
    }
  }
  return [...groups.values()]
    .slice(0, limit)
    .map(({ keys, tallies }) => ({ keys, values: tallies.map((tally) => tally.result()) }));
}
