// Where a path's values are, for the statements that ask about them.
import { type Path, type Storage, storageOf } from 'omnischema/store';
import { qualify, quote, type SqlDialect, type SqlValue } from '../sql-text.js';
import { encoderOf } from '../values/cells.js';
import { nativeType } from './column-types.js';
import { columnNameSql, columnValueSql, type PathSql, pathSql, pathWithin } from './expressions.js';
import { type Column, columnOfField, joinOf, type Tables } from './table.js';

/** A table as a statement names it. A check has no alias. */
export interface TableScope {
  readonly tables: Tables;
  readonly alias: string | undefined;
}

/** What paths start at: a row, or an item of one of its lists. */
export type Scope = TableScope | { readonly item: Place };

/** The values at a path, as SQL. */
export interface Place extends PathSql {
  readonly storage: Storage;
  readonly encode: (value: unknown) => SqlValue;
  /** Ties the `sources` to the row, if they are a join table. */
  readonly owner?: string;
  /** The column that holds just this value, and its name as SQL. */
  readonly column?: Column & { readonly sql: string };
}

/** Finds the places for one statement, and names its subqueries' tables. */
export class Places {
  readonly dialect: SqlDialect;
  readonly #namespace: string | undefined;
  #aliases = 0;

  constructor(dialect: SqlDialect, namespace: string | undefined) {
    this.dialect = dialect;
    this.#namespace = namespace;
  }

  /** A new scope on a table, and the SQL that brings it into a FROM. */
  enter(tables: Tables): TableScope & { readonly from: string } {
    const alias = this.#newAlias();
    return { tables, alias, from: `${qualify(this.#namespace, tables.main.name)} AS ${alias}` };
  }

  at(scope: Scope, path: Path): Place {
    const { dialect } = this;
    const stored = (storage = storageOf(path.field)): Pick<Place, 'storage' | 'encode'> => ({
      storage,
      encode: encoderOf(path.field, storage, dialect),
    });
    if ('item' in scope) {
      const { owner: _, ...item } = scope.item;
      if (path.keys.length === 0) return { ...item, sources: [] };
      return { ...pathWithin(item.json, path, dialect, this.#newAlias()), ...stored() };
    }

    const { tables, alias } = scope;
    const join = joinOf(tables, path.keys[0] as string);
    if (join) {
      const links = this.#newAlias();
      const value = `${links}."targetId"`;
      const sources = [`${qualify(this.#namespace, join.name)} AS ${links}`];
      return { value, json: value, sources, owner: `${links}."ownerId" = ${alias}."id"`, ...stored() };
    }
    const found = pathSql(tables.main, path, dialect, alias, path.isMany ? this.#newAlias() : undefined);
    const column =
      path.keys.length === 1 && !path.isMany && columnOfField(tables.main, path.keys[0] as string);
    if (!column) return { ...found, ...stored() };
    return {
      ...found,
      ...stored(column.storage),
      column: { ...column, sql: columnNameSql(column.name, alias) },
    };
  }

  /** A link never starts at a list's item. */
  idOf(scope: Scope): Place {
    const { tables, alias } = scope as TableScope;
    const column = columnOfField(tables.main, 'id') as Column;
    const value = columnValueSql(column, alias);
    const { storage, name } = column;
    const encode = encoderOf(undefined, storage, this.dialect);
    return {
      value,
      json: value,
      sources: [],
      storage,
      encode,
      column: { ...column, sql: columnNameSql(name, alias) },
    };
  }

  #newAlias(): string {
    return `omnischema_${++this.#aliases}`;
  }
}

export function rootScope(tables: Tables): TableScope {
  return { tables, alias: quote(tables.main.name) };
}

/** In JSON a date is text, which PostgreSQL must convert to calculate with it, or to compare it with a column. */
export function typedValue({ value, storage, column }: Place, dialect: SqlDialect): string {
  const isText = dialect === 'postgres' && !column && ['moment', 'day', 'time'].includes(storage);
  return isText ? `(${value})::${nativeType(storage, dialect).type}` : value;
}

/** What to sort by, or to compare with these operands: the column itself if that will do, as it has the indexes. */
export function orderedValue({ value, column }: Place, operands: readonly SqlValue[] = []): string {
  const adapter = column?.adapter;
  return column && adapter?.keepsOrder && operands.every((each) => adapter.takes?.(each))
    ? column.sql
    : value;
}

const isComparableAsItIs = ({ adapter }: Column): boolean => !adapter || adapter.takes !== undefined;

/** A reference equals an id. */
export function linkSql(reference: Place, id: Place): string {
  const [one, other] = [reference.column, id.column];
  return one && other && one.type === other.type && isComparableAsItIs(one) && isComparableAsItIs(other)
    ? `${one.sql} = ${other.sql}`
    : `${reference.value} = ${id.value}`;
}
