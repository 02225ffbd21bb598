import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import { requirePeer } from 'omnischema/peer';
import { type Connection, kysely, Session, type Work } from './session.js';

/** SQLite's own `lower` knows only A to Z. */
export const UNICODE_LOWER = 'omnischema_lower';

export const isAscii = (value: unknown): boolean => !/\P{ASCII}/u.test(String(value));

const LOCK_TIMEOUT = 30_000;
const CONSTRAINTS: Partial<Record<string, 'unique' | 'reference'>> = {
  SQLITE_CONSTRAINT_UNIQUE: 'unique',
  SQLITE_CONSTRAINT_PRIMARYKEY: 'unique',
  SQLITE_CONSTRAINT_FOREIGNKEY: 'reference',
};

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** SQLite's own waiting blocks the thread, on which the lock's holder may be running. */
async function whenUnlocked(database: Sqlite.Database, statement: string): Promise<void> {
  const deadline = Date.now() + LOCK_TIMEOUT;
  for (;;) {
    try {
      database.exec(`PRAGMA busy_timeout = 0; ${statement}`);
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
    } finally {
      database.exec(`PRAGMA busy_timeout = ${LOCK_TIMEOUT}`);
    }
    await sleep(1 + Math.random() * 10);
  }
}

/** With `readOnly`, a file that does not exist is not created, and stands for an empty database. */
export async function connectSqlite(file: string, readOnly: boolean): Promise<Connection> {
  const Database = requirePeer<typeof Sqlite>('better-sqlite3', import.meta.url, 'kysely better-sqlite3');
  const { Kysely, SqliteDialect } = kysely();
  let database: Sqlite.Database | undefined;
  try {
    database = new Database(readOnly && !existsSync(file) ? ':memory:' : file);
    await whenUnlocked(
      database,
      readOnly ? 'PRAGMA schema_version' : 'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL',
    );
    return connectionTo(database, new Kysely({ dialect: new SqliteDialect({ database }) }));
  } catch (cause) {
    database?.close();
    const { message } = cause as Error;
    const reason = message.includes('bindings file')
      ? 'better-sqlite3 is not built. Run: npm rebuild better-sqlite3'
      : message;
    throw new Error(`Cannot open the SQLite database "${file}": ${reason}`, { cause });
  }
}

function connectionTo(database: Sqlite.Database, db: Connection['forUsers']): Connection {
  // For queries only. No table depends on it, so other programs can write to the file.
  database.function(UNICODE_LOWER, { deterministic: true }, (cell) =>
    typeof cell === 'string' ? cell.toLowerCase() : cell,
  );

  async function inTransaction<Result>(session: Session, work: Work<Result>): Promise<Result> {
    await whenUnlocked(database, 'BEGIN IMMEDIATE');
    try {
      const result = await work(session);
      database.exec('COMMIT');
      return result;
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK');
    }
  }

  const alone = <Result>(work: Work<Result>): Promise<Result> =>
    db.connection().execute((inner) => work(new Session(inner, 'sqlite')));
  const transaction = <Result>(work: Work<Result>): Promise<Result> =>
    alone((session) => inTransaction(session, work));

  return {
    session: new Session(db, 'sqlite'),
    forUsers: db,
    selectCells(query) {
      const { sql, parameters } = query.compile(db);
      // Taking the connection keeps the read out of another's open transaction.
      return alone(() => Promise.resolve(database.prepare(sql).raw().all(parameters) as unknown[][]));
    },
    transaction,
    singleWrite: transaction,
    schemaTransaction: (work) =>
      alone(async (session) => {
        // Dropping a table that is being rebuilt must not delete the rows that point at it.
        database.pragma('foreign_keys = OFF');
        try {
          return await inTransaction(session, work);
        } finally {
          database.pragma('foreign_keys = ON');
        }
      }),
    brokenConstraint: (error) => CONSTRAINTS[codeOf(error)],
    async close() {
      await db.destroy();
      database.close();
    },
  };
}
