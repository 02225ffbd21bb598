import type { Kysely, RawBuilder } from 'kysely';
import type { DataRecord } from 'omnischema';
import { requirePeer } from 'omnischema/peer';
import type { Cell } from '../rows/row-codec.js';
import { quote, quoteAll, type SqlDialect } from '../sql-text.js';

type KyselyModule = typeof import('kysely');

let loaded: KyselyModule | undefined;

/** Loaded with the first connection, as writing DDL and plans does not need it. */
export function kysely(): KyselyModule {
  return (loaded ??= requirePeer<KyselyModule>('kysely', import.meta.url));
}

/** Text that holds no value but quoted literals, or a fragment from Kysely's `sql` tag. */
export type Statement = string | RawBuilder<unknown>;

/** Both engines allow 32,766 parameters, and slow down long before that. */
const PARAMETERS_AT_ONCE = 4000;

/** Runs statements, either on a pool or within one transaction. */
export class Session {
  readonly db: Kysely<unknown>;
  readonly dialect: SqlDialect;

  constructor(db: Kysely<unknown>, dialect: SqlDialect) {
    this.db = db;
    this.dialect = dialect;
  }

  async query<Result = DataRecord>(statement: Statement): Promise<Result[]> {
    const compiled =
      typeof statement === 'string' ? kysely().CompiledQuery.raw(statement) : statement.compile(this.db);
    return (await this.db.executeQuery(compiled)).rows as Result[];
  }

  /** The `count` of a statement's only row. */
  async count(statement: Statement): Promise<number> {
    return (await this.query<{ count: number }>(statement))[0]?.count ?? 0;
  }

  async runAll(statements: readonly string[]): Promise<void> {
    for (const statement of statements) await this.query(statement);
  }

  /** The text is written here because Kysely's builder, with a node for each cell, costs more than the insert. */
  async insert<Item>(
    table: string,
    columns: readonly string[],
    items: readonly Item[],
    cellsOf: (item: Item) => readonly Cell[],
  ): Promise<void> {
    const size = Math.ceil(PARAMETERS_AT_ONCE / columns.length);
    let text = '';
    for (let start = 0; start < items.length; start += size) {
      const count = Math.min(size, items.length - start);
      if (start === 0 || count < size)
        text = `INSERT INTO ${quote(table)} (${quoteAll(columns)}) VALUES ${this.#placeholders(count, columns.length)}`;
      const parameters: Cell[] = [];
      for (let index = start; index < start + count; index++)
        parameters.push(...cellsOf(items[index] as Item));
      await this.db.executeQuery(kysely().CompiledQuery.raw(text, parameters));
    }
  }

  #placeholders(rows: number, width: number): string {
    const cell = (position: number): string => (this.dialect === 'postgres' ? `$${position + 1}` : '?');
    const row = (_: unknown, index: number): string =>
      `(${Array.from({ length: width }, (__, column) => cell(index * width + column)).join()})`;
    return Array.from({ length: rows }, row).join();
  }
}

export type Work<Result> = (session: Session) => Promise<Result>;

/** An open database. */
export interface Connection {
  readonly session: Session;
  /** The Kysely instance that users get for their own queries. */
  readonly forUsers: Kysely<unknown>;
  /** Rows as lists of cells, which the drivers build much faster than the objects that Kysely asks for. */
  selectCells(query: RawBuilder<unknown>): Promise<unknown[][]>;
  /** Commits if `work` succeeds, and rolls back if it throws. */
  transaction<Result>(work: Work<Result>): Promise<Result>;
  /** As `transaction`, for work of one statement, which may then need no BEGIN. */
  singleWrite<Result>(work: Work<Result>): Promise<Result>;
  /** A transaction that changes tables. Only one runs on a database at a time. */
  schemaTransaction<Result>(work: Work<Result>): Promise<Result>;
  /** The kind of constraint that an error of the driver reports, if any. */
  brokenConstraint(error: unknown): 'unique' | 'reference' | undefined;
  close(): Promise<void>;
}
