import type { DataRecord, Infer, InferInput, Issue, RecordId, Schema, Schemas, Translate } from 'omnischema';

type OwnId<Data> = Data extends { id?: infer Declared }
  ? [Declared] extends [number | null | undefined]
    ? number
    : string
  : string;

type Below<Paths, Key> = Paths extends `${Key & string}.${infer Rest}`
  ? Rest
  : Paths extends Key
    ? ''
    : never;

type StoredFields<Data, Paths> = { [Key in keyof Data]: StoredValue<Data[Key], Below<Paths, Key>> };

type StoredReference<Target, Paths> = [Paths] extends [never] ? OwnId<Target> : StoredData<Target, Paths>;

type StoredMember<Value, Paths> = Value extends Date | ((...values: never[]) => unknown)
  ? Value
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: StoredValue<Value[Index], Paths> }
    : Value extends DataRecord
      ? StoredFields<Value, Paths>
      : Value;

type StoredValue<Value, Paths> = unknown extends Value
  ? Value
  : RecordId extends Value
    ? StoredReference<Exclude<Value, RecordId | null | undefined>, Paths> | Extract<Value, null | undefined>
    : StoredMember<Value, Paths>;

/** The fields that `populate` always fills: lists of the records that point here. */
type Filled<Data, Paths> = {
  [Key in keyof Data as [Below<Paths, Key>] extends [never]
    ? never
    : NonNullable<Data[Key]> extends readonly unknown[]
      ? Key
      : never]-?: object | null;
};

type StoredData<Data, Paths> = {
  id: OwnId<Data>;
  _version: number;
  _type?: string;
} & StoredFields<string extends keyof Data ? Data : Omit<Data, 'id' | '_id'>, Paths> &
  Filled<Data, Paths>;

/** A record as a store returns it. References are ids, except along the `Populated` paths. */
export type Stored<Of extends Schema<unknown> = Schema, Populated extends string = never> = StoredData<
  Infer<Of>,
  Populated
>;

/** What `create` takes: the schema's input, which may bring its own `id` and, in a family, its `_type`. */
export type NewRecord<Of extends Schema<unknown>> =
  unknown extends InferInput<Of> ? unknown : InferInput<Of> & { id?: RecordId | null; _type?: string };

/** Each path, such as `'address.city'`, maps to a value or to `{ gt, gte, lt, lte, in, ne }`. `null` is no value. */
export type Where = Readonly<Record<string, unknown>>;

export interface CountOptions {
  readonly where?: Where | undefined;
  /** Words that must each occur, in any case, in one of the searched fields. */
  readonly search?: string | undefined;
  /** The paths to search. The default is every text field but passwords and those marked `ui.exclude`. */
  readonly searchFields?: readonly string[] | undefined;
  /** Reads the values in `where` as typed text, as they come in a query string. */
  readonly convert?: boolean | undefined;
  /** The zone in which a date-time has its day. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** With `db.softDelete`, reads the removed records alone, or together with the others. */
  readonly deleted?: 'only' | 'include' | undefined;
}

export interface GetOptions<Populated extends string = never> {
  /** Paths of references and foreign-key fields, such as `'lines.product'` or `'customer.company'`. */
  readonly populate?: readonly Populated[] | undefined;
  /** The most records that `populate` may load. A query that needs more is refused before they are loaded. */
  readonly populateLimit?: number | undefined;
  /** The most characters of JSON that those records may come to. They are then loaded in pages, until one exceeds it. */
  readonly populateSizeLimit?: number | undefined;
}

export interface FindOptions<Populated extends string = never> extends CountOptions, GetOptions<Populated> {
  /** Such as `['-age', 'lastName']`. Ties, and all records by default, go by id. */
  readonly sort?: readonly string[] | undefined;
  /** Sorts text without regard to case and accents. */
  readonly collate?: boolean | undefined;
  /** The only paths to read, besides `id` and `_version`. */
  readonly select?: readonly string[] | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

export interface PageOptions<Populated extends string = never>
  extends Omit<FindOptions<Populated>, 'offset'> {
  /** The `next` of the page before. */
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
  | { readonly sum: string }
  | { readonly avg: string }
  | { readonly min: string }
  | { readonly max: string };

export interface AggregateOptions extends CountOptions {
  readonly by?: Readonly<Record<string, GroupKey>> | undefined;
  readonly values: Readonly<Record<string, AggregateValue>>;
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
  /** Why other records stand in its way, if they do. Both lists are then empty. */
  readonly refusal?: string;
}

/** The records that `updateMany` and `removeMany` are for. `where: {}` is all of them. */
export interface Selection extends CountOptions {
  readonly where: Where;
}

export interface LoadOptions {
  /** Says whether the data set's passwords are hashes, where the store cannot tell. */
  readonly passwords?: 'hashed' | 'plain' | undefined;
}

/** The records of one schema. Bad data and bad queries throw `ValidationError`. */
export interface Collection<Of extends Schema<unknown> = Schema> {
  readonly schema: Of;
  create(input: NewRecord<Of>, options?: WriteOptions): Promise<Stored<Of>>;
  /** Writes all or none. The path of each issue begins with the position of its input. */
  createMany(inputs: readonly NewRecord<Of>[], options?: BatchOptions): Promise<Stored<Of>[]>;
  /** `null` if there is no such record. */
  get<const Populated extends string = never>(
    id: RecordId,
    options?: GetOptions<Populated>,
  ): Promise<Stored<Of, Populated> | null>;
  find<const Populated extends string = never>(
    options?: FindOptions<Populated>,
  ): Promise<Stored<Of, Populated>[]>;
  /** The first record that `find` would give, or `null`. */
  findOne<const Populated extends string = never>(
    options?: FindOptions<Populated>,
  ): Promise<Stored<Of, Populated> | null>;
  /** Any page costs as much as the first. */
  page<const Populated extends string = never>(
    options: PageOptions<Populated>,
  ): Promise<Page<Stored<Of, Populated>>>;
  /** The records that `find` would give, in bounded memory. */
  stream<const Populated extends string = never>(
    options?: FindOptions<Populated>,
  ): AsyncIterable<Stored<Of, Populated>>;
  /** One row for each group, ordered by its keys. Without `by` there is one row. */
  aggregate(options: AggregateOptions): Promise<DataRecord[]>;
  count(options?: CountOptions): Promise<number>;
  /** Replaces a record with what `edit` makes of it. `edit` is called again if another writer comes first. */
  update(id: RecordId, edit: (current: Stored<Of>) => object, options?: ChangeOptions): Promise<Stored<Of>>;
  /** Applies a JSON Merge Patch and validates the whole. Throws `NotFoundError` if there is no such record. */
  update(id: RecordId, patch: unknown, options?: ChangeOptions): Promise<Stored<Of>>;
  /** False if there was no such record. Throws `ConflictError` if others point at it and restrict its removal. */
  remove(id: RecordId, options?: RemoveOptions): Promise<boolean>;
  /** What removing these records together would do. It only reads, and calls no hook. */
  previewRemoval(ids: readonly RecordId[]): Promise<RemovalPreview>;
  /** Patches the record that has these values of its id or of a unique index, or else creates it with them. */
  upsert(uniqueValues: Where, input: object, options?: WriteOptions): Promise<Stored<Of>>;
  /** Replaces each selected record with what `edit` makes of it: all or none. It gives their number. */
  updateMany(
    selection: Selection,
    edit: (current: Stored<Of>) => object,
    options?: WriteOptions,
  ): Promise<number>;
  /** Patches and validates each selected record: all or none. It gives their number. */
  updateMany(selection: Selection, patch: unknown, options?: WriteOptions): Promise<number>;
  /** Removes all selected records or none. It gives their number, without those that the removal cascades to. */
  removeMany(selection: Selection, options?: WriteOptions): Promise<number>;
}

/** Lists of records by schema name, as `mockDataset` gives. */
export type Dataset = Readonly<Record<string, readonly unknown[]>>;

export interface Store {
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
  scoped(values: Readonly<Record<string, unknown>>): Store;
  /** Adds schemas to an open store, replacing those of the same names. */
  include(schemas: Schemas): Promise<void>;
  /** Waits for the operations under way, then releases the files or connections, for all scopes. */
  close(this: void): Promise<void>;
}

/** A store whose calls belong to one transaction. */
export interface Transaction extends Store {
  /** Calls `callback` once, after the commit, and never if this part of the transaction is undone. */
  afterCommit(callback: () => unknown): void;
}

export type Write =
  | { readonly action: 'create'; readonly previous: undefined; readonly next: DataRecord }
  | { readonly action: 'update'; readonly previous: DataRecord; readonly next: DataRecord }
  | { readonly action: 'remove'; readonly previous: DataRecord; readonly next: undefined };

export interface WriteContext {
  readonly schema: Schema;
  /** Whom the store acts for, as given to `as`. */
  readonly user: unknown;
  /** The store, with the scope and user of the write. */
  readonly store: Store;
}

export type WriteEvent = Write & WriteContext;

export type AfterWriteEvent = WriteEvent & { readonly store: Transaction };

/** An issue from `beforeWrite`. It has the code `rule` and concerns the whole record, unless it says otherwise. */
export type HookIssue = Pick<Issue, 'message'> & Partial<Issue>;

export type BeforeWriteResult = DataRecord | readonly HookIssue[] | { issues: readonly HookIssue[] } | void;

export interface StoreOptions {
  /** Sees each valid record before it is written. It may change `next`, return another record, or return issues. */
  readonly beforeWrite?: ((event: WriteEvent) => BeforeWriteResult | Promise<BeforeWriteResult>) | undefined;
  /** Sees each record as it was written, in the write's transaction. It undoes the write by throwing. */
  readonly afterWrite?: ((event: AfterWriteEvent) => unknown) | undefined;
  /** Replaces scrypt. */
  readonly hashPassword?: ((text: string) => string | Promise<string>) | undefined;
}
