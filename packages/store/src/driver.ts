import type { DataRecord, Issue } from 'omnischema';
import type { ConditionTree, Path, Period } from 'omnischema/conditions';
import type { Search } from './query/flat-contract.js';
import type { Index } from './tables/indexes.js';
import type { Table } from './tables/tables.js';

/** Text, unless the schema declares an Integer `id`. Generated ids are 24 hex digits; an input may bring any text. */
export type Id = string | number;

/**
 * A record as drivers see it. References are ids, passwords are hashes, and an instance of a custom class is the
 * text that its type writes. A field with no value has no key. With single-table inheritance, it has a `_type`.
 */
export interface Row extends DataRecord {
  id: Id;
  /** It starts at 1. A driver reports 0 for a record that another program wrote without one. */
  _version: number;
}

/** A tree whose steps through references name the table that they lead to. */
export type Condition = ConditionTree<Path, Table>;

/** A record matches if all conditions hold. A search is among them. */
export interface Filter {
  readonly conditions: readonly Condition[];
  /** Only on its way to a flat driver. One that takes trees never gets it. */
  readonly search?: Search | undefined;
}

/** A step to the record of `table` whose id is at `path`, which has no list, if that record meets the conditions. */
export interface Join {
  readonly path: Path;
  readonly table: Table;
  readonly conditions: readonly Condition[];
}

/** One value for each record. The path has no list. */
export interface Column {
  /** Up to three steps, after which `path` starts. Where one finds no record, there is no value. */
  readonly via?: readonly Join[] | undefined;
  readonly path: Path;
}

/** Ascending, no value comes first, `false` before `true`, and text goes by code point. */
export interface SortKey extends Column {
  readonly descending: boolean;
  /** Only for text: `foldText` of the value takes its place, so values that fold alike are a tie. */
  readonly collate?: boolean | undefined;
}

export interface Query extends Filter {
  /** Empty if any order will do. Otherwise it ends in the record's own id, so that pages never overlap. */
  readonly sort: readonly SortKey[];
  /**
   * A stored value, or `null`, for each sort key; folded for a key with `collate`. Only the rows that come strictly
   * after it in the order are wanted. With an index on the keys, that must not read the earlier rows.
   */
  readonly after?: readonly unknown[] | undefined;
  /** The top-level fields that are needed, besides `id`, `_version` and `_type`. The store drops any others. */
  readonly fields?: readonly string[] | undefined;
  /** At least 1. */
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

/** Records with no value are a group, whose key is `null`. Text is taken in lower case if `path.ignoresCase`. */
export interface GroupKey extends Column {
  /** For a Date or DateTime: the key is the `Date` of `startOfPeriod(value, unit, timeZone)`. */
  readonly period?: { readonly unit: Period; readonly timeZone: string } | undefined;
}

/** `count` is of the records that have a value. The others give `null` if none has. `min` and `max` go as a sort does. */
export interface Measure extends Column {
  readonly operator: 'count' | 'sum' | 'min' | 'max';
  /** For `sum`: the values are added as the decimals that JavaScript prints, and the total may be given as text. */
  readonly exact?: boolean | undefined;
}

export interface Aggregation extends Filter {
  /** With none, there is exactly one group, even of no records. */
  readonly by: readonly GroupKey[];
  readonly measures: readonly Measure[];
  /** If there are more groups, any that many will do. */
  readonly limit: number;
}

/** Keys, minimums and maximums are in the form that a `Row` has them in. */
export interface Group {
  readonly keys: readonly unknown[];
  /** One for each measure. */
  readonly values: readonly unknown[];
}

export interface Batch {
  readonly table: Table;
  readonly rows: readonly Row[];
}

/**
 * Reads and writes, either each by itself or within one transaction. A driver never changes or keeps the rows it is
 * given, except that a write sets on them what the engine itself decided: a default, a generated value, the version
 * of a table with no such column. The rows that it returns are the caller's to change.
 *
 * A write that breaks a unique index, repeats an id or breaks a foreign key throws `ConstraintError`. The store
 * then works out which record and field are at fault. After a `TransientError` the store tries again.
 */
export interface DriverSession {
  /** Rows come with the stored keys that no schema declares, if the engine keeps such keys. */
  find(table: Table, query: Query): Promise<Row[]>;
  count(table: Table, filter: Filter): Promise<number>;
  /** The groups, in any order. Without it, the store reads the rows and groups them itself. */
  aggregate?(table: Table, aggregation: Aggregation): Promise<Group[]>;
  /** Writes all rows or none. They may point at each other in any order, across batches too. No batch is empty. */
  insert(batches: readonly Batch[]): Promise<void>;
  /**
   * Atomically replaces a record if its version is still that of `previous`, which is the row as it was last read or
   * written. `next` is the whole record, undeclared keys included. False if the record has changed or gone.
   */
  replace(table: Table, previous: Row, next: Row): Promise<boolean>;
  /** Atomically removes a record if its version is still that of `previous`. False if it has changed or gone. */
  remove(table: Table, previous: Row): Promise<boolean>;
  /**
   * At least the rows that hold `id` anywhere inside one of the top-level `fields`; the store sifts them. It is asked
   * about references that no path leads to, as in maps and unions. Without it the store reads the table, in id order.
   * With a `limit`, any that many of them will do.
   */
  findMentions?(table: Table, fields: readonly string[], id: Id, limit?: number): Promise<Row[]>;
}

/** An open transaction, which sees its own writes. The store makes one call on it at a time. */
export interface DriverTransaction extends DriverSession {
  /**
   * Takes exclusive locks, across processes, until the transaction ends. Afterwards reads must see all that earlier
   * holders committed; where a snapshot is too old for that, it throws `TransientError`. Writing a row for each name
   * does both. Names are short, distinct and sorted, and come from a bounded set, so such rows need no clearing.
   * An engine that runs one transaction at a time leaves this out.
   */
  lock?(names: readonly string[]): Promise<void>;
  /**
   * Adds to a stored counter, which starts at 0, and gives its new value. `amount` may be 0 or negative. The counter is
   * locked until the transaction ends, and rolls back with it. A name has at most 255 characters.
   */
  increment(name: string, amount: number): Promise<number>;
  /** The next numbers of a sequence that the engine keeps itself, such as a `serial` column. `undefined` if it keeps none at this path. */
  drawNumbers?(table: Table, path: Path, count: number): Promise<readonly number[] | undefined>;
  /**
   * Undoes what `work` wrote if it throws. Calls nest, and only `work` makes calls meanwhile. A transaction that has
   * this also stays usable after a `ConstraintError`, with nothing of the refused write left.
   *
   * Without it, the store checks constraints before it writes, undoes writes by their opposites, and begins the
   * transaction again after a `ConstraintError`.
   */
  savepoint?<Result>(work: () => Promise<Result>): Promise<Result>;
}

/**
 * The least that a transaction needs. `snapshot`: all reads see one state, and writing a record that has changed since
 * throws `TransientError`. `committed`: each read sees what is committed by then.
 */
export type Isolation = 'snapshot' | 'committed';

/**
 * What an engine supplies to become a store. `createStore` does the rest: it validates, checks references, hashes,
 * scopes, populates and retries. A write outside a transaction resolves only once it is durable.
 */
export interface Driver extends DriverSession {
  /** Tells it from a driver that takes only a flat list of conditions. */
  readonly takesTrees: true;
  /**
   * The rows of `find`, in batches and in bounded memory, at a cost in step with their number. The reader may write
   * between batches, or leave early. Without it, when it gives `undefined`, and in a transaction, the store reads
   * pages with `after`.
   */
  stream?(table: Table, query: Query): AsyncIterable<Row[]> | undefined;
  /** Creates the missing tables and indexes. It is called on opening, and with all tables after each `include`. */
  prepare(tables: readonly Table[]): Promise<void>;
  close(): Promise<void>;
  /** What the engine cannot hold in a valid record, such as a NUL in text. It is asked before each write. */
  check?(table: Table, row: Row): readonly Issue[] | undefined;
  /** False for a unique index that the engine cannot keep. The store then checks it, under a lock. */
  enforces?(table: Table, index: Index): boolean;
  /**
   * True if a foreign key guards the reference at this path, at each write and not only on commit: against a missing
   * target, and against the removal of its target. The store then spares its own queries and locks.
   */
  enforcesReference?(table: Table, path: Path): boolean;
  /**
   * Calls `work` once. It commits durably if that resolves, and otherwise rolls back and throws the same error. Until
   * the commit, nobody else sees any of its writes.
   */
  transaction?:
    | (<Result>(
        work: (transaction: DriverTransaction) => Promise<Result>,
        isolation: Isolation,
      ) => Promise<Result>)
    | undefined;
  /**
   * The most rows that a transaction can hold, or that `insert` writes atomically without one. Before a larger insert
   * the store checks every constraint, so that a refusal has nothing to undo, and locks within this process only.
   * It does the same after a `TransactionSizeError`, unless the insert is part of a larger transaction.
   */
  readonly maxAtomicRows?: number | undefined;
  /** For a driver without `transaction`: a sentence that tells users how to get transactions. */
  readonly transactionAdvice?: string | undefined;
  /** Methods to add to the store and to all that derive from it. `current` gives the transaction that a call joins. */
  extend?(current: () => DriverTransaction | undefined): object;
}
