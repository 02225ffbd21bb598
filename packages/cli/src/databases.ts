import type { Schema } from 'omnischema';
import type { MigrationDriver } from 'omnischema/migrations';
import type { Store, StoreOptions } from 'omnischema/store';
import { Refusal } from './exit.js';

interface Engine {
  readonly openStore: (url: string, schemas: Schema[], options: StoreOptions) => Promise<Store>;
  readonly migrationDriver: (url: string) => MigrationDriver;
}

/** Only the engine that a URL names is loaded, as the others' drivers may not be installed. */
export async function engineFor(url: string): Promise<Engine> {
  if (url.startsWith('nedb:')) {
    const { openNedbStore, nedbMigrationDriver } = await import('omnischema/nedb');
    return { openStore: openNedbStore, migrationDriver: nedbMigrationDriver };
  }
  if (/^mongodb(?:\+srv)?:/.test(url)) {
    const { openMongoStore, mongoMigrationDriver } = await import('omnischema/mongoose');
    return { openStore: openMongoStore, migrationDriver: mongoMigrationDriver };
  }
  if (/^(?:postgres(?:ql)?|sqlite):/.test(url)) {
    const { openSqlStore, sqlMigrationDriver } = await import('omnischema/sql');
    return { openStore: openSqlStore, migrationDriver: sqlMigrationDriver };
  }
  // The URL may hold a password, so it is not quoted.
  throw new Refusal('--db must begin with nedb://, mongodb://, postgres:// or sqlite:.');
}
