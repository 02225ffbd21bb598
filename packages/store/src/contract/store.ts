import type { Schema, Schemas } from 'omnischema';
import type { Inferring, IsNear, PassIf } from 'omnischema/conditions';
import type { Collection } from './collection.js';
import type { LoadOptions, SweepOptions, Where } from './options.js';

/** Lists of records by schema name, as `mockDataset` gives. */
export type Dataset = Readonly<Record<string, readonly unknown[]>>;

type NamesOf<Given> = Given extends { readonly '~spec': infer Spec }
  ? unknown extends Spec
    ? string
    : keyof Spec & string
  : unknown extends Given
    ? string
    : never;

/** The names of the fields in what a store is opened with: a schema, a list of them, or a module. */
export type FieldNamesIn<Given> =
  Given extends Schema<unknown>
    ? NamesOf<Given>
    : NamesOf<Given extends readonly unknown[] ? Given[number] : Given[keyof Given]>;

type IsWide<Names> = Names extends unknown ? (string extends Names ? true : false) : never;
type Misspelling<Key, Name> = Name extends string
  ? IsNear<Key, Name> extends true
    ? `${Key & string} is not a field. Did you mean ${Name}?`
    : never
  : never;

/** Only a near miss is sure to be wrong: the field may be one of a schema that is referred to, or included later. */
type CheckedScope<Names, Given> = {
  readonly [Key in keyof Given]: Key extends Names
    ? unknown
    : [Misspelling<Key, Names>] extends [never]
      ? unknown
      : Misspelling<Key, Names>;
};

/** `Names` are those of the fields that it was opened with. */
export interface Store<Names = string> {
  /** The named schemas that it was opened with, and all that they refer to. */
  readonly schemas: readonly Schema[];
  collection<Of extends Schema<unknown>>(schema: Of): Collection<Of>;
  /** Writes all records or none. They may point at each other, and keep their ids and timestamps. */
  load(dataset: Dataset, options?: LoadOptions): Promise<void>;
  /**
   * Keeps all that `work` writes, or none of it if it throws. After a conflict with another transaction, `work` is
   * called again, so put other effects in `afterCommit`.
   *
   * @example
   * await store.transaction(async (tx) => {
   *   await tx.collection(Account).update(from, (account) => ({ ...account, balance: account.balance - 10 }));
   *   await tx.collection(Account).update(to, (account) => ({ ...account, balance: account.balance + 10 }));
   * });
   */
  transaction<Result>(work: (tx: this & Transaction) => Result | Promise<Result>): Promise<Result>;
  /** The same store, acting for someone. Hooks get the `user`. */
  as(user: unknown): this;
  /** The same data, with each schema that has these fields confined to these values. */
  scoped<Given = Where>(
    values: Where & Inferring<Given, CheckedScope<Names, Given> | PassIf<IsWide<Names | keyof Given>, Where>>,
  ): Store<Names>;
  /** Adds schemas to an open store, replacing those of the same names. */
  include(schemas: Schemas): Promise<void>;
  /** Deletes the files that no record holds, as abandoned forms and crashes leave them. It gives their number. */
  sweepFiles(options?: SweepOptions): Promise<number>;
  /** Waits for the operations under way, then releases the files or connections, for all scopes. */
  close(this: void): Promise<void>;
}

/** A store whose calls belong to one transaction. */
export interface Transaction extends Store {
  /** Calls `callback` once, after the commit, and never if this part of the transaction is undone. */
  afterCommit(callback: () => unknown): void;
  /** True only once for each key in a scope, across processes, so that a repeated request takes effect once. */
  claim(key: string): Promise<boolean>;
}
