import type { Database } from './database.js';
import { type ConnectionOptions, checkConnectionOptions, type SqlTarget } from './options.js';
import { openPostgres } from './postgres/open.js';
import { Session } from './session.js';
import { openSqlite } from './sqlite/open.js';

/**
 * Opens a database, loading only its own driver.
 *
 * @param isTrial Nothing is to be kept, so a SQLite file or PostgreSQL schema that is missing is not created.
 */
export async function connect(
  target: SqlTarget,
  options: ConnectionOptions = {},
  isTrial = false,
): Promise<Database> {
  checkConnectionOptions(options);
  const isPostgres =
    typeof target === 'string'
      ? /^postgres(?:ql)?:\/\//i.test(target)
      : typeof target?.connect === 'function' && 'totalCount' in target;
  if (isPostgres) return openPostgres(target, options, isTrial);
  const location = typeof target === 'string' ? /^sqlite:(?:\/\/)?(.+)$/is.exec(target)?.[1] : undefined;
  if (location !== undefined && location !== '//') return openSqlite(location, options, isTrial);
  // The URL is not quoted, as it may hold a password.
  throw new Error(
    'A SQL database is a pg.Pool or a URL: postgres://user@host/database, sqlite:file.db or sqlite::memory:.',
  );
}

/** A session outside any transaction, each of whose statements takes a connection for itself. */
export function pooledSession(database: Database, purpose: 'read' | 'write'): Session {
  return new Session(database, async (command) => {
    const client = await database.acquire(purpose);
    try {
      return await client.execute(command);
    } finally {
      client.release();
    }
  });
}
