import type { Kysely } from 'kysely';
import type { Schemas } from 'omnischema';
import { createStore, type Store, type StoreOptions } from 'omnischema/store';
import { connect } from '../connection/connect.js';
import { createSqlDriver } from './driver.js';

export interface SqlStore extends Store {
  /**
   * The store's connection, for queries of your own. They pass no validation, hook or scope.
   *
   * @example
   * store.kysely<SqlTables<typeof schemas>>().selectFrom('Contacts').select('email').execute();
   */
  kysely<Tables>(): Kysely<Tables>;
}

/**
 * Opens a store on PostgreSQL or SQLite and creates the missing tables. If existing ones differ from the schemas, it
 * throws `MigrationError`.
 *
 * @param url `postgres://user@host/database`, `sqlite:file.db` or `sqlite::memory:`.
 * @example
 * const store = await openSqlStore('sqlite:app.db', [Contact]);
 */
export async function openSqlStore(url: string, schemas: Schemas, options?: StoreOptions): Promise<SqlStore> {
  const connection = await connect(url);
  const store = await createStore(createSqlDriver(connection), schemas, options);
  return Object.assign(store, { kysely: <Tables>() => connection.forUsers as Kysely<Tables> });
}
