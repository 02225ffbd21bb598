import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { warnOnce } from 'omnischema/fields';
import { loadSqlite } from '../../peer.js';
import { codeOf, type Database, type Failure } from '../database.js';
import { Mutex } from '../mutex.js';
import { type ConnectionOptions, DEFAULT_TIMEOUTS } from '../options.js';
import { SqliteClient } from './client.js';
import { readThroughCopy } from './cursor.js';
import { MEMORY, parseSqliteUrl, type SqliteUrl } from './url.js';

const FAILURES: Partial<Record<string, Failure>> = {
  SQLITE_CONSTRAINT_UNIQUE: 'unique',
  SQLITE_CONSTRAINT_PRIMARYKEY: 'unique',
  SQLITE_CONSTRAINT_FOREIGNKEY: 'reference',
};

async function databaseAt(
  Handle: typeof Sqlite,
  { file, mode }: SqliteUrl,
  lockTimeout: number,
  isTrial: boolean,
): Promise<Database> {
  const isReadOnly = mode === 'ro';
  const handle = new Handle(isTrial && mode === 'rwc' && !existsSync(file) ? MEMORY : file, {
    readonly: isReadOnly,
    fileMustExist: mode === 'rw',
  });
  // The working directory may have changed by the time that the file is opened again.
  const path = resolve(file);
  const mutex = new Mutex(lockTimeout);
  const main = new SqliteClient(handle, lockTimeout, () => mutex.unlock());
  let reader: SqliteClient | undefined;
  try {
    await main.whenUnlocked(
      isTrial || isReadOnly
        ? 'PRAGMA schema_version'
        : 'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL',
    );
  } catch (error) {
    main.close();
    throw error;
  }

  const database: Database = {
    dialect: 'sqlite',
    isReadOnly,
    isInMemory: handle.memory,
    lockTimeout,
    async acquire(purpose) {
      if (!handle.open) throw new Error('The store is closed.');
      // A second handle sees what is committed. Its statements end before they return, so it needs no turns.
      if (purpose === 'read' && mutex.isLocked && !handle.memory)
        return (reader ??= new SqliteClient(
          new Handle(path, { readonly: true }),
          lockTimeout,
          () => undefined,
        ));
      await mutex.lock();
      return main;
    },
    // A temporary table belongs to one handle.
    cursor: (select, size) => readThroughCopy(() => database.acquire('write'), select, size),
    failureOf: (error) => FAILURES[codeOf(error)],
    close() {
      // The last handle to close folds the log into the file, which one that only reads cannot do.
      reader?.close();
      main.close();
      return Promise.resolve();
    },
  };
  return database;
}

export async function openSqlite(
  location: string,
  { pool, timeouts = {} }: ConnectionOptions,
  isTrial: boolean,
): Promise<Database> {
  const Handle = loadSqlite();
  // SQLite has neither limit, which is what 0 asks for.
  for (const [name, value] of Object.entries({
    pool,
    'timeouts.query': timeouts.query,
    'timeouts.idle': timeouts.idle,
  }))
    if (value) warnOnce('sql', `"${name}" is for PostgreSQL, and has no effect on SQLite.`);
  try {
    return await databaseAt(
      Handle,
      parseSqliteUrl(location),
      timeouts.lock ?? DEFAULT_TIMEOUTS.lock,
      isTrial,
    );
  } catch (cause) {
    const { message } = cause as Error;
    const reason = message.includes('bindings file')
      ? 'better-sqlite3 is not built. Run: npm rebuild better-sqlite3'
      : message;
    throw new Error(`Cannot open the SQLite database "${location}": ${reason}`, { cause });
  }
}
