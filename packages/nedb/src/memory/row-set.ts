import { getOwn } from 'omnischema';
import { cached } from 'omnischema/fields';
import {
  type Condition,
  type Filter,
  type Id,
  type Index,
  indexKeys,
  type Path,
  type Row,
  type Table,
  valuesAt,
} from 'omnischema/store';
import { Lookup } from './lookup.js';
import { identityOf } from './order.js';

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

  /** At least the rows that match, by the index that leaves the fewest. */
  candidates({ conditions }: Filter): Row[] {
    let best: { groups: ReadonlySet<Row>[]; size: number } | undefined;
    for (const condition of conditions) {
      if (isId(condition.path)) {
        const ids = keysFor(condition, () => this.#rows.keys());
        if (ids) return [...new Set(ids)].flatMap((id) => this.#rows.get(id as Id) ?? []);
      } else if (this.#indexed.has(nameOf(condition.path)) && !conditions.some(isIdEquality)) {
        const groups = this.#groupsFor(condition);
        const size = groups?.reduce((sum, group) => sum + group.size, 0) ?? Infinity;
        if (groups && size < (best?.size ?? Infinity)) best = { groups, size };
      }
    }
    return [...(best ? new Set(best.groups.flatMap((group) => [...group])) : this.#rows.values())];
  }

  /** The rows that hold the id anywhere inside one of the fields. */
  mentioning(fields: readonly string[], id: Id): Row[] {
    const keysOf = (row: Row): unknown[] => leavesOf(fields.map((field) => getOwn(row, field)));
    return [...(this.#lookup(`mentions ${JSON.stringify(fields)}`, keysOf).groupsWith([id])[0] ?? [])];
  }

  #groupsFor(condition: Condition): ReadonlySet<Row>[] | undefined {
    const { path } = condition;
    const lookup = (): Lookup =>
      this.#lookup(nameOf(path), (row) => valuesAt(row, path).map((value) => identityOf(value, path)));
    const keys = keysFor(condition, () => lookup().keys());
    return keys && lookup().groupsWith(keys);
  }

  #lookup(name: string, keysOf: (row: Row) => unknown[]): Lookup {
    return cached(this.#lookups, name, () => new Lookup(keysOf, this.#rows.values()));
  }
}

const isIdEquality = ({ path, operator }: Condition): boolean => operator === 'in' && isId(path);

/** The keys of an index that a condition asks for, if an index can answer it. Sequences ask for what is above a number. */
function keysFor(condition: Condition, allKeys: () => Iterable<unknown>): readonly unknown[] | undefined {
  if (condition.operator === 'in') {
    return condition.orEmpty ? undefined : condition.values.map((value) => identityOf(value, condition.path));
  }
  const isAboveNumber = condition.operator === 'gt' && typeof condition.value === 'number';
  return isAboveNumber ? numbersAbove(allKeys(), condition.value as number) : undefined;
}
