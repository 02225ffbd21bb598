import type { RecordId } from '../runtime/identity.js';
import type { IsLiteral, PassIf } from './literals.js';

/** One of a field's values: the value itself, or an item of a list. */
export type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value;

/** The record that a path goes on in: an embedded one, a map, or the target of a reference. */
export type Inside<Value> = Exclude<ItemOf<Value>, RecordId | Date | boolean | null | undefined>;

interface StoreKeys {
  id: RecordId;
  _version: number;
  _type: string;
}

/** A record that has a `_type` may have more fields than the compiler knows. */
type Member<Data, Key> = Key extends 'id'
  ? RecordId
  : Key extends keyof Data
    ? Data[Key]
    : Key extends keyof StoreKeys
      ? StoreKeys[Key]
      : '_type' extends keyof Data
        ? unknown
        : never;

/** The type of what a dotted path leads to, or `never` if there is no such path. */
export type ValueAt<Data, Path> = unknown extends Data
  ? unknown
  : [Data] extends [never]
    ? never
    : Path extends `${infer Head}.${infer Rest}`
      ? Head extends keyof Data
        ? ValueAt<Inside<Data[Head]>, Rest>
        : Member<Data, Path>
      : Member<Data, Path>;

/** The compiler quotes this in its error. */
export type NoSuchPath<Path> = `${Path & string} is not a field.`;

type IsPath<Data, Path> = Path extends unknown
  ? IsLiteral<Path> extends true
    ? [ValueAt<Data, Path>] extends [never]
      ? false
      : true
    : true
  : never;

/** A field's name that the editor can offer. */
export type Suggested<Data> = string extends keyof Data ? never : keyof Data & string;

type Leading<Data, Path> = Path extends unknown ? (IsPath<Data, Path> extends true ? Path : never) : never;
type IsWide<Path> = Path extends unknown ? (string extends Path ? true : false) : never;

type Except<Data, Path, Unfit> = [Unfit] extends [never]
  ? Path
  : Path extends unknown
    ? [ValueAt<Data, Path>] extends [never]
      ? Path
      : [ValueAt<Data, Path>] extends [Unfit | null | undefined]
        ? never
        : Path
    : never;

/** Those of `Path` that lead somewhere in `Data`, and the names of its fields, unless their values are `Unfit`. */
export type CheckedPath<Data, Path, Unfit = never> =
  Except<Data, Leading<Data, Path> | Suggested<Data>, Unfit> | PassIf<IsWide<Path>, string>;

type Unsigned<Key> = Key extends `-${infer Path}` ? Path : Key;

/** As `CheckedPath`, for keys that may begin with a minus. */
export type CheckedSortKey<Data, Key> =
  | CheckedPath<Data, Unsigned<Key>>
  | `-${Leading<Data, Unsigned<Key>> & string}`
  | PassIf<IsWide<Key>, string>;

type Linking<Data, Path> = Path extends unknown
  ? IsLiteral<Path> extends true
    ? IsLink<ItemOf<ValueAt<Data, Path>>> extends true
      ? Path
      : BeyondMap<Data, Path>
    : Path
  : never;

/** To go on from all the references of a map, a path leaves out the map's key. */
type BeyondMap<Data, Path> = Path extends `${infer Head}.${infer Rest}`
  ? IsLink<ItemOf<ValueAt<Data, `${Head}.key.${Rest}`>>> extends true
    ? Path
    : never
  : never;

type References<Data, Key> = Key extends keyof Data
  ? RecordId extends ItemOf<Data[Key]>
    ? Key
    : never
  : never;

/** A map of references counts too. */
type IsLink<Value> = RecordId extends Value
  ? true
  : string extends keyof NonNullable<Value>
    ? RecordId extends ItemOf<NonNullable<Value>[keyof NonNullable<Value>]>
      ? true
      : false
    : false;

/** Those of `Path` that end in a reference, and the names of the fields that are references. */
export type CheckedLink<Data, Path> =
  Linking<Data, Path> | References<Data, Suggested<Data>> | PassIf<IsWide<Path>, string>;
