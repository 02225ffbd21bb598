import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataRecord, Schemas } from 'omnischema';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { postgresPath, startPostgres } from '../../../test/support/postgres.js';
import { hasSqlite } from '../../../test/support/sqlite.js';
import { connect, pooledSession } from './connection/connect.js';
import type { Database } from './connection/database.js';
import { openSqlStore, type SqlDialect, type SqlStore, type SqlStoreOptions } from './index.js';

export interface Engine {
  readonly dialect: SqlDialect;
  /** The URL of a new, empty database. */
  readonly newUrl: () => Promise<string>;
}

/** Runs statements on a connection of their own, and gives the rows of the last. */
export async function run(url: string, ...statements: string[]): Promise<DataRecord[]> {
  const database = await connect(url);
  const client = await database.acquire('write');
  try {
    for (const text of statements.slice(0, -1)) await client.execute({ text });
    return (await client.execute({ text: statements.at(-1) as string })).rows as DataRecord[];
  } finally {
    client.release();
    await database.close();
  }
}

/** Runs statements that each end a line with a semicolon. */
export function runScript(url: string, script: string): Promise<unknown> {
  return run(url, ...script.split(/;$/m).filter((statement) => statement.trim() !== ''));
}

export async function withStore<Result>(
  url: string,
  schemas: Schemas,
  work: (store: SqlStore) => Result,
): Promise<Awaited<Result>> {
  const store = await openSqlStore(url, schemas);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** A store that is closed when the test ends. */
export async function openForTest(
  url: string,
  schemas: Schemas,
  options?: SqlStoreOptions,
): Promise<SqlStore> {
  const store = await openSqlStore(url, schemas, options);
  onTestFinished(() => store.close());
  return store;
}

/** Runs a statement in another connection's transaction, and gives the function that commits it. */
export async function holdLock(url: string, text: string): Promise<() => Promise<void>> {
  const database = await connect(url);
  const client = await database.acquire('write');
  await client.begin('committed');
  await client.execute({ text });
  return async () => {
    await client.commit();
    client.release();
    await database.close();
  };
}

const POSTGRES_STRUCTURE = `
  WITH ours AS (SELECT oid, relname FROM pg_class WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r')
  SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attcollation, attnotnull, pg_get_expr(adbin, adrelid)) AS line
  FROM ours JOIN pg_attribute ON attrelid = ours.oid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  WHERE attnum > 0 AND NOT attisdropped
  UNION ALL SELECT concat_ws(' ', relname, conname, pg_get_constraintdef(pg_constraint.oid))
  FROM ours JOIN pg_constraint ON conrelid = ours.oid
  UNION ALL SELECT replace(pg_get_indexdef(indexrelid), current_schema() || '.', '') FROM ours JOIN pg_index ON indrelid = ours.oid`;

/** Every column, constraint and index, in the database's own words and whatever the order of the columns. */
export async function structureOf(url: string): Promise<string[]> {
  if (url.startsWith('postgres'))
    return (await run(url, POSTGRES_STRUCTURE)).map(({ line }) => String(line)).toSorted();
  const rows = await run(url, 'SELECT name, sql FROM sqlite_schema WHERE sql IS NOT NULL');
  const linesOf = ({ name, sql }: DataRecord): string[] =>
    String(sql)
      .split(/,?\n/)
      .map((line) => `${String(name)} ${line}`);
  return rows.flatMap(linesOf).toSorted();
}

function usePostgres(): Engine {
  let server: { url: string; stop: () => Promise<void> };
  let administrator: Database;
  let count = 0;
  beforeAll(async () => {
    server = await startPostgres();
    administrator = await connect(server.url);
  });
  afterAll(async () => {
    await administrator?.close();
    await server?.stop();
  });
  return {
    dialect: 'postgres',
    // A namespace takes far less time to create than a database. The odd settings show up any value that shifts.
    async newUrl() {
      const name = `test${++count}`;
      await pooledSession(administrator, 'write').query(`CREATE SCHEMA ${name}`);
      return `${server.url}?options=${encodeURIComponent(`-c search_path=${name} -c TimeZone=America/St_Johns -c DateStyle=SQL,DMY -c extra_float_digits=0`)}`;
    },
  };
}

function useSqlite(): Engine {
  let folder: string;
  let count = 0;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'omnischema-sqlite-'));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return { dialect: 'sqlite', newUrl: () => Promise.resolve(`sqlite:${join(folder, `${++count}.db`)}`) };
}

export function onPostgres(declare: (engine: Engine) => void): void {
  describe.skipIf(!postgresPath)('PostgreSQL', () => declare(usePostgres()));
}

export function onSqlite(declare: (engine: Engine) => void): void {
  describe.skipIf(!hasSqlite)('SQLite', () => declare(useSqlite()));
}

/** Declares the same tests for each engine, skipping one that is not installed. */
export function onEachEngine(declare: (engine: Engine) => void): void {
  onPostgres(declare);
  onSqlite(declare);
}
