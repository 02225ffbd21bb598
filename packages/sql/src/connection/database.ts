// What each engine supplies. Sessions, transactions and Kysely are built on it once, for both.
import type { Isolation } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';

export interface Command {
  readonly text: string;
  readonly values?: readonly unknown[];
  /** The same statement with its values as literals. PostgreSQL can take that in one round trip with BEGIN. */
  readonly inlined?: (() => string) | undefined;
  /** Gives rows as lists of cells, which the drivers build much faster than objects. */
  readonly asCells?: boolean;
  /** A query of the user's own, which has no timeout and fails with the driver's error. */
  readonly isUsers?: boolean;
}

export interface Outcome {
  readonly rows: unknown[];
  /** How many rows the statement wrote, if it is one that writes. */
  readonly changes?: number | undefined;
  readonly insertId?: number | bigint | undefined;
}

/** `schema` changes tables. Only one such transaction runs on a database at a time, and it has no timeouts. */
export type TransactionMode = Isolation | 'schema';

/** One connection, which is its holder's alone until `release`. */
export interface Client {
  execute(command: Command): Promise<Outcome>;
  /** Runs statements that take no values, in one round trip. */
  script(statements: readonly string[]): Promise<void>;
  /** Gives rows one at a time, if the engine can. */
  iterate?(command: Command): Iterable<unknown>;
  begin(mode: TransactionMode): Promise<void>;
  /** Throws if the engine rolls back instead, as it does after a failed statement. */
  commit(): Promise<void>;
  /** Never throws. A connection that cannot roll back is closed. */
  rollback(): Promise<void>;
  release(): void;
}

/** `unique` and `reference` name a broken constraint. After `transient`, another attempt may succeed. */
export type Failure = 'unique' | 'reference' | 'transient' | 'rowTooLarge';

export interface Database {
  readonly dialect: SqlDialect;
  /** The PostgreSQL schema that holds the tables. */
  readonly namespace?: string | undefined;
  /** PostgreSQL's major version. */
  readonly version?: number;
  readonly isReadOnly: boolean;
  /** It ends with this connection. */
  readonly isInMemory?: boolean;
  /** How long to wait for a connection that another task holds, in milliseconds. */
  readonly lockTimeout: number;
  /** A client for reading does not wait for a transaction, where the engine can help it. */
  acquire(purpose: 'read' | 'write'): Promise<Client>;
  /** A query's rows as they are now, `size` at a time and as cells. `undefined` if too many are being read so. */
  cursor(select: Command, size: number): AsyncIterable<unknown[][]> | undefined;
  failureOf(error: unknown): Failure | undefined;
  /** May be called again. */
  close(): Promise<void>;
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

export function lockTimeoutError(cause?: unknown): Error {
  return new Error(
    'Gave up waiting for a lock that another transaction holds. "timeouts.lock" sets how long to wait.',
    { cause },
  );
}

export class AbortedError extends Error {
  /** PostgreSQL's own code for this. */
  readonly code = '25P02';

  constructor(cause: unknown) {
    const reason = cause instanceof Error ? `: ${cause.message}` : '.';
    super(`The transaction was rolled back, as one of its statements failed${reason}`, { cause });
  }
}
