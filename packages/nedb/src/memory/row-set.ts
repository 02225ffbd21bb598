import {
  type Filter,
  type Id,
  type Index,
  indexKeys,
  type Path,
  type Query,
  type Row,
  type Table,
} from 'omnischema/store';
import { Lookup } from './lookup.js';
import { rowsMatching } from './matching.js';
import { sortRows } from './order.js';

const nameOf = ({ keys }: Path): string => JSON.stringify(keys);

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

  constructor(table: Table, rows: Iterable<Row>) {
    this.#unique = table.indexes
      .filter(({ unique }) => unique)
      .map((index) => ({ index, owners: new Map() }));
    this.#indexed = new Set(table.indexes.flatMap(({ paths }) => paths.map(nameOf)));
    for (const row of rows) {
      const clash = this.#clashOf(row);
      if (clash) {
        const fields = clash.index.paths.map(({ keys }) => keys.join('.')).join(', ');
        throw new Error(
          `${table.name}: the stored records ${clash.owner} and ${row.id} have the same ${fields}, which is to be unique. Change one of them before adding the index.`,
        );
      }
      this.put(row);
    }
  }

  get size(): number {
    return this.#rows.size;
  }

  all(): Iterable<Row> {
    return this.#rows.values();
  }

  isCurrent({ id, _version }: Row): boolean {
    return this.#rows.get(id)?._version === _version;
  }

  /** True if the row would share an entry of a unique index with another. */
  clashes(row: Row): boolean {
    return this.#clashOf(row) !== undefined;
  }

  /** True if no row repeats an id or a unique value, of a stored row or of another of them. */
  admits(rows: readonly Row[]): boolean {
    const ids = new Set(rows.map(({ id }) => id));
    if (ids.size < rows.length || rows.some(({ id }) => this.#rows.has(id))) return false;
    return this.#unique.every(({ index, owners }) => {
      const keys = rows.flatMap((row) => indexKeys(index, row));
      return new Set(keys).size === keys.length && !keys.some((key) => owners.has(key));
    });
  }

  put(row: Row): void {
    const previous = this.#rows.get(row.id);
    if (previous) this.#unindex(previous);
    this.#rows.set(row.id, row);
    for (const { index, owners } of this.#unique)
      for (const key of indexKeys(index, row)) owners.set(key, row.id);
    for (const lookup of this.#lookups.values()) lookup.add(row);
  }

  delete(id: Id): void {
    const row = this.#rows.get(id);
    if (row) this.#unindex(row);
    this.#rows.delete(id);
  }

  count(filter: Filter): number {
    if (filter.conditions.length === 0 && !filter.search) return this.size;
    return rowsMatching(this.#candidates(filter), filter).length;
  }

  find(query: Query): readonly Row[] {
    const { sort, offset = 0, limit = Infinity } = query;
    return sortRows(rowsMatching(this.#candidates(query), query), sort).slice(offset, offset + limit);
  }

  #unindex(row: Row): void {
    for (const { index, owners } of this.#unique) for (const key of indexKeys(index, row)) owners.delete(key);
    for (const lookup of this.#lookups.values()) lookup.delete(row);
  }

  #clashOf(row: Row): { index: Index; owner: Id } | undefined {
    for (const { index, owners } of this.#unique) {
      for (const key of indexKeys(index, row)) {
        const owner = owners.get(key);
        if (owner !== undefined && owner !== row.id) return { index, owner };
      }
    }
    return undefined;
  }

  #candidates({ conditions }: Filter): Row[] {
    const equalities = conditions.flatMap((condition) =>
      condition.operator === 'in' && !condition.orEmpty ? [condition] : [],
    );
    const byId = equalities.find(({ path }) => nameOf(path) === '["id"]');
    if (byId) return [...new Set(byId.values)].flatMap((id) => this.#rows.get(id as Id) ?? []);
    const indexed = equalities.find(({ path }) => this.#indexed.has(nameOf(path)));
    if (!indexed) return [...this.#rows.values()];
    const name = nameOf(indexed.path);
    const lookup = this.#lookups.get(name) ?? new Lookup(indexed.path, this.#rows.values());
    this.#lookups.set(name, lookup);
    return lookup.rowsWith(indexed.values);
  }
}
