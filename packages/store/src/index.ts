// For applications.
export type {
  AfterWriteEvent,
  AggregateOptions,
  BatchOptions,
  ChangeOptions,
  Collection,
  CountOptions,
  Dataset,
  FileContent,
  FileStorage,
  FindOptions,
  GetOptions,
  LoadOptions,
  NewRecord,
  OpenFileOptions,
  Page,
  PageOptions,
  Reach,
  Reading,
  RemovalPreview,
  RemoveOptions,
  Selection,
  Store,
  Stored,
  StoredContent,
  StoreOptions,
  Transaction,
  Upload,
  Where,
  WriteEvent,
  WriteOptions,
} from './contract.js';
export type { HistoryChange } from './history/changes.js';
export type { HistoryEntry } from './history/entries.js';
export { isWriteOf } from './is-write-of.js';
export type { Permissions } from './policies/permissions.js';
export { definePolicy, type Policy, type PolicyRules } from './policies/policy.js';
export { generateId } from './records/ids.js';
export { hashPassword, verifyPassword } from './records/passwords.js';
export { type Action, ConflictError, ForbiddenError, NotFoundError } from './support/errors.js';

// For drivers.
export type { Path } from 'omnischema/conditions';
export {
  foreignKeyOf,
  isReference,
  isStored,
  itemOf,
  storedFieldsWithin as fieldsWithin,
} from 'omnischema/fields';
export type { FieldNamesIn } from './contract.js';
export type {
  Aggregation,
  Batch,
  Column,
  Condition as TreeCondition,
  Driver as TreeDriver,
  DriverSession as TreeSession,
  DriverTransaction as TreeTransaction,
  Filter as TreeFilter,
  Group,
  GroupKey,
  Id,
  Isolation,
  Join,
  Measure,
  Query as TreeQuery,
  Row,
  SortKey as TreeSortKey,
} from './driver.js';
export type {
  FlatCondition as Condition,
  FlatDriver as Driver,
  FlatFilter as Filter,
  FlatQuery as Query,
  FlatSession as DriverSession,
  FlatSortKey as SortKey,
  FlatTransaction as DriverTransaction,
  Search,
} from './query/flat-contract.js';
export { groupRows, type Joiner, RowOrder } from './query/in-memory.js';
export { afterCondition } from './query/keyset.js';
export { createStore } from './store.js';
export { ConstraintError, TransactionSizeError, TransientError } from './support/driver-errors.js';
export { type Index, indexesOf, indexKeys } from './tables/indexes.js';
export { columnNameOf, tableNameOf } from './tables/names.js';
export { valuesAt } from './tables/paths.js';
export {
  fillsWithEmptyList,
  isAlwaysThere,
  keepsUndeclared,
  requirementOf,
  writtenDefault,
} from './tables/presence.js';
export { idFieldOf, namesClass, plainStorageOf, type Storage, storageOf } from './tables/storage.js';
export { planTables, type Table, tableSchemaOf } from './tables/tables.js';
export { counterPrefix } from './write/numbering.js';
