// The store's reads and writes, either each by itself or within a transaction.
import { createIssue, ValidationError } from 'omnischema';
import { ConstraintError, type DriverSession, type Table, TransientError } from 'omnischema/store';
import { pooledSession } from '../connection/connect.js';
import type { Database } from '../connection/database.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import type { TableReader } from './table-reader.js';
import { combine, type TableWriter, type Write } from './table-writer.js';

export interface Runner {
  read<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  write<Result>(write: Write<Result>): Promise<Result>;
}

export interface TableAccess {
  readonly reader: TableReader;
  readonly writer: TableWriter;
}

const READ_ATTEMPTS = 10;

/** The store's word for an engine's error, or else the error. */
export function translate(database: Database, cause: unknown, table?: Table): unknown {
  const failure = database.failureOf(cause);
  if (failure === 'transient') return new TransientError({ cause });
  if (failure === 'unique' || failure === 'reference') return new ConstraintError(failure, { cause });
  if (failure !== 'rowTooLarge' || !table) return cause;
  const message = `${table.schema.label} has too many values for a PostgreSQL row, which holds 8,160 bytes. Move some of its fields into an embedded record.`;
  return new ValidationError([createIssue(table.schema.root, 'rule', [], { message })]);
}

export function runnerAlone(database: Database): Runner {
  const [reads, writes] = [pooledSession(database, 'read'), pooledSession(database, 'write')];
  return {
    // Where the server's default isolation is serializable, even a read can conflict.
    async read(work) {
      for (let attempt = 1; ; attempt++) {
        try {
          return await work(reads);
        } catch (error) {
          if (attempt === READ_ATTEMPTS || database.failureOf(error) !== 'transient') throw error;
        }
      }
    },
    async write({ table, isOneStatement, run }) {
      try {
        // SQLite waits for its lock without blocking the thread only when it begins a transaction.
        if (isOneStatement && database.dialect === 'postgres') return await run(writes);
        return await Transaction.run(database, 'committed', ({ session }) => run(session));
      } catch (error) {
        throw translate(database, error, table);
      }
    },
  };
}

/** PostgreSQL checks the keys now, and goes on deferring them afterwards. */
function checkNow(foreignKeys: readonly string[]): string[] {
  if (foreignKeys.length === 0) return [];
  return ['IMMEDIATE', 'DEFERRED'].map((time) => `SET CONSTRAINTS ${foreignKeys.join(', ')} ${time}`);
}

/**
 * A failed statement spoils a PostgreSQL transaction, and the savepoint that prevents this costs two round trips.
 * So only a write that may be refused gets one.
 *
 * @param surprising The tables that have refused a write by a constraint that no schema declares.
 */
export function runnerWithin(database: Database, transaction: Transaction, surprising: Set<string>): Runner {
  const isPostgres = database.dialect === 'postgres';
  return {
    read: (work) =>
      transaction.inTurn(work).catch((error: unknown) => {
        throw translate(database, error);
      }),
    async write({ table, mayBeRefused, foreignKeys, run }) {
      const isUndoable = mayBeRefused || !isPostgres || surprising.has(table.name);
      try {
        return await transaction.inTurn((session) =>
          isUndoable
            ? transaction.undoable(() => run(session), isPostgres ? checkNow(foreignKeys) : [])
            : run(session),
        );
      } catch (cause) {
        if (isUndoable || !database.failureOf(cause)) throw translate(database, cause, table);
        if (database.failureOf(cause) !== 'transient') surprising.add(table.name);
        throw new TransientError({ cause });
      }
    },
  };
}

export function driverSession(
  runner: Runner,
  accessTo: (table: Table) => TableAccess,
): Required<DriverSession> {
  return {
    find: (table, query) => runner.read((session) => accessTo(table).reader.find(session, query)),
    count: (table, filter) => runner.read((session) => accessTo(table).reader.count(session, filter)),
    findMentions: (table, fields, id, limit) =>
      runner.read((session) => accessTo(table).reader.findMentions(session, fields, id, limit)),
    insert: (batches) =>
      runner.write(combine(batches.map(({ table, rows }) => accessTo(table).writer.insert(rows)))),
    replace: (table, previous, next) => runner.write(accessTo(table).writer.replace(previous, next)),
    remove: (table, previous) => runner.write(accessTo(table).writer.remove(previous)),
  };
}
