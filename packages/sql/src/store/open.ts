import type { Kysely } from 'kysely';
import type { Schemas } from 'omnischema';
import { createStore, type FieldNamesIn, type Store, type StoreOptions } from 'omnischema/store';
import { connect } from '../connection/connect.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import { createSqlDriver } from './driver.js';

export interface SqlStore<Names = string> extends Store<Names> {
  /**
   * The store's connections, for queries of your own. They pass no validation, hook or scope. A query that runs
   * within `store.transaction` joins it.
   *
   * @example
   * store.kysely<SqlTables<typeof schemas>>().selectFrom('Contacts').select('email').execute();
   */
  kysely<Tables>(): Kysely<Tables>;
}

export interface SqlStoreOptions extends StoreOptions, ConnectionOptions {}

/**
 * Opens a store on PostgreSQL or SQLite and creates the missing tables. If existing ones differ from the schemas, it
 * throws `MigrationError`.
 *
 * @param target `postgres://user@host/database`, `sqlite:file.db`, `sqlite::memory:`, or a `pg.Pool` of your own.
 * @example
 * const store = await openSqlStore('sqlite:app.db', [Contact]);
 */
export async function openSqlStore<Given extends Schemas>(
  target: SqlTarget,
  schemas: Given,
  options?: SqlStoreOptions,
): Promise<SqlStore<FieldNamesIn<Given>>> {
  const { pool, timeouts, ...storeOptions } = options ?? {};
  const driver = createSqlDriver(await connect(target, { pool, timeouts }));
  return (await createStore(driver, schemas, storeOptions)) as SqlStore<FieldNamesIn<Given>>;
}
