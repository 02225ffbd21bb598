import type { DataRecord } from 'omnischema';
import type { Document } from './document.js';
import type { Query, QueryOptions } from './query.js';

/** Where a record has a reference, a document has an id or another document. */
type Linked<Value> = unknown extends Value
  ? Value
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: Linked<Value[Index]> }
    : Value extends DataRecord
      ? '_id' extends keyof Value
        ? string extends keyof Value
          ? Value
          : CamoDocument<Omit<Value, '_id'>>
        : Value
      : Value;

/** A document of a schema whose records are `Data`. */
export type CamoDocument<Data = DataRecord> = Document & { [Key in keyof Data]: Linked<Data[Key]> };

/** Adds documents to what a reference takes. The schema's own type refuses them, as their `_id` may be `null`. */
type OrDocument<Value> = Value extends readonly (infer Item)[]
  ? readonly OrDocument<Item>[]
  : Value extends object
    ? '_id' extends keyof Value
      ? Value | Document
      : Value
    : Value;

/** The values for a new document. Keys that the schema does not declare are ignored. */
export type DocumentValues<Input> = { [Key in keyof Input]?: Input[Key] | OrDocument<Input[Key]> } & {
  _id?: string | number | null;
};

/** What `getCamoClass()` gives. A subclass may add methods, and hooks such as `preSave`. */
export interface CamoClass<Data = DataRecord, Input = DataRecord> {
  new (): CamoDocument<Data>;
  collectionName(): string;
  /** Unsaved documents, with their defaults. */
  create<Self>(this: new () => Self, values: readonly DocumentValues<Input>[]): Self[];
  create<Self>(this: new () => Self, values?: DocumentValues<Input>): Self;
  find<Self>(this: new () => Self, query?: Query, options?: QueryOptions): Promise<Self[]>;
  findOne<Self>(this: new () => Self, query?: Query, options?: QueryOptions): Promise<Self | null>;
  count(query?: Query): Promise<number>;
  /** Sets fields or paths of the first match, and gives it as it then is. With `upsert`, it creates one if none matches. */
  findOneAndUpdate<Self>(
    this: new () => Self,
    query: Query,
    values: DocumentValues<Input> & { readonly [path: `${string}.${string}`]: unknown },
    options?: QueryOptions & { readonly upsert?: boolean },
  ): Promise<Self | null>;
  /** Resolves to the number of records removed. */
  deleteOne(query?: Query): Promise<number>;
  deleteMany(query?: Query): Promise<number>;
}
