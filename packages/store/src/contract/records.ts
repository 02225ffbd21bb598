import type { DataRecord, Infer, InferInput, RecordId, Schema, StoredFile } from 'omnischema';

/** An editor shows the members of the result, and not how it was put together. */
export type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

export type OwnId<Data> = Data extends { id?: infer Declared }
  ? [Declared] extends [number | null | undefined]
    ? number
    : string
  : string;

/** The rest of each path that begins with `Key`: empty text for one that ends there. */
type Below<Paths, Key> = Paths extends `${Key & string}.${infer Rest}`
  ? Rest
  : Paths extends Key
    ? ''
    : never;

/** A selection that ends at a value takes all of it, as no selection does. */
type Deeper<Selected, Key> = '' extends Below<Selected, Key> ? never : Below<Selected, Key>;

/** The references on the way to a selected path are populated, also within a value that is selected whole. */
type Passed<Selected, Key> =
  '' extends Below<Selected, Key> ? Holders<Exclude<Below<Selected, Key>, ''>> : never;

/** Each path without its last key. */
type Holders<Paths> = Paths extends `${infer Head}.${infer Rest}`
  ? Rest extends `${string}.${string}`
    ? `${Head}.${Holders<Rest>}`
    : Head
  : '';

/** The first key of each path. */
type Heads<Paths> = Paths extends `${infer Head}.${string}` ? Head : Paths;

/** Most values are stored as they are, and this spares the compiler a closer look at them. */
type Scalar = string | number | boolean | Date | null | undefined;

type MappedFields<Data, Populated, Selected> = {
  [Key in keyof Data]: Data[Key] extends Scalar
    ? Data[Key]
    : StoredValue<Data[Key], Below<Populated, Key> | Passed<Selected, Key>, Deeper<Selected, Key>>;
} & {};

type StoredFields<Data, Populated, Selected> = MappedFields<
  [Selected] extends [never] ? Data : Pick<Data, Heads<Selected | Populated> & keyof Data>,
  Populated,
  Selected
>;

type StoredMember<Value, Populated, Selected> = Value extends Date | ((...values: never[]) => unknown)
  ? Value
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: StoredValue<Value[Index], Populated, Selected> }
    : Value extends DataRecord
      ? StoredFields<Value, Populated, Selected>
      : Value;

type StoredReference<Target, Populated, Selected> = [Populated | Selected] extends [never]
  ? OwnId<Target>
  : StoredData<Target, Populated, Selected, never>;

export type StoredValue<Value, Populated = never, Selected = never> = unknown extends Value
  ? Value
  : RecordId extends Value
    ?
        | StoredReference<Exclude<Value, RecordId | null | undefined>, Populated, Selected>
        | Extract<Value, null | undefined>
    : StoredMember<
        StoredFile extends Value ? Exclude<Value, { lastModified: number }> : Value,
        Populated,
        Selected
      >;

/** The fields that `populate` always fills: lists of the records that point here. */
type FilledKeys<Data, Key> = Key extends keyof Data
  ? NonNullable<Data[Key]> extends readonly unknown[]
    ? Key
    : never
  : never;

/** The fields that the store gives every record. */
type Stamped = { '~stamped': true } | { db: { sequence: true | object } };
type StampedKeys<Spec, Key = keyof Spec> = Key extends keyof Spec
  ? Spec[Key] extends Stamped
    ? Key
    : never
  : never;

type Having<Data, Always> = [Always] extends [never]
  ? Data
  : Omit<Data, Always & string> & Required<Pick<Data, Always & keyof Data>>;

type OwnFields<Data, Always> = string extends keyof Data
  ? Data
  : Having<[keyof Data & ('id' | '_id')] extends [never] ? Data : Omit<Data, 'id' | '_id'>, Always>;

type StoredData<Data, Populated, Selected, Stamped> = Flat<
  { id: OwnId<Data>; _version: number; _type?: string } & StoredFields<
    OwnFields<Data, Stamped | FilledKeys<Data, Heads<Populated | Selected>>>,
    Populated,
    Selected
  >
>;

/** A record as a store returns it. References are ids, except along the `Populated` and `Selected` paths. */
export type Stored<
  Of extends Schema<unknown> = Schema,
  Populated extends string = never,
  Selected extends string = never,
> = StoredData<Infer<Of>, Populated, Selected, StampedKeys<Of['~spec']>>;

type WithId<Input> = Input extends unknown ? Flat<Input & { id?: RecordId | null; _type?: string }> : never;

/** What `create` takes: the schema's input, which may bring its own `id` and, in a family, its `_type`. */
export type NewRecord<Of extends Schema<unknown>> =
  unknown extends InferInput<Of> ? unknown : WithId<InferInput<Of>>;
