import once from 'lodash/once.js';
import type { Pool, PoolClient } from 'pg';
import { loadPg } from '../../peer.js';
import { AbortedError, codeOf, type Database, type Failure } from '../database.js';
import { type ConnectionOptions, DEFAULT_TIMEOUTS, type SqlTarget, type SqlTimeouts } from '../options.js';
import { type ClientSettings, PostgresClient } from './client.js';
import { Cursors } from './cursors.js';
import { createParsers } from './parsers.js';
import {
  beginStatements,
  createSchemaSql,
  describeServer,
  homeSchema,
  parseSearchPath,
  type Server,
  searchPathSql,
  timeoutsOn,
} from './settings.js';
import { type PostgresUrl, parsePostgresUrl } from './url.js';

const FAILURES: Partial<Record<string, Failure>> = {
  23505: 'unique',
  23503: 'reference',
  40001: 'transient',
  '40P01': 'transient',
};

/** A server may be set to write the day before the month, or to round floats. */
const OUTPUT_FORMATS = ['SET DateStyle = ISO', 'SET extra_float_digits = 3'];

function failureOf(error: unknown): Failure | undefined {
  // A conflict that the application caught has still spoilt its transaction.
  if (error instanceof AbortedError) return failureOf(error.cause) === 'transient' ? 'transient' : undefined;
  const code = codeOf(error);
  // The code stands for any of the engine's limits, and the message is in the server's language.
  if (code === '54000' && /hio\.c|heapam/.test(String((error as { file?: string }).file)))
    return 'rowTooLarge';
  return FAILURES[code];
}

function createPool({ connectionString, connectTimeout }: PostgresUrl, options: object | undefined): Pool {
  const pool = new (loadPg().Pool)({
    connectionTimeoutMillis: connectTimeout ?? 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    ...options,
    connectionString,
  });
  // The pool replaces an idle connection that is lost. Unheard, the event would end the process.
  return pool.on('error', () => undefined);
}

async function inspectServer(pool: Pool, settings: Omit<ClientSettings, 'begin'>): Promise<Server> {
  const begin = { snapshot: [], committed: [], schema: [] };
  const client = new PostgresClient(await pool.connect(), { ...settings, begin });
  try {
    return await describeServer(client);
  } finally {
    client.release();
  }
}

/** @param url Absent for the application's own pool, whose sessions keep their search path and timeouts. */
async function databaseOn(
  pool: Pool,
  url: PostgresUrl | undefined,
  timeouts: SqlTimeouts,
  isTrial: boolean,
): Promise<Database> {
  const basics = { types: createParsers(), queryTimeout: timeouts.query ?? DEFAULT_TIMEOUTS.query };
  const server = await inspectServer(pool, basics);
  const given = parseSearchPath(url?.searchPath ?? server.searchPath);
  const namespace = url?.schema ?? homeSchema(given, server);
  const path = [namespace, ...given];

  const begin = beginStatements(server, path, timeouts);
  if (!isTrial && !server.schemas.includes(namespace)) begin.schema.push(createSchemaSql(namespace));
  const settings = { ...basics, begin };
  const { lock } = timeoutsOn(server, timeouts);
  const setUp = [...OUTPUT_FORMATS];
  if (url) setUp.push(`SET lock_timeout = ${lock}`);
  if (url?.schema ?? url?.searchPath) setUp.push(`SET ${searchPathSql(path)}`);
  const ready = new WeakSet<PoolClient>();
  let isClosed = false;

  const cursors = new Cursors(() => database.acquire('read'), pool.options?.max ?? 0);
  const database: Database = {
    dialect: 'postgres',
    namespace,
    version: server.version,
    isReadOnly: server.isReadOnly,
    lockTimeout: lock,
    async acquire() {
      if (isClosed) throw new Error('The store is closed.');
      const pooled = await pool.connect();
      const client = new PostgresClient(pooled, settings);
      if (ready.has(pooled)) return client;
      await client.script(setUp).catch((error: unknown) => {
        client.release();
        throw error;
      });
      ready.add(pooled);
      return client;
    },
    cursor: (select, size) => cursors.open(select, size),
    failureOf,
    close: once(async () => {
      isClosed = true;
      await cursors.closeAll();
      if (url) await pool.end();
    }),
  };
  return database;
}

export async function openPostgres(
  target: SqlTarget,
  { pool: poolOptions, timeouts = {} }: ConnectionOptions,
  isTrial: boolean,
): Promise<Database> {
  const url = typeof target === 'string' ? parsePostgresUrl(target) : undefined;
  if (!url && poolOptions)
    throw new TypeError('"pool" cannot change a pool of your own. Set its options there.');
  const pool = url ? createPool(url, poolOptions) : (target as Pool);
  try {
    return await databaseOn(pool, url, timeouts, isTrial);
  } catch (cause) {
    if (url) await pool.end();
    // When a host has several addresses, Node's error has no message of its own.
    const [{ message }] = (cause instanceof AggregateError ? cause.errors : [cause]) as [Error];
    throw new Error(`Cannot connect to PostgreSQL: ${message}`, { cause });
  }
}
