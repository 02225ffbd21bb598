import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { Contact } from './schemas.js';

const OPENERS = {
  nedb: openNedbStore,
  mongodb: openMongoStore,
  postgres: openSqlStore,
  sqlite: openSqlStore,
};

export function getStore() {
  const url = process.env.DATABASE_URL;
  // Next.js may load this module once for each kind of route.
  return (globalThis.store ??= OPENERS[url.split(':')[0]](url, [Contact]));
}
