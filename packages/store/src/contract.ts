export type * from './contract/collection.js';
export type * from './contract/hooks.js';
export type * from './contract/options.js';
export type { NewRecord, Stored } from './contract/records.js';
export type * from './contract/store.js';
export type * from './files/storage.js';
