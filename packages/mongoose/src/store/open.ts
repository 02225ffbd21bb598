import type { Connection } from 'mongoose';
import type { Schemas } from 'omnischema';
import { createStore, type FieldNamesIn, type Store, type StoreOptions } from 'omnischema/store';
import { connect } from './connect.js';
import { MongoDriver } from './driver.js';

/**
 * Opens the MongoDB store, by URL or on a Mongoose connection, which closing the store then leaves open.
 *
 * @example
 * const store = await openMongoStore('mongodb://localhost/shop', [Customer, Transaction]);
 * await store.collection(Customer).create({ name: 'Ada' });
 */
export async function openMongoStore<Given extends Schemas>(
  target: string | Connection,
  schemas: Given,
  options?: StoreOptions,
): Promise<Store<FieldNamesIn<Given>>> {
  return createStore(new MongoDriver(await connect(target)), schemas, options);
}
