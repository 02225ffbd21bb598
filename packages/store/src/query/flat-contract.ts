// The contract of a driver that takes a flat list of conditions, and no trees.
import type { Path } from 'omnischema/conditions';
import type { Driver, DriverSession, DriverTransaction, Isolation, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

/**
 * A path yields no value, one, or (through lists) many; `null` is no value. `in` and the comparisons hold if any of
 * them fits. `notIn` holds exactly when `in` does not, so it matches records with no value unless `orEmpty`.
 */
export type FlatCondition =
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
export interface FlatFilter {
  readonly conditions: readonly FlatCondition[];
  readonly search?: Search | undefined;
}

/** Ascending, no value comes first, `false` before `true`, and text goes by code point. The path has no list. */
export interface FlatSortKey {
  readonly path: Path;
  readonly descending: boolean;
}

export interface FlatQuery extends FlatFilter {
  /** Empty if any order will do. Otherwise it ends in the id, so that pages never overlap. */
  readonly sort: readonly FlatSortKey[];
  /** At least 1. */
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

interface FlatQueries {
  /** Rows come with the stored keys that no schema declares, if the engine keeps such keys. */
  find(table: Table, query: FlatQuery): Promise<Row[]>;
  count(table: Table, filter: FlatFilter): Promise<number>;
}

type TreeMembers = keyof FlatQueries | 'aggregate' | 'stream' | 'takesTrees';

export interface FlatSession extends Omit<DriverSession, TreeMembers>, FlatQueries {}

export interface FlatTransaction extends Omit<DriverTransaction, TreeMembers>, FlatQueries {}

/** As `TreeDriver`, whose comments specify it. What a flat list cannot say, the store works out from the rows. */
export interface FlatDriver extends Omit<Driver, TreeMembers | 'transaction' | 'extend'>, FlatQueries {
  transaction?:
    | (<Result>(
        work: (transaction: FlatTransaction) => Promise<Result>,
        isolation: Isolation,
      ) => Promise<Result>)
    | undefined;
  extend?(current: () => FlatTransaction | undefined): object;
}
