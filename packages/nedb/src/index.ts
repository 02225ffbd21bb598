import type { Schemas } from 'omnischema';
import { checkMigrated } from 'omnischema/migrations';
import { createStore, type FieldNamesIn, type Store, type StoreOptions, type Table } from 'omnischema/store';
import { EmbeddedDriver } from './driver.js';
import { Folder } from './files/folder.js';
import { folderPathOf } from './location.js';
import { readLedger } from './migrations.js';

export { nedbMigrationDriver } from './migrations.js';

async function openFolderDriver(path: string): Promise<EmbeddedDriver> {
  const driver = new EmbeddedDriver(await Folder.open(path));
  const prepare = driver.prepare.bind(driver);
  driver.prepare = async (tables: readonly Table[]) => {
    await checkMigrated(await readLedger(path), tables);
    return prepare(tables);
  };
  return driver;
}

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
  return createStore(
    path === undefined ? new EmbeddedDriver() : await openFolderDriver(path),
    schemas,
    options,
  );
}
