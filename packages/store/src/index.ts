export {
  foreignKeyOf,
  isReference,
  isStored,
  itemOf,
  storedFieldsWithin as fieldsWithin,
} from 'omnischema/fields';
export type * from './contract.js';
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
export { afterCondition } from './query/keyset.js';
export {
  type Action,
  ConflictError,
  ConstraintError,
  ForbiddenError,
  NotFoundError,
  TransactionSizeError,
  TransientError,
} from './support/errors.js';
export type { HistoryChange } from './history/changes.js';
export type { HistoryEntry } from './history/entries.js';
export type { Permissions } from './policies/permissions.js';
export { definePolicy, type Policy, type PolicyRules } from './policies/policy.js';
export { isWriteOf } from './is-write-of.js';
export { generateId } from './records/ids.js';
export { hashPassword, verifyPassword } from './records/passwords.js';
export { createStore } from './store.js';
export { type Index, indexesOf, indexKeys } from './tables/indexes.js';
export { type Path, valuesAt } from './tables/paths.js';
export { planTables, type Table, tableSchemaOf } from './tables/tables.js';
export { counterPrefix } from './write/numbering.js';
export {
  fillsWithEmptyList,
  isAlwaysThere,
  keepsUndeclared,
  requirementOf,
  writtenDefault,
} from './tables/presence.js';
export { idFieldOf, namesClass, plainStorageOf, type Storage, storageOf } from './tables/storage.js';
export { groupRows, type Joiner, RowOrder } from './query/in-memory.js';
