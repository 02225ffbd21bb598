import { connectPostgres } from './postgres.js';
import type { Connection } from './session.js';
import { connectSqlite } from './sqlite.js';

/** Opens a database, loading only its own driver. */
export async function connect(url: string, { readOnly = false } = {}): Promise<Connection> {
  if (/^postgres(?:ql)?:\/\//i.test(url)) return connectPostgres(url);
  const file = /^sqlite:(?:\/\/)?(.+)$/is.exec(url)?.[1];
  if (file !== undefined && file !== '//') return connectSqlite(file, readOnly);
  // The URL is not quoted, as it may hold a password.
  throw new Error('A SQL database URL is postgres://user@host/database, sqlite:file.db or sqlite::memory:.');
}
