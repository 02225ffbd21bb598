import { resolve } from 'node:path';
import type { Schemas } from 'omnischema';
import { createStore, type Store, type StoreOptions } from 'omnischema/store';
import { EmbeddedDriver } from './driver.js';
import { Folder } from './files/folder.js';

const SCHEME = 'nedb://';

/**
 * Opens the embedded store: a new, empty one for `nedb://memory`, or the NeDB files in `nedb://some/folder`.
 *
 * @example
 * const store = await openNedbStore('nedb://data', [Customer, Transaction]);
 * await store.collection(Customer).create({ name: 'Ada' });
 */
export async function openNedbStore(url: string, schemas: Schemas, options?: StoreOptions): Promise<Store> {
  const location = typeof url === 'string' && url.startsWith(SCHEME) ? url.slice(SCHEME.length) : '';
  // The URL is not quoted, since one meant for another store may hold a password.
  if (location === '')
    throw new TypeError("The embedded store's URL is 'nedb://memory' or 'nedb://some/folder'.");
  const folder = location === 'memory' ? undefined : await Folder.open(resolve(location));
  return createStore(new EmbeddedDriver(folder), schemas, options);
}
