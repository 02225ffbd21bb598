import type { Schemas } from 'omnischema';
import type { Store, StoreOptions } from './contract.js';
import type { Driver } from './driver.js';
import type { FlatDriver } from './query/flat-contract.js';
import { asTreeDriver } from './query/flat-driver.js';
import { createStore as createTreeStore } from './store.js';

/**
 * Makes a store of a driver. If that fails, the driver is closed.
 *
 * @example
 * export const openMyStore = async (url, schemas, options) => createStore(await connect(url), schemas, options);
 */
export async function createStore(
  driver: Driver | FlatDriver,
  schemas: Schemas,
  options?: StoreOptions,
): Promise<Store> {
  return createTreeStore(asTreeDriver(driver), schemas, options);
}
