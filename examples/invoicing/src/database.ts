import { fileURLToPath } from 'node:url';
import { applyMigrations } from 'omnischema/migrations';
import type { FileStorage, Store } from 'omnischema/store';
import { hooks } from './hooks.js';
import { policies } from './policies.js';
import * as schemas from './schemas.js';

const dir = fileURLToPath(new URL('../migrations', import.meta.url));

/** Only the engine that the URL needs is loaded, so the others' drivers need not be installed. */
async function engineOf(url: string) {
  if (url.startsWith('nedb:')) {
    const { openNedbStore, nedbMigrationDriver } = await import('omnischema/nedb');
    return { open: openNedbStore, migrationDriver: nedbMigrationDriver };
  }
  if (url.startsWith('mongodb')) {
    const { openMongoStore, mongoMigrationDriver } = await import('omnischema/mongoose');
    return { open: openMongoStore, migrationDriver: mongoMigrationDriver };
  }
  const { openSqlStore, sqlMigrationDriver } = await import('omnischema/sql');
  return { open: openSqlStore, migrationDriver: sqlMigrationDriver };
}

/** Applies the pending migrations and opens the store. Processes that start together take turns. */
export async function openDatabase(url: string, files: FileStorage): Promise<Store> {
  const { open, migrationDriver } = await engineOf(url);
  if (url !== 'nedb://memory') await applyMigrations(migrationDriver(url), { dir });
  return open(url, schemas, { ...hooks, policies, files });
}
