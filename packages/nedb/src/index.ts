import type { Schemas } from 'omnischema';
import { createStore, type FieldNamesIn, type Store, type StoreOptions } from 'omnischema/store';
import { EmbeddedDriver } from './driver.js';
import { Folder } from './files/folder.js';
import { folderPathOf } from './location.js';

export { nedbMigrationDriver } from './migrations.js';

/**
 * Opens the embedded store: a new, empty one for `nedb://memory`, or the NeDB files in `nedb://some/folder`.
 *
 * @example
 * const store = await openNedbStore('nedb://data', [Customer, Transaction]);
 * await store.collection(Customer).create({ name: 'Ada' });
 */
export async function openNedbStore<Given extends Schemas>(
  url: string,
  schemas: Given,
  options?: StoreOptions,
): Promise<Store<FieldNamesIn<Given>>> {
  const path = folderPathOf(url);
  const folder = path === undefined ? undefined : await Folder.open(path);
  return createStore(new EmbeddedDriver(folder), schemas, options);
}
