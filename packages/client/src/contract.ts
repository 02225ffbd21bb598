import type { DataRecord, InferInput, RecordId, Schema, ViewSchema } from 'omnischema';
import type { MissingFrom } from 'omnischema/conditions';
import type { HistoryEntry, Reading, Stored } from 'omnischema/store';

export interface RequestOptions {
  readonly signal?: AbortSignal | undefined;
}

interface ChangeOptions extends RequestOptions {
  /** The `_version` that the caller last saw. If the record has changed since, `ConflictError` is thrown. */
  readonly version?: number | undefined;
}

/** These are the server's to set. */
interface ReadOptions extends RequestOptions {
  readonly canReach?: never;
  readonly populateLimit?: never;
  readonly populateSizeLimit?: never;
}

/** With `Extract`, TypeScript 5 would expand the view for any schema at all, until it gave up. */
type Shown<Of extends Schema<unknown>> =
  ViewSchema<Of, 'public'> extends infer View extends Schema<unknown> ? View : never;
type Input<Of extends Schema<unknown>, View extends 'create' | 'update'> = InferInput<ViewSchema<Of, View>>;

/** A record as the API shows it: a store's, less the hidden fields. */
export type ClientRecord<Of extends Schema<unknown>, Populated extends string = never> = Stored<
  Shown<Of>,
  Populated
>;

/** The records of one schema, over HTTP. Its methods mean what those of a store's collection do. */
export interface ClientCollection<Of extends Schema<unknown> = Schema>
  extends Reading<Shown<Of>, ReadOptions> {
  create<Given extends DataRecord = DataRecord>(
    input: MissingFrom<Given, Input<Of, 'create'>> & Input<Of, 'create'> & { _type?: string },
    options?: RequestOptions,
  ): Promise<ClientRecord<Of>>;
  /**
   * Applies a JSON Merge Patch, or a function from the current record to the whole new one. The function is called
   * again if another writer comes first. Hidden fields keep their values.
   */
  update(
    id: RecordId,
    change: Input<Of, 'update'> | ((current: ClientRecord<Of>) => object),
    options?: ChangeOptions,
  ): Promise<ClientRecord<Of>>;
  /** Patches the record that has these values of a unique index, or else creates it with them. */
  upsert(
    uniqueValues: Input<Of, 'update'>,
    input: Input<Of, 'update'>,
    options?: RequestOptions,
  ): Promise<ClientRecord<Of>>;
  /** False if there was no such record. */
  remove(id: RecordId, options?: ChangeOptions): Promise<boolean>;
  /** Brings back a removed record, and all that went with it. */
  restore(id: RecordId, options?: ChangeOptions): Promise<ClientRecord<Of>>;
  /** Removes a live or removed record for good, with its history. */
  purge(id: RecordId, options?: ChangeOptions): Promise<boolean>;
  /** The writes to a record, oldest first. */
  history(id: RecordId, options?: RequestOptions): Promise<HistoryEntry[]>;
  /** The address of the file at a path such as `'lines.0.photo'`, for a link or an image. */
  fileUrl(id: RecordId, path: string): string;
  /** The content of that file. Throws `NotFoundError` if there is none. */
  openFile(id: RecordId, path: string, options?: RequestOptions): Promise<ReadableStream<Uint8Array>>;
}
