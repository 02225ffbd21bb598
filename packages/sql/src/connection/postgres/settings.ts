// What the server is set to, and what the store sets on top of that.
import { literal, quote } from '../../sql-text.js';
import { SNAPSHOTS } from '../../tables/system-tables.js';
import type { Client, TransactionMode } from '../database.js';
import { DEFAULT_TIMEOUTS, type SqlTimeouts } from '../options.js';

const OLDEST_VERSION = 12;
/** "omnischm" as a 64-bit integer. */
const SCHEMA_LOCK = '8029195109857978477';

export interface Server {
  readonly version: number;
  readonly searchPath: string;
  readonly user: string;
  readonly isolation: string;
  readonly isReadOnly: boolean;
  /** In milliseconds. */
  readonly lockTimeout: number;
  readonly idleTimeout: number;
  /** The schemas that this role may use, and those of them that hold a store's tables. */
  readonly schemas: readonly string[];
  readonly storeSchemas: readonly string[];
}

const SERVER_SQL = `
  SELECT current_setting('server_version_num')::int / 10000 AS version,
    current_setting('search_path') AS "searchPath",
    current_user::text AS user,
    current_setting('default_transaction_isolation') AS isolation,
    current_setting('transaction_read_only')::boolean AS "isReadOnly",
    (SELECT setting::int FROM pg_settings WHERE name = 'lock_timeout') AS "lockTimeout",
    (SELECT setting::int FROM pg_settings WHERE name = 'idle_in_transaction_session_timeout') AS "idleTimeout",
    ARRAY(SELECT nspname::text FROM pg_namespace WHERE has_schema_privilege(oid, 'USAGE')) AS schemas,
    ARRAY(SELECT nspname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
      WHERE relname = '${SNAPSHOTS}') AS "storeSchemas"`;

export async function describeServer(client: Client): Promise<Server> {
  const server = (await client.execute({ text: SERVER_SQL })).rows[0] as Server;
  if (server.version < OLDEST_VERSION)
    throw new Error(
      `the store needs version ${OLDEST_VERSION} or later, and the server has ${server.version}.`,
    );
  return server;
}

/** The names in a search path. One without quotes stands for its lower case. */
export function parseSearchPath(path: string): string[] {
  return Array.from(
    path.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g),
    ([plain, quoted]) =>
      quoted?.replaceAll('""', '"') ?? plain.replace(/[A-Z]+/g, (text) => text.toLowerCase()),
  ).filter((name) => name !== '');
}

/**
 * The schema for the tables: the first on the search path. PostgreSQL would pass over one that is missing, and so
 * lead from a misspelt `staging` to production.
 */
export function homeSchema(path: readonly string[], { user, schemas, storeSchemas }: Server): string {
  const names = path.filter((name) => name !== 'pg_catalog' && name !== 'pg_temp');
  const named = names.find((name) => name !== '$user');
  // A schema named after the role is on the default path, so its mere creation must not hide the tables.
  const isElsewhere = named !== undefined && storeSchemas.includes(named) && !storeSchemas.includes(user);
  if (names[0] === '$user' && schemas.includes(user) && !isElsewhere) return user;
  if (named === undefined) throw new Error('the search path has no schema. Add ?schema=public to the URL.');
  if (schemas.includes(named)) return named;
  throw new Error(
    `the search path begins with the schema "${named}", which does not exist or is closed to this role. Create it, or name the schema with ?schema= in the URL.`,
  );
}

export function searchPathSql(path: readonly string[]): string {
  return `search_path = ${[...new Set(path)].map((name) => literal(name, 'postgres')).join(', ')}`;
}

export function createSchemaSql(name: string): string {
  return `CREATE SCHEMA IF NOT EXISTS ${quote(name)}`;
}

/** A timeout that the server or the URL has set stands, unless an option names another. */
export function timeoutsOn(server: Server, { lock, idle }: SqlTimeouts): { lock: number; idle: number } {
  return {
    lock: lock ?? (server.lockTimeout || DEFAULT_TIMEOUTS.lock),
    idle: idle ?? (server.idleTimeout || DEFAULT_TIMEOUTS.idle),
  };
}

export function beginStatements(
  server: Server,
  path: readonly string[],
  timeouts: SqlTimeouts,
): Record<TransactionMode, string[]> {
  const { lock, idle } = timeoutsOn(server, timeouts);
  const limits = [
    `SET LOCAL lock_timeout = ${lock}`,
    `SET LOCAL idle_in_transaction_session_timeout = ${idle}`,
  ];
  const snapshot = server.isolation === 'serializable' ? 'SERIALIZABLE' : 'REPEATABLE READ';
  return {
    snapshot: [`BEGIN ISOLATION LEVEL ${snapshot}`, ...limits],
    committed: ['BEGIN ISOLATION LEVEL READ COMMITTED', ...limits],
    schema: [
      // Whoever waited for the lock must see what its last holder committed.
      'BEGIN ISOLATION LEVEL READ COMMITTED',
      `SET LOCAL lock_timeout = ${server.lockTimeout}`,
      `SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`,
      `SET LOCAL ${searchPathSql(path)}`,
      // Fails where a policy would hide rows, which a migration would then leave unconverted.
      'SET LOCAL row_security = off',
      // A table with deferred checks still pending cannot be altered.
      'SET CONSTRAINTS ALL IMMEDIATE',
    ],
  };
}
