import { mongoMigrationDriver, openMongoStore } from 'omnischema/mongoose';
import { nedbMigrationDriver, openNedbStore } from 'omnischema/nedb';
import { openSqlStore, sqlMigrationDriver } from 'omnischema/sql';

export function engineOf(url) {
  if (url.startsWith('nedb:')) return { open: openNedbStore, driver: nedbMigrationDriver(url) };
  if (url.startsWith('mongodb:')) return { open: openMongoStore, driver: mongoMigrationDriver(url) };
  return { open: openSqlStore, driver: sqlMigrationDriver(url) };
}
