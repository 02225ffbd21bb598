import type { RawBuilder } from 'kysely';
import chunk from 'lodash/chunk.js';
import once from 'lodash/once.js';
import type { DataRecord } from 'omnischema';
import type { Cell } from '../tables/row-codec.js';
import { placeholder, qualify, quoteAll, type SqlDialect } from '../sql-text.js';
import type { Command, Database, Outcome } from './database.js';
import { compileFragment } from './kysely.js';

/** Text that holds no value but quoted literals, text with its values, or a fragment from Kysely's `sql` tag. */
export type Statement = string | Command | RawBuilder<unknown>;

/** Both engines allow 32,766 parameters, and slow down long before that. */
export const PARAMETERS_AT_ONCE = 4000;

/** The text is written here because Kysely's builder, with a node for each cell, costs more than the insert. */
export function insertSql(
  table: string,
  columns: readonly string[],
  rows: number,
  dialect: SqlDialect,
): string {
  const row = (_: unknown, index: number): string =>
    `(${columns.map((__, column) => placeholder(index * columns.length + column, dialect)).join()})`;
  return `INSERT INTO ${table} (${quoteAll(columns)}) VALUES ${Array.from({ length: rows }, row).join()}`;
}

/** Runs statements, either each on any connection or all within one transaction. */
export class Session {
  readonly dialect: SqlDialect;
  readonly namespace: string | undefined;
  readonly execute: (command: Command) => Promise<Outcome>;

  constructor({ dialect, namespace }: Database, execute: Session['execute']) {
    this.dialect = dialect;
    this.namespace = namespace;
    this.execute = execute;
  }

  /** A table's name as SQL, which no other schema on the search path can answer to. */
  table(name: string): string {
    return qualify(this.namespace, name);
  }

  async query<Result = DataRecord>(statement: Statement): Promise<Result[]> {
    return (await this.execute(this.#commandOf(statement))).rows as Result[];
  }

  async cells(statement: Statement): Promise<unknown[][]> {
    const { text, values = [], inlined } = this.#commandOf(statement);
    return (await this.execute({ text, values, inlined, asCells: true })).rows as unknown[][];
  }

  /** The first cell of a statement's only row. */
  async count(statement: Statement): Promise<number> {
    return ((await this.cells(statement))[0]?.[0] ?? 0) as number;
  }

  async runAll(statements: readonly string[]): Promise<void> {
    for (const statement of statements) await this.query(statement);
  }

  /** @param table Its name as SQL. */
  async insert<Item>(
    table: string,
    columns: readonly string[],
    items: readonly Item[],
    cellsOf: (item: Item) => readonly Cell[],
  ): Promise<void> {
    const size = Math.ceil(PARAMETERS_AT_ONCE / columns.length);
    const textFor = (rows: number): string => insertSql(table, columns, rows, this.dialect);
    const fullText = once(() => textFor(size));
    for (const part of chunk(items, size)) {
      const values: Cell[] = [];
      for (const item of part) values.push(...cellsOf(item));
      await this.execute({ text: part.length === size ? fullText() : textFor(part.length), values });
    }
  }

  #commandOf(statement: Statement): Command {
    if (typeof statement === 'string') return { text: statement };
    return 'text' in statement ? statement : compileFragment(statement, this.dialect);
  }
}
