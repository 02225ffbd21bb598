export type {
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
export type { Batch, Condition, Driver, Filter, Id, Query, Row, Search, SortKey } from './driver.js';
export { ConflictError, ConstraintError, NotFoundError } from './errors.js';
export { type Index, indexKeys } from './tables/indexes.js';
export { type Path, valuesAt } from './tables/paths.js';
export { planTables, type Table, tableSchemaOf } from './tables/tables.js';
