import type { DataRecord, Infer, InferInput, RecordId, Schema, StoredFile } from 'omnischema';

/** An editor shows the members of the result, and not how it was put together. */
export type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

type OwnId<Data> = Data extends { id?: infer Declared }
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

type Kept<Key, Selected> = [Selected] extends [never]
  ? Key
  : [Below<Selected, Key>] extends [never]
    ? never
    : Key;

type StoredFields<Data, Populated, Selected> = {
  [Key in keyof Data as Kept<Key, Selected>]: StoredValue<
    Data[Key],
    Below<Populated, Key>,
    Deeper<Selected, Key>
  >;
} & {};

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
type FilledKeys<Data, Paths> = keyof {
  [Key in keyof Data as [Below<Paths, Key>] extends [never]
    ? never
    : NonNullable<Data[Key]> extends readonly unknown[]
      ? Key
      : never]: true;
};

/** The fields that the store gives every record. */
type StampedKeys<Spec> = {
  [Key in keyof Spec]: Spec[Key] extends { '~stamped': true } | { db: { sequence: true | object } }
    ? Key
    : never;
}[keyof Spec];

type Having<Data, Always extends keyof Data> = [Always] extends [never]
  ? Data
  : Omit<Data, Always> & Required<Pick<Data, Always>>;

type OwnFields<Data, Always> = string extends keyof Data
  ? Data
  : Omit<Having<Data, Always & keyof Data>, 'id' | '_id'>;

type StoredData<Data, Populated, Selected, Stamped> = Flat<
  { id: OwnId<Data>; _version: number; _type?: string } & StoredFields<
    OwnFields<Data, Stamped | FilledKeys<Data, Populated | Selected>>,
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
