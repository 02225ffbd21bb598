import type { Schema } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import type { Store } from 'omnischema/store';

/** What `connect` gives. */
export interface Database {
  /** The store behind the classes. It knows the schemas whose classes have been used. */
  readonly store: Store;
  close(): Promise<void>;
}

let current: Promise<Store> | undefined;

function openerFor(uri: unknown): () => Promise<Store> {
  if (typeof uri === 'string' && uri.startsWith('nedb://')) return () => openNedbStore(uri, []);
  if (typeof uri === 'string' && /^mongodb(?:\+srv)?:\/\//.test(uri)) {
    // Mongoose is an optional peer, which users of the embedded store need not have.
    return async () => (await import('omnischema/mongoose')).openMongoStore(uri, []);
  }
  throw new TypeError("connect takes 'nedb://memory', 'nedb://some/folder' or 'mongodb://…'.");
}

/**
 * Opens the database that all Camo-style classes use, after closing the one before.
 *
 * @example
 * const database = await connect('nedb://memory');
 */
export async function connect(uri: string): Promise<Database> {
  const open = openerFor(uri);
  // Whoever made the earlier connection has already been told if it failed.
  const opening = Promise.allSettled([current?.then((earlier) => earlier.close())]).then(open);
  current = opening;
  const store = await opening;
  return { store, close: () => store.close() };
}

/** The connected store, once it holds the schemas. */
export async function storeWith(schemas: readonly Schema[]): Promise<Store> {
  if (!current)
    throw new Error("No database is connected. Call connect('nedb://memory'), or with your own URL, first.");
  const store = await current;
  const held = new Set(store.schemas.map(({ fields }) => fields));
  if (!schemas.every(({ fields }) => held.has(fields))) await store.include(schemas);
  return store;
}
