import { readFileSync } from 'node:fs';

/** Only the engine that is asked for is loaded, which saves a new process most of its time. */
export async function engineOf(url) {
  if (url.startsWith('nedb:')) {
    const { openNedbStore, nedbMigrationDriver } = await import('omnischema/nedb');
    return { open: openNedbStore, driver: nedbMigrationDriver(url) };
  }
  if (url.startsWith('mongodb:')) {
    const { openMongoStore, mongoMigrationDriver } = await import('omnischema/mongoose');
    return { open: openMongoStore, driver: mongoMigrationDriver(url) };
  }
  const { openSqlStore, sqlMigrationDriver } = await import('omnischema/sql');
  return { open: openSqlStore, driver: sqlMigrationDriver(url) };
}

/** Runs a JavaScript file as it is now, without the compiler that the default loader starts. */
export function importPlain(path) {
  return import(`data:text/javascript;base64,${readFileSync(path, 'base64')}`);
}
