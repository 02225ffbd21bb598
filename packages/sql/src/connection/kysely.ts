import type { Dialect, Driver, Kysely, RawBuilder } from 'kysely';
import { kysely } from '../peer.js';
import type { SqlDialect } from '../sql-text.js';
import type { Command } from './database.js';

/** Kysely's own dialect, on another driver. */
export function dialectOn(driver: Driver, dialect: SqlDialect): Dialect {
  const { PostgresDialect, SqliteDialect } = kysely();
  // Their options concern only their drivers.
  const own = new (dialect === 'postgres' ? PostgresDialect : SqliteDialect)({} as never);
  return {
    createDriver: () => driver,
    createQueryCompiler: () => own.createQueryCompiler(),
    createIntrospector: (db) => own.createIntrospector(db),
    // Otherwise Kysely 0.29 queues SQLite's queries itself, and a transaction's would wait behind those that wait for it.
    createAdapter: () =>
      Object.defineProperty(own.createAdapter(), 'supportsMultipleConnections', { value: true }),
  };
}

const compilers: Partial<Record<SqlDialect, Kysely<unknown>>> = {};

export function compileFragment(fragment: RawBuilder<unknown>, dialect: SqlDialect): Command {
  const { Kysely, DummyDriver } = kysely();
  compilers[dialect] ??= new Kysely({ dialect: dialectOn(new DummyDriver(), dialect) });
  const { sql, parameters } = fragment.compile(compilers[dialect]);
  return { text: sql, values: parameters };
}
