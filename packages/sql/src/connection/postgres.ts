import type { KyselyPlugin, PrimitiveValueListNode, ValueNode } from 'kysely';
import { requirePeer } from 'omnischema/peer';
import type { CustomTypesConfig, Pool, PoolClient } from 'pg';
import { DATE_TEXTS } from '../rows/dates.js';
import { type Connection, kysely, Session, type Work } from './session.js';
import { readUsualTimestamp } from './timestamps.js';

type Pg = typeof import('pg');
type Parser = (text: string) => unknown;

/** "omnischm" as a 64-bit integer. */
const SCHEMA_LOCK = '8029195109857978477';
const CONSTRAINTS: Partial<Record<string, 'unique' | 'reference'>> = { 23505: 'unique', 23503: 'reference' };
const DEADLOCK = '40P01';
const ATTEMPTS = 5;

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** Set for this pool alone. By default pg gives large numbers as text, and a day as midnight in the local zone. */
function parsersOf({ types }: Pg): CustomTypesConfig {
  const { INT8, NUMERIC, DATE, TIME, TIMESTAMPTZ } = types.builtins;
  const readTimestamp = types.getTypeParser(TIMESTAMPTZ) as Parser;
  const parsers: Partial<Record<number, Parser>> = {
    [INT8]: Number,
    [NUMERIC]: Number,
    [DATE]: DATE_TEXTS.day.read,
    [TIME]: DATE_TEXTS.time.read,
    [TIMESTAMPTZ]: (text) => readUsualTimestamp(text) ?? readTimestamp(text),
  };
  return { getTypeParser: (type: number) => parsers[type] ?? (types.getTypeParser(type) as Parser) };
}

/** A server may be set to write the day before the month, or to round floats. */
function fixOutputFormats(client: PoolClient, done: (error?: Error) => void): void {
  client.query('SET DateStyle = ISO; SET extra_float_digits = 3', (error) => done(error));
}

/** pg writes a `Date` in the local zone, which would shift days and times in users' own queries. */
function datesInUtc(): KyselyPlugin {
  const inUtc = (value: unknown): unknown =>
    value instanceof Date ? value.toISOString().replace('T', ' ') : value;
  const transformer = new (class extends kysely().OperationNodeTransformer {
    override transformValue(node: ValueNode): ValueNode {
      return { ...node, value: inUtc(node.value) };
    }
    override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
      return { ...node, values: node.values.map(inUtc) };
    }
  })();
  return {
    transformQuery: ({ node, queryId }) => transformer.transformNode(node, queryId),
    transformResult: ({ result }) => Promise.resolve(result),
  };
}

/** Two writes that take the same keys in another order can deadlock. The server then undoes one of them. */
async function despiteDeadlocks<Result>(write: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await write();
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || attempt === ATTEMPTS) throw error;
    }
  }
}

async function checkReachable(pool: Pool): Promise<void> {
  try {
    (await pool.connect()).release();
  } catch (cause) {
    await pool.end();
    // When a host has several addresses, Node's error has no message of its own.
    const [{ message }] = (cause instanceof AggregateError ? cause.errors : [cause]) as [Error];
    throw new Error(`Cannot connect to PostgreSQL: ${message}`, { cause });
  }
}

export async function connectPostgres(url: string): Promise<Connection> {
  const pg = requirePeer<Pg>('pg', import.meta.url, 'kysely pg');
  const { Kysely, PostgresDialect } = kysely();
  const pool = new pg.Pool({
    connectionString: url,
    types: parsersOf(pg),
    verify: fixOutputFormats,
    connectionTimeoutMillis: 60_000,
  });
  // A lost connection fails its own query, and the pool replaces it. Unheard, the event would end the process.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  await checkReachable(pool);
  const db = new Kysely<unknown>({ dialect: new PostgresDialect({ pool }) });

  const pooled = new Session(db, 'postgres');
  const transaction = <Result>(work: Work<Result>): Promise<Result> =>
    db.transaction().execute((inner) => work(new Session(inner, 'postgres')));

  return {
    session: pooled,
    forUsers: db.withPlugin(datesInUtc()),
    async selectCells(query) {
      const { sql: text, parameters } = query.compile(db);
      return (await pool.query<unknown[]>({ text, values: [...parameters], rowMode: 'array' })).rows;
    },
    transaction: (work) => despiteDeadlocks(() => transaction(work)),
    singleWrite: (work) => despiteDeadlocks(() => work(pooled)),
    schemaTransaction: (work) =>
      transaction(async (session) => {
        await session.runAll([
          // Whoever waited for the lock must see what its last holder committed.
          'SET TRANSACTION ISOLATION LEVEL READ COMMITTED',
          `SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`,
          // Fails where a policy would hide rows, which a migration would then leave unconverted.
          'SET LOCAL row_security = off',
          // A table with deferred checks still pending cannot be altered.
          'SET CONSTRAINTS ALL IMMEDIATE',
        ]);
        return work(session);
      }),
    brokenConstraint: (error) => CONSTRAINTS[codeOf(error)],
    async close() {
      await db.destroy();
      // Kysely ends only a pool that it has used.
      if (!pool.ending) await pool.end();
    },
  };
}
