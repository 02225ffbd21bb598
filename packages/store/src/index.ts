export type {
  BatchOptions,
  ChangeOptions,
  Collection,
  CountOptions,
  Dataset,
  FindOptions,
  GetOptions,
  NewRecord,
  Store,
  Stored,
  StoreOptions,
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
export { ConflictError, ConstraintError, NotFoundError, TransientError } from './errors.js';
export { hashPassword, verifyPassword } from './passwords.js';
export { createStore } from './store.js';
export { type Index, indexesOf, indexKeys } from './tables/indexes.js';
export { foreignKeyOf, isReference, isStored, itemOf, type Path, valuesAt } from './tables/paths.js';
export { fieldsWithin } from './tables/reach.js';
export { planTables, type Table, tableSchemaOf } from './tables/tables.js';
