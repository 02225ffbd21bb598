import type { DataRecord, Issue } from 'omnischema';
import type { Path } from './tables/paths.js';
import type { Index, Table } from './tables/tables.js';

/** Text, unless the schema declares an Integer `id`. Generated ids are 24 hex digits; an input may bring any text. */
export type Id = string | number;

/**
 * A record as drivers see it. References are ids, passwords are hashes, and an instance of a custom class is the
 * text that its type writes. A field with no value has no key. Records of a family have a `_type`.
 */
export interface Row extends DataRecord {
  id: Id;
  /** It starts at 1. A driver reports 0 for a record that another program wrote without one. */
  _version: number;
}

/**
 * A path yields no value, one, or (through lists) many; `null` is no value. `in` and the comparisons hold if any of
 * them fits. `notIn` holds exactly when `in` does not, so it matches records with no value unless `orEmpty`.
 */
export type Condition =
  | {
      readonly path: Path;
      readonly operator: 'in' | 'notIn';
      /** Of the field's type and never `null`; in lower case if `path.ignoresCase`. There may be none, or 100,000. */
      readonly values: readonly unknown[];
      /** `in` also holds if the path yields no value. */
      readonly orEmpty: boolean;
    }
  | { readonly path: Path; readonly operator: 'gt' | 'gte' | 'lt' | 'lte'; readonly value: unknown };

/** Each term is literal text that occurs, in any case, in a value at one of the paths. Neither list is empty. */
export interface Search {
  readonly terms: readonly string[];
  readonly paths: readonly Path[];
}

/** A record matches if all conditions and the search hold. */
export interface Filter {
  readonly conditions: readonly Condition[];
  readonly search?: Search | undefined;
}

/** Ascending, no value comes first, `false` before `true`, and text goes by code point. The path has no list. */
export interface SortKey {
  readonly path: Path;
  readonly descending: boolean;
}

export interface Query extends Filter {
  /** Empty if any order will do. Otherwise it ends in the id, so that pages never overlap. */
  readonly sort: readonly SortKey[];
  /** At least 1. */
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

export interface Batch {
  readonly table: Table;
  readonly rows: readonly Row[];
}

/**
 * What an engine supplies to become a store. `createStore` does the rest: it validates, checks references, hashes,
 * scopes, populates and retries. A driver never changes or keeps the rows it is given, and the rows it returns are
 * the caller's to change. A write resolves only once it is durable.
 *
 * A write that breaks a unique index, repeats an id or breaks a foreign key throws `ConstraintError`. The store
 * then works out which record and field are at fault.
 */
export interface Driver {
  /** Creates the missing tables and indexes. It is called on opening, and with all tables after each `include`. */
  prepare(tables: readonly Table[]): Promise<void>;
  /** Rows come with the stored keys that no schema declares, if the engine keeps such keys. */
  find(table: Table, query: Query): Promise<Row[]>;
  count(table: Table, filter: Filter): Promise<number>;
  /** Writes all rows or none. They may point at each other in any order, across batches too. No batch is empty. */
  insert(batches: readonly Batch[]): Promise<void>;
  /**
   * Atomically replaces a record if its version is still that of `previous`, the very row that `find` returned.
   * `next` is the whole record, undeclared keys included. False if the record has changed or gone.
   */
  replace(table: Table, previous: Row, next: Row): Promise<boolean>;
  /** Atomically removes a record if its version is still that of `previous`. False if it has changed or gone. */
  remove(table: Table, previous: Row): Promise<boolean>;
  close(): Promise<void>;
  /** What the engine cannot hold in a valid record, such as a NUL in text. It is asked before each write. */
  check?(table: Table, row: Row): readonly Issue[] | undefined;
  /** False for a unique index that the engine cannot keep. The store then checks it, safely within one process. */
  enforces?(table: Table, index: Index): boolean;
}
