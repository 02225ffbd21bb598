// Tables as plain JSON data. Snapshots record them, so a change here needs a new snapshot version.
import type { Storage } from 'omnischema/store';
import type { SqlValue } from '../sql-text.js';

export interface ColumnType {
  readonly storage: Storage;
  readonly type: string;
  readonly collation?: string;
}

/** Makes a column of another program's look like one that the store would have made. No snapshot holds one. */
export interface Adapter {
  /** SQL for the value as the store's own column would have it, from that for a column of the same row. */
  readonly read: (column: (name: string) => string) => string;
  readonly encode?: (value: unknown) => SqlValue;
  /** True for a value that the column itself can be compared with for equality, and so through its indexes. */
  readonly takes?: (value: SqlValue) => boolean;
  /** The column itself also has the order of what `read` gives. */
  readonly keepsOrder?: boolean;
  /** `read` only rounds down, so `>=` and `<` give the same on the column itself. */
  readonly roundsDown?: boolean;
}

export interface Column extends ColumnType {
  readonly name: string;
  /** The name of the field that it holds, if that is another. */
  readonly field?: string;
  readonly adapter?: Adapter;
  readonly notNull: boolean;
  /** SQL text. */
  readonly default?: string;
}

/** A check, foreign key or index. */
export interface TablePart {
  readonly name: string;
  /** The columns that it reads. */
  readonly columns: readonly string[];
}

export interface Check extends TablePart {
  readonly condition: string;
}

export interface ForeignKey extends TablePart {
  /** The table whose `id` it points at. */
  readonly target: string;
  readonly cascades: boolean;
}

export interface Index extends TablePart {
  /** SQL expressions. */
  readonly keys: readonly string[];
  readonly unique: boolean;
  readonly where?: string;
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly primaryKey: TablePart;
  readonly checks: readonly Check[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly indexes: readonly Index[];
}

/** Where the records of one schema, or of one single-table family, are kept. */
export interface Tables {
  readonly main: Table;
  /** One for each list of references. */
  readonly joins: readonly { readonly field: string; readonly table: Table }[];
}

/** Holds what no other column can say: undeclared keys, and `null` or `[]` where that differs from no value. */
export const EXTRA = '_extra';

export function columnOf(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function fieldNameOf({ name, field = name }: Column): string {
  return field;
}

export function columnOfField({ columns }: Pick<Table, 'columns'>, field: string): Column | undefined {
  return columns.find((column) => fieldNameOf(column) === field);
}

export function joinOf({ joins }: Tables, field: string): Table | undefined {
  return joins.find((join) => join.field === field)?.table;
}

export function allTables({ main, joins }: Tables): Table[] {
  return [main, ...joins.map(({ table }) => table)];
}
