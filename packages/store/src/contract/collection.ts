import type { DataRecord, RecordId, Schema, StoredFile } from 'omnischema';
import type { CheckedWhere, Inferring, MissingFrom, Queried } from 'omnischema/conditions';
import type { HistoryEntry } from '../history/entries.js';
import type { Permissions, ViewName } from '../policies/permissions.js';
import type { Action } from '../support/errors.js';
import type { Aggregated, Anything, Checked, CheckedInput, Found, InputOwner, Owner } from './checked.js';
import type {
  AggregateOptions,
  BatchOptions,
  ChangeOptions,
  CountOptions,
  FindOptions,
  GetOptions,
  OpenFileOptions,
  Page,
  PageOptions,
  RemovalPreview,
  RemoveOptions,
  Selection,
  Where,
  WriteOptions,
} from './options.js';
import type { NewRecord, Stored } from './records.js';

/**
 * The methods that read. Their type arguments are inferred: `Given` is the options' literal type, against which `Data`
 * and `Spec` check each path and value. `Populated` is for callers who name the populated paths themselves.
 * `More` are further options, such as those of a client.
 */
export interface Reading<Of extends Schema<unknown> = Schema, More = {}> {
  readonly schema: Of;
  /** `null` if there is no such record. */
  get<
    Populated extends string = never,
    const Given extends GetOptions<string> = GetOptions<Populated>,
    Data = unknown,
    Spec = unknown,
  >(
    this: Owner<Data, Spec>,
    id: RecordId,
    options?: Checked<GetOptions<string> & More, Given, Data, Spec>,
  ): Promise<Found<Of, Given> | null>;
  find<
    Populated extends string = never,
    const Given extends FindOptions<string> = FindOptions<Populated>,
    Data = unknown,
    Spec = unknown,
  >(
    this: Owner<Data, Spec>,
    options?: Checked<FindOptions<string> & More, Given, Data, Spec>,
  ): Promise<Found<Of, Given>[]>;
  /** The first record that `find` would give, or `null`. */
  findOne<const Given extends FindOptions<string> = FindOptions, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    options?: Checked<FindOptions<string> & More, Given, Data, Spec>,
  ): Promise<Found<Of, Given> | null>;
  /** Any page costs as much as the first. */
  page<const Given extends PageOptions<string> = PageOptions, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    options?: Checked<PageOptions<string> & More, Given, Data, Spec>,
  ): Promise<Page<Found<Of, Given>>>;
  /** The records that `find` would give, in bounded memory. */
  stream<const Given extends FindOptions<string> = FindOptions, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    options?: Checked<FindOptions<string> & More, Given, Data, Spec>,
  ): AsyncIterable<Found<Of, Given>>;
  count<const Given extends CountOptions = CountOptions, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    options?: Checked<CountOptions & More, Given, Data, Spec>,
  ): Promise<number>;
  /** One row for each group, ordered by its keys. Without `by` there is one row. */
  aggregate<const Given extends AggregateOptions = AggregateOptions, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    options: Checked<AggregateOptions & More, Given, Data, Spec>,
  ): Promise<Aggregated<Given, Data, Spec>[]>;
}

type Edit<Of extends Schema<unknown>> = (current: Stored<Of>) => object;

/** A file on its way in. A web `File` is one. */
export interface Upload {
  readonly name: string;
  stream(): AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;
}

/** A file's content, with the value that it belongs to. */
export type FileContent = ReadableStream<Uint8Array> & { readonly file: StoredFile };

/** The records of one schema. Bad data and bad queries throw `ValidationError`. */
export interface Collection<Of extends Schema<unknown> = Schema> extends Reading<Of> {
  create<Given extends DataRecord = DataRecord>(
    input: MissingFrom<Given, NewRecord<Of>> & NewRecord<Of>,
    options?: WriteOptions,
  ): Promise<Stored<Of>>;
  /** Writes all or none. The path of each issue begins with the position of its input. */
  createMany(inputs: readonly NewRecord<Of>[], options?: BatchOptions): Promise<Stored<Of>[]>;
  /**
   * Applies a JSON Merge Patch, or a function from the current record to the whole new one, and validates the result.
   * The function is called again if another writer comes first. Throws `NotFoundError` if there is no such record.
   */
  update<const Given extends Anything = Anything, Input = unknown, Spec = unknown, Converts = unknown>(
    this: InputOwner<Input, Spec, Converts>,
    id: RecordId,
    change: Edit<Of> | CheckedInput<Given, Input, Spec, Converts>,
    options?: ChangeOptions,
  ): Promise<Stored<Of>>;
  /** False if there was no such record. Throws `ConflictError` if others point at it and restrict its removal. */
  remove(id: RecordId, options?: RemoveOptions): Promise<boolean>;
  /** What removing these records together would do. It only reads, and calls no hook. */
  previewRemoval(ids: readonly RecordId[]): Promise<RemovalPreview>;
  /** Patches the record that has these values of its id or of a unique index, or else creates it with them. */
  upsert<
    const Unique extends Where = Where,
    const Given extends Anything = Anything,
    Input = unknown,
    Spec = unknown,
    Converts = unknown,
  >(
    this: InputOwner<Input, Spec, Converts>,
    uniqueValues: Where & Inferring<Unique, CheckedWhere<Queried<Input, Spec>, Unique>>,
    input: CheckedInput<Given, Input, Spec, Converts>,
    options?: WriteOptions,
  ): Promise<Stored<Of>>;
  /** As `update`, for each selected record: all or none. It gives their number. */
  updateMany<
    const Chosen extends Selection = Selection,
    const Given extends Anything = Anything,
    Input = unknown,
    Spec = unknown,
    Converts = unknown,
  >(
    this: InputOwner<Input, Spec, Converts>,
    selection: Checked<Selection, Chosen, Input, Spec>,
    change: Edit<Of> | CheckedInput<Given, Input, Spec, Converts>,
    options?: WriteOptions,
  ): Promise<number>;
  /** Removes all selected records or none. It gives their number, without those that the removal cascades to. */
  removeMany<const Chosen extends Selection = Selection, Data = unknown, Spec = unknown>(
    this: Owner<Data, Spec>,
    selection: Checked<Selection, Chosen, Data, Spec>,
    options?: WriteOptions,
  ): Promise<number>;
  /** Brings back a removed record, and all that went with it. Throws `NotFoundError` if the bin has none. */
  restore(id: RecordId, options?: RemoveOptions): Promise<Stored<Of>>;
  /** Removes a live or removed record for good, with its history. */
  purge(id: RecordId, options?: RemoveOptions): Promise<boolean>;
  /** With `db.history`, the writes to a record, oldest first. */
  history(id: RecordId): Promise<HistoryEntry[]>;
  /** Whether the user may do this to the stored record, or create this input. Without one: to any record. */
  can(action: Action, record?: RecordId | object): Promise<boolean>;
  /** The ids of those stored records for which `can` is true, in the order given. It makes one query. */
  permitted(action: Exclude<Action, 'create'>, ids: readonly RecordId[]): Promise<RecordId[]>;
  readonly permissions: Permissions;
  /** `schema.view(name)` without the fields that are kept from the user. */
  view(name: ViewName): Schema;
  /** The content of the file at a path such as `'lines.0.photo'`. Throws `NotFoundError` if there is none. */
  openFile(id: RecordId, path: string, options?: OpenFileOptions): Promise<FileContent>;
  /** Streams a file into the storage ahead of a write, which takes the result as the value at `path`. */
  stageFile(path: string, upload: Upload, options?: WriteOptions): Promise<StoredFile>;
  /** Deletes a staged file that no write is going to take. */
  discardFile(staged: StoredFile): Promise<void>;
}
