import type { Schema } from 'omnischema';
import type { MigrationDriver } from 'omnischema/migrations';
import type { Store, StoreOptions } from 'omnischema/store';
import { Refusal } from './exit.js';

interface Engine {
  readonly openStore: (url: string, schemas: Schema[], options: StoreOptions) => Promise<Store>;
  readonly migrationDriver: (url: string) => MigrationDriver;
}

const PROTOCOLS = { nedb: /^nedb:/, mongodb: /^mongodb(?:\+srv)?:/, sql: /^(?:postgres(?:ql)?|sqlite):/ };

export function isUrlOf(engine: keyof typeof PROTOCOLS, url: string): boolean {
  return PROTOCOLS[engine].test(url);
}

/** Only the engine that a URL names is loaded, as the others' drivers may not be installed. */
export async function engineFor(url: string): Promise<Engine> {
  if (isUrlOf('nedb', url)) {
    const { openNedbStore, nedbMigrationDriver } = await import('omnischema/nedb');
    return { openStore: openNedbStore, migrationDriver: nedbMigrationDriver };
  }
  if (isUrlOf('mongodb', url)) {
    const { openMongoStore, mongoMigrationDriver } = await import('omnischema/mongoose');
    return { openStore: openMongoStore, migrationDriver: mongoMigrationDriver };
  }
  if (isUrlOf('sql', url)) {
    const { openSqlStore, sqlMigrationDriver } = await import('omnischema/sql');
    return { openStore: openSqlStore, migrationDriver: sqlMigrationDriver };
  }
  // The URL may hold a password, so it is not quoted.
  throw new Refusal('--db must begin with nedb://, mongodb://, postgres:// or sqlite:.');
}

export async function migrationDriverFor(url: string): Promise<MigrationDriver> {
  return (await engineFor(url)).migrationDriver(url);
}
