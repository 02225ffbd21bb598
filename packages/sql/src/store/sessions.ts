// The store's reads and writes, either each by itself or within a transaction.
import { createIssue, ValidationError } from 'omnischema';
import { type Batch, ConstraintError, type TreeSession, type Table, TransientError } from 'omnischema/store';
import { pooledSession } from '../connection/connect.js';
import type { Database } from '../connection/database.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import { combine, type Write, type Writer } from '../connection/write.js';
import type { Layout } from '../tables/layout.js';
import type { TableReader } from './table-reader.js';

export interface Runner {
  read<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  write<Result>(write: Write<Result>): Promise<Result>;
}

export interface TableAccess {
  readonly layout: Layout;
  readonly reader: TableReader;
  readonly writer: Writer;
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

/** An order of the batches that suits foreign keys that are checked at once, unless those form a circle. */
function targetsFirst(batches: readonly Batch[], accessTo: (table: Table) => TableAccess): readonly Batch[] {
  if (batches.length === 1) return batches;
  const waiting = new Map(batches.map((batch) => [accessTo(batch.table).layout.main.name, batch]));
  const take = (name: string): Batch[] => {
    const batch = waiting.get(name);
    waiting.delete(name);
    return batch ? [...accessTo(batch.table).writer.prerequisites.flatMap(take), batch] : [];
  };
  return [...waiting.keys()].flatMap(take);
}

export function driverSession(
  runner: Runner,
  accessTo: (table: Table) => TableAccess,
): Required<TreeSession> {
  return {
    find: (table, query) => runner.read((session) => accessTo(table).reader.find(session, query)),
    count: (table, filter) => runner.read((session) => accessTo(table).reader.count(session, filter)),
    aggregate: (table, aggregation) =>
      runner.read((session) => accessTo(table).reader.aggregate(session, aggregation)),
    findMentions: (table, fields, id, limit) =>
      runner.read((session) => accessTo(table).reader.findMentions(session, fields, id, limit)),
    insert: (batches) =>
      runner.write(
        combine(
          targetsFirst(batches, accessTo).map(({ table, rows }) => accessTo(table).writer.insert(rows)),
        ),
      ),
    replace: (table, previous, next) => runner.write(accessTo(table).writer.replace(previous, next)),
    remove: (table, previous) => runner.write(accessTo(table).writer.remove(previous)),
  };
}
