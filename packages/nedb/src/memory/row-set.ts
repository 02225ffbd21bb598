import { getOwn } from 'omnischema';
import { identityOf } from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import {
  type Id,
  type Index,
  indexKeys,
  type Path,
  type Row,
  RowOrder,
  type Table,
  type TreeCondition,
  type TreeSortKey,
  valuesAt,
} from 'omnischema/store';
import { Lookup } from './lookup.js';
import { OrderedRows } from './ordered-rows.js';

/** Each order holds every row once more, and hears of every write. */
const MOST_ORDERS = 8;

/** At least the rows that match. They are counted before they are listed. */
export interface Candidates {
  readonly size: number;
  list(): Row[];
}

const nameOf = ({ keys }: Path): string => JSON.stringify(keys);
const isId = ({ keys }: Path): boolean => keys.length === 1 && keys[0] === 'id';

function leavesOf(value: unknown, found: unknown[] = []): unknown[] {
  if (typeof value === 'string' || typeof value === 'number') found.push(value);
  else if (typeof value === 'object' && value !== null)
    for (const member of Object.values(value)) leavesOf(member, found);
  return found;
}

function numbersAbove(keys: Iterable<unknown>, bound: number): number[] {
  const found: number[] = [];
  for (const key of keys) if (typeof key === 'number' && key > bound) found.push(key);
  return found;
}

/**
 * The rows of one table, with their indexes. Queries are answered here because NeDB's own cannot ignore case, name
 * every key or keep a sparse compound index, and its `$in` takes quadratic time.
 */
export class RowSet {
  readonly #rows = new Map<Id, Row>();
  readonly #unique: readonly { index: Index; owners: Map<string, Id> }[];
  readonly #indexed: ReadonlySet<string>;
  /** Each is made when a query first needs it. */
  readonly #lookups = new Map<string, Lookup>();
  readonly #orders = new Map<string, OrderedRows>();

  constructor({ name, indexes }: Pick<Table, 'name' | 'indexes'>, rows: Iterable<Row>) {
    this.#unique = indexes.filter(({ unique }) => unique).map((index) => ({ index, owners: new Map() }));
    this.#indexed = new Set(indexes.flatMap(({ paths }) => paths.map(nameOf)));
    for (const row of rows) {
      const clash = this.clashOf(row);
      if (clash) {
        const fields = clash.index.paths.map(({ keys }) => keys.join('.')).join(', ');
        throw new Error(
          `${name}: the stored records ${clash.owner} and ${row.id} have the same ${fields}, which is to be unique. Change one of them before adding the index.`,
        );
      }
      this.set(row.id, row);
    }
  }

  get size(): number {
    return this.#rows.size;
  }

  all(): Iterable<Row> {
    return this.#rows.values();
  }

  get(id: Id): Row | undefined {
    return this.#rows.get(id);
  }

  /** Puts a row in place, or with `undefined` takes it out. */
  set(id: Id, row: Row | undefined): void {
    const previous = this.#rows.get(id);
    for (const [name, order] of this.#orders) if (!order.noteChange(previous, row)) this.#orders.delete(name);
    if (previous) {
      for (const { index, owners } of this.#unique)
        for (const key of indexKeys(index, previous)) owners.delete(key);
      for (const lookup of this.#lookups.values()) lookup.delete(previous);
    }
    if (!row) return void this.#rows.delete(id);
    this.#rows.set(id, row);
    for (const { index, owners } of this.#unique)
      for (const key of indexKeys(index, row)) owners.set(key, id);
    for (const lookup of this.#lookups.values()) lookup.add(row);
  }

  /** The other row with which this one would share an entry of a unique index. */
  clashOf(row: Row): { index: Index; owner: Id } | undefined {
    for (const { index, owners } of this.#unique) {
      for (const key of indexKeys(index, row)) {
        const owner = owners.get(key);
        if (owner !== undefined && owner !== row.id) return { index, owner };
      }
    }
    return undefined;
  }

  /** By the index that leaves the fewest. */
  candidates(conditions: readonly TreeCondition[]): Candidates {
    let best: Candidates = { size: this.size, list: () => [...this.#rows.values()] };
    const leaves = conditions.filter(isIndexable);
    for (const leaf of leaves) {
      const ids = isId(leaf.path) && keysFor(leaf, () => this.#rows.keys());
      if (ids)
        return {
          size: ids.length,
          list: () => [...new Set(ids)].flatMap((id) => this.#rows.get(id as Id) ?? []),
        };
    }
    for (const leaf of leaves.filter(({ path }) => this.#indexed.has(nameOf(path)))) {
      const keys = keysFor(leaf, () => this.#lookupAt(leaf.path).keys());
      if (!keys) continue;
      const groups = this.#lookupAt(leaf.path).groupsWith(keys);
      const size = groups.reduce((sum, group) => sum + group.size, 0);
      if (size < best.size) best = { size, list: () => [...new Set(groups.flatMap((group) => [...group]))] };
    }
    return best;
  }

  /** All rows in an order that begins with the id or an indexed field, and follows no reference. */
  inOrder(sort: readonly TreeSortKey[]): OrderedRows | undefined {
    const first = sort[0]?.path;
    if (!first || !(isId(first) || this.#indexed.has(nameOf(first))) || sort.some(({ via }) => via))
      return undefined;
    const name = JSON.stringify(
      sort.map(({ path, descending, collate }) => [path.keys, descending, collate]),
    );
    const ordered =
      this.#orders.get(name) ?? new OrderedRows(new RowOrder(sort, () => () => undefined), this.all());
    // The one that was used longest ago comes first, and makes room.
    this.#orders.delete(name);
    if (this.#orders.size === MOST_ORDERS) this.#orders.delete(this.#orders.keys().next().value as string);
    this.#orders.set(name, ordered);
    return ordered;
  }

  /** The rows that have the id at the path. */
  holding(path: Path, id: Id): Row[] {
    return [...(this.#lookupAt(path).groupsWith([identityOf(id, path.ignoresCase)])[0] ?? [])];
  }

  /** The rows that hold the id anywhere inside one of the fields. */
  mentioning(fields: readonly string[], id: Id): Row[] {
    const keysOf = (row: Row): unknown[] => leavesOf(fields.map((field) => getOwn(row, field)));
    return [...(this.#lookup(`mentions ${JSON.stringify(fields)}`, keysOf).groupsWith([id])[0] ?? [])];
  }

  #lookupAt(path: Path): Lookup {
    return this.#lookup(nameOf(path), (row) =>
      valuesAt(row, path).map((value) => identityOf(value, path.ignoresCase)),
    );
  }

  #lookup(name: string, keysOf: (row: Row) => unknown[]): Lookup {
    return cached(this.#lookups, name, () => new Lookup(keysOf, this.#rows.values()));
  }
}

type Leaf = Extract<TreeCondition, { values: unknown } | { value: unknown }>;

const isIndexable = (condition: TreeCondition): condition is Leaf =>
  'values' in condition || 'value' in condition;

/** The keys of an index that a condition asks for, if an index can answer it. Sequences ask for what is above a number. */
function keysFor(condition: Leaf, allKeys: () => Iterable<unknown>): readonly unknown[] | undefined {
  if (condition.operator === 'in') {
    return condition.orEmpty ? undefined : condition.values.map((value) => identityOf(value));
  }
  const isAboveNumber = condition.operator === 'gt' && typeof condition.value === 'number';
  return isAboveNumber ? numbersAbove(allKeys(), condition.value as number) : undefined;
}
