import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import { defineFunctions } from '../../values/sqlite-functions.js';
import {
  AbortedError,
  type Client,
  type Command,
  codeOf,
  lockTimeoutError,
  type Outcome,
  type TransactionMode,
} from '../database.js';

const FOR_EVER = 2 ** 31 - 1;
const CACHED_STATEMENTS = 200;

const isBusy = (error: unknown): boolean => codeOf(error).startsWith('SQLITE_BUSY');

/** A handle on the file. Its holders take turns, and `release` ends a turn. */
export class SqliteClient implements Client {
  readonly release: () => void;
  readonly #handle: Sqlite.Database;
  readonly #lockTimeout: number;
  readonly #statements = new Map<string, Sqlite.Statement>();
  #mode: TransactionMode | undefined;
  #failure: unknown;

  constructor(handle: Sqlite.Database, lockTimeout: number, release: () => void) {
    this.release = release;
    this.#handle = handle;
    this.#lockTimeout = lockTimeout || FOR_EVER;
    handle.pragma(`busy_timeout = ${this.#lockTimeout}`);
    defineFunctions(handle);
  }

  execute({ text, values = [], asCells }: Command): Promise<Outcome> {
    return this.#attempt(() => {
      const statement = asCells ? this.#prepareForCells(text) : this.#handle.prepare(text);
      if (statement.reader) return { rows: statement.all(values) };
      const { changes, lastInsertRowid } = statement.run(values);
      return { rows: [], changes, insertId: lastInsertRowid };
    });
  }

  script(statements: readonly string[]): Promise<void> {
    return this.#attempt(() => void this.#handle.exec(statements.join('; ')));
  }

  iterate({ text, values = [] }: Command): Iterable<unknown> {
    return this.#handle.prepare(text).iterate(values);
  }

  /** SQLite's own waiting blocks the thread, on which the lock's holder may be running. */
  async whenUnlocked(statement: string): Promise<void> {
    const deadline = Date.now() + this.#lockTimeout;
    for (;;) {
      try {
        this.#handle.exec(`PRAGMA busy_timeout = 0; ${statement}`);
        return;
      } catch (error) {
        if (!isBusy(error)) throw error;
        if (Date.now() > deadline) throw lockTimeoutError(error);
      } finally {
        this.#handle.exec(`PRAGMA busy_timeout = ${this.#lockTimeout}`);
      }
      await sleep(1 + Math.random() * 10);
    }
  }

  async begin(mode: TransactionMode): Promise<void> {
    this.#mode = mode;
    // Dropping a table that is being rebuilt must not delete the rows that point at it.
    if (mode === 'schema') this.#handle.pragma('foreign_keys = OFF');
    await this.whenUnlocked(this.#handle.readonly ? 'BEGIN' : 'BEGIN IMMEDIATE');
  }

  async commit(): Promise<void> {
    await this.script(['COMMIT']);
    this.#end();
  }

  rollback(): Promise<void> {
    if (this.#handle.inTransaction) this.#handle.exec('ROLLBACK');
    this.#end();
    return Promise.resolve();
  }

  close(): void {
    this.#handle.close();
  }

  #end(): void {
    if (this.#mode === 'schema') this.#handle.pragma('foreign_keys = ON');
    this.#mode = undefined;
  }

  async #attempt<Result>(run: () => Result): Promise<Result> {
    // A full disk or a trigger can end a transaction, and the next statement would then be kept by itself.
    if (this.#mode && !this.#handle.inTransaction) throw new AbortedError(this.#failure);
    try {
      return run();
    } catch (cause) {
      this.#failure = cause;
      if (this.#handle.readonly && codeOf(cause) === 'SQLITE_READONLY')
        throw new Error('The SQLite database is open for reading only, as its URL has mode=ro.', { cause });
      throw cause;
    }
  }

  /** The store's reads repeat, and preparing one costs more than running it. */
  #prepareForCells(text: string): Sqlite.Statement {
    let statement = this.#statements.get(text);
    if (!statement) {
      if (this.#statements.size >= CACHED_STATEMENTS) this.#statements.clear();
      this.#statements.set(text, (statement = this.#handle.prepare(text).raw()));
    }
    return statement;
  }
}
