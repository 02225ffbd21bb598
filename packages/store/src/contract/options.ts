// The options of a collection's methods, as wide as the run time takes them.
import type { Schema, Translate } from 'omnischema';
import type { Path } from 'omnischema/conditions';
import type { ConflictError, ForbiddenError } from '../support/errors.js';

/** Each path, such as `'customer.country'`, maps to a value or to operators; `$or`, `$and` and `$not` join conditions. */
export type Where = Readonly<Record<string, unknown>>;

/** A field that a query names, on one of the records that it passes. */
export interface Reach {
  readonly schema: Schema;
  readonly path: Path;
  /** The schema that the query goes on to, if it steps through this reference. */
  readonly target?: Schema | undefined;
}

export interface ReadOptions {
  /** With `db.softDelete`, reads the removed records alone, or together with the others. */
  readonly deleted?: 'only' | 'include' | undefined;
  /** Is asked about each field that the query names. One that it denies is refused as an unknown path is. */
  readonly canReach?: ((reach: Reach) => boolean | Promise<boolean>) | undefined;
}

export interface CountOptions extends ReadOptions {
  readonly where?: Where | undefined;
  /** Words that must each occur, in any case and with any accents, in one of the searched fields. */
  readonly search?: string | undefined;
  /** The paths to search. The default is the id and all text but secrets and what is `ui.exclude` or `writeOnly`. */
  readonly searchFields?: readonly string[] | undefined;
  /** Reads the values in `where` as typed text, as they come in a query string. */
  readonly convert?: boolean | undefined;
  /** The zone in which a date-time has its day. The default is the schema's, or else UTC. */
  readonly timeZone?: string | undefined;
}

export interface GetOptions<Populated extends string = never> extends ReadOptions {
  /** Paths of references and foreign-key fields, such as `'lines.product'` or `'customer.company'`. */
  readonly populate?: readonly Populated[] | undefined;
  /** The most records that `populate` may load. A query that needs more is refused before they are loaded. */
  readonly populateLimit?: number | undefined;
  /** The most characters of JSON that those records may come to. They are then loaded in pages, until one exceeds it. */
  readonly populateSizeLimit?: number | undefined;
  /** The only paths to read, besides `id` and `_version`. */
  readonly select?: readonly string[] | undefined;
}

export interface FindOptions<Populated extends string = never> extends CountOptions, GetOptions<Populated> {
  /** Such as `['-age', 'lastName']`. Ties, and all records by default, go by id. */
  readonly sort?: readonly string[] | undefined;
  /** Sorts text without regard to case and accents. */
  readonly collate?: boolean | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

export interface PageOptions<Populated extends string = never> extends FindOptions<Populated> {
  /** The `next` of the page before. An `offset` counts for the first page only. */
  readonly after?: string | undefined;
}

export interface Page<Item> {
  items: Item[];
  /** A cursor for `after`, or `undefined` on the last page. */
  next: string | undefined;
}

export type DateUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';
export type GroupKey = string | { readonly path: string; readonly unit?: DateUnit | undefined };
export type AggregateValue =
  | 'count'
  | { readonly count: string }
  | { readonly sum: string }
  | { readonly avg: string }
  | { readonly min: string }
  | { readonly max: string };

export interface AggregateOptions extends CountOptions {
  readonly by?: Readonly<Record<string, GroupKey>> | undefined;
  readonly values?: Readonly<Record<string, AggregateValue>> | undefined;
  /** Keeps the first groups, in the order of their keys. */
  readonly limit?: number | undefined;
}

export interface WriteOptions {
  /** Words the issues, as in `parse`. */
  readonly translate?: Translate | undefined;
}

export interface BatchOptions extends WriteOptions {
  /** Makes every check, `beforeWrite` included, but writes nothing and gives `[]`. */
  readonly dryRun?: boolean | undefined;
}

export interface ChangeOptions extends WriteOptions {
  /** The `_version` that the caller last saw. If the record has changed since, `ConflictError` is thrown. */
  readonly version?: number | undefined;
}

export interface RemoveOptions extends ChangeOptions {
  /**
   * Sees what `db.onDelete` is about to do to other records, if anything, and refuses by throwing. It runs in the
   * removal's transaction, so no other record can come to be affected.
   */
  readonly approve?: ((effects: RemovalPreview) => unknown) | undefined;
}

/** Some records of one schema. */
interface RecordGroup {
  readonly schema: Schema;
  readonly count: number;
  readonly ids: readonly (string | number)[];
}

/** What a removal would do to other records. */
export interface RemovalPreview {
  readonly removed: readonly RecordGroup[];
  /** The records that would stay, and lose a reference. */
  readonly cleared: readonly RecordGroup[];
  /** What the removal would throw, if other records or the policy stand in its way. Both lists are then empty. */
  readonly error?: ConflictError | ForbiddenError;
}

/** The records that `updateMany` and `removeMany` are for. `where: {}` is all of them. */
export interface Selection extends Omit<CountOptions, keyof ReadOptions> {
  readonly where: Where;
}

export interface LoadOptions {
  /** Says whether the data set's passwords are hashes, where the store cannot tell. */
  readonly passwords?: 'hashed' | 'plain' | undefined;
}

/** A part of a file, in bytes. Both ends are cut to the file's size. */
export interface OpenFileOptions {
  readonly start?: number | undefined;
  /** The first byte that is left out. */
  readonly end?: number | undefined;
}

export interface SweepOptions {
  /** In milliseconds; a day by default. A younger file may belong to a form that is still open. */
  readonly olderThan?: number | undefined;
}
