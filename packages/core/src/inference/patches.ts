import type { RecordId } from '../runtime/identity.js';
import type { Fitting } from './literals.js';
import type { Inside } from './paths.js';

type StoreKeys = { id?: unknown; _version?: unknown; _type?: unknown };
type Part<Given, Key> = Given extends object ? Given[Key & keyof Given] : never;

/** A key that `Input` lacks is refused in an object literal only, because parsing drops it from any other object. */
type Fields<Input, Given> = string extends keyof Input
  ? { readonly [Key in keyof Given]: Change<Input[keyof Input], Given[Key]> }
  : {
      readonly [Key in keyof Input]?: Key extends keyof Given ? Change<Input[Key], Given[Key]> : unknown;
    } & Omit<StoreKeys, keyof Input>;

/** A whole list, or an object that patches rows by their positions. */
type Rows<Item, Given> = Given extends readonly (infer Row)[]
  ? readonly Change<Item, Row>[]
  : { readonly [position: `${number}`]: Change<Item, Part<Given, keyof Given>> };

type Merged<Value, Given> = Value extends readonly (infer Item)[]
  ? Rows<Item, Given>
  : [Inside<Value>] extends [never]
    ? never
    : CheckedPatch<Value, Given>;

type Change<Value, Given> = unknown extends Value
  ? unknown
  :
      | Fitting<Given, Value>
      | (RecordId extends Value ? object : Given extends object ? Merged<NonNullable<Value>, Given> : never)
      | null
      | undefined;

/** A type that the JSON Merge Patch `Given` is of, unless it has a literal key or value that `Input` does not allow. */
export type CheckedPatch<Input, Given> = Given extends unknown
  ? string extends keyof Given
    ? Given
    : // A subtype's fields are not known here.
      Given extends { readonly _type: string }
      ? Given
      : Fields<Input, Given>
  : never;
