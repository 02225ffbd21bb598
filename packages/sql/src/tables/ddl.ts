import { quote, quoteAll, type SqlDialect } from '../sql-text.js';
import type { Check, Column, ColumnType, ForeignKey, Index, Table } from './table.js';

export function typeSql({ type, collation }: ColumnType): string {
  return collation === undefined ? type : `${type} COLLATE ${quote(collation)}`;
}

export function columnSql(column: Column): string {
  const defaultSql = column.default === undefined ? '' : ` DEFAULT ${column.default}`;
  return `${quote(column.name)} ${typeSql(column)}${column.notNull ? ' NOT NULL' : ''}${defaultSql}`;
}

export function checkSql({ name, condition }: Check): string {
  return `CONSTRAINT ${quote(name)} CHECK (${condition})`;
}

/** A reference is checked at commit, so that records that point at each other can be written. */
export function foreignKeySql({ name, columns, target, cascades }: ForeignKey): string {
  const action = cascades ? 'ON DELETE CASCADE' : 'DEFERRABLE INITIALLY DEFERRED';
  return `CONSTRAINT ${quote(name)} FOREIGN KEY (${quoteAll(columns)}) REFERENCES ${quote(target)} ("id") ${action}`;
}

export function addConstraint(table: Table, constraint: string): string {
  return `ALTER TABLE ${quote(table.name)} ADD ${constraint}`;
}

export function createIndex(table: Table, { name, keys, unique, where }: Index): string {
  const filter = where === undefined ? '' : ` WHERE ${where}`;
  return `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${quote(name)} ON ${quote(table.name)} (${keys.join(', ')})${filter}`;
}

/** On PostgreSQL it has no foreign keys yet, as their targets may not exist. SQLite cannot add them later. */
export function createTable(table: Table, dialect: SqlDialect, moreParts: readonly string[] = []): string {
  const { name, columns, primaryKey, checks, foreignKeys } = table;
  const lines = [
    ...columns.map(columnSql),
    ...moreParts,
    `CONSTRAINT ${quote(primaryKey.name)} PRIMARY KEY (${quoteAll(primaryKey.columns)})`,
    ...checks.map(checkSql),
    ...(dialect === 'sqlite' ? foreignKeys.map(foreignKeySql) : []),
  ];
  return `CREATE TABLE ${quote(name)} (\n  ${lines.join(',\n  ')}\n)${dialect === 'sqlite' ? ' STRICT' : ''}`;
}

export function createTableAndIndexes(table: Table, dialect: SqlDialect): string[] {
  return [createTable(table, dialect), ...table.indexes.map((index) => createIndex(table, index))];
}

/** What completes new tables, once all exist. */
export function linkTables(tables: readonly Table[], dialect: SqlDialect): string[] {
  if (dialect === 'sqlite') return [];
  return tables.flatMap((table) => table.foreignKeys.map((key) => addConstraint(table, foreignKeySql(key))));
}
