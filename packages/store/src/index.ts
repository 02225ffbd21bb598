export {
  foreignKeyOf,
  isReference,
  isStored,
  itemOf,
  storedFieldsWithin as fieldsWithin,
} from 'omnischema/fields';
export type {
  AfterWriteEvent,
  BatchOptions,
  ChangeOptions,
  Collection,
  CountOptions,
  Dataset,
  FindOptions,
  GetOptions,
  LoadOptions,
  NewRecord,
  RemovalPreview,
  RemoveOptions,
  Selection,
  Store,
  Stored,
  StoreOptions,
  Transaction,
  Where,
  WriteEvent,
  WriteOptions,
} from './contract.js';
export type {
  Batch,
  Condition,
  Driver,
  DriverSession,
  DriverTransaction,
  Filter,
  Id,
  Isolation,
  Query,
  Row,
  Search,
  SortKey,
} from './driver.js';
export {
  ConflictError,
  ConstraintError,
  NotFoundError,
  TransactionSizeError,
  TransientError,
} from './support/errors.js';
export { generateId } from './records/ids.js';
export { hashPassword, verifyPassword } from './records/passwords.js';
export { createStore } from './store.js';
export { type Index, indexesOf, indexKeys } from './tables/indexes.js';
export { type Path, valuesAt } from './tables/paths.js';
export { planTables, type Table, tableSchemaOf } from './tables/tables.js';
export { counterPrefix } from './write/numbering.js';
