import { createApp } from 'omnischema/http';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { Contact } from './schemas.js';

const OPENERS = { nedb: openNedbStore, mongodb: openMongoStore, postgres: openSqlStore };

async function open(url) {
  const store = await OPENERS[url.split(':')[0]](url, [Contact]);
  const office = createApp({ store, schemas: [Contact], authorize: () => true, basePath: '/office' });
  return { contacts: store.collection(Contact), office };
}

// Next.js bundles this module once for each kind of route, so all that uses the store is made together, and once.
export const getBackend = () => (globalThis.backend ??= open(process.env.DATABASE_URL));
