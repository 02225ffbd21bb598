import type { RecordId } from '../runtime/identity.js';
import type { DataRecord } from '../support/objects.js';
import type { Hidden, Nullable } from './marks.js';
import type { EnumValueOf, SchemaMap, NamedTypes, TypeValue } from './names.js';
import type { RecordOf } from './records.js';
import type { Open } from './signatures.js';

export type Lens = keyof Hidden;
export type Side = 'input' | 'output';

/** A reference's value: an id, or the record, which may carry its id. */
export type Referenced<Data> = RecordId | (Data & { id?: RecordId; _id?: RecordId });

/** What replaces a value in a patch, rather than merging into it, must be whole. */
type Whole<View> = View extends 'update' ? 'create' : View;
type Scalar<Value, IO> = IO extends 'input' ? (Value extends Date ? Value | string : Value) : Value;
type Intersection<Union> = (Union extends unknown ? (value: Union) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;

type Nested<Target, View extends Lens, IO extends Side> = Target extends { readonly '~spec': infer Spec }
  ? View extends 'whole'
    ? Target[`~${IO}` & keyof Target]
    : RecordOf<Spec, View, IO>
  : Target;

type SchemaValue<Target, Field, View extends Lens, IO extends Side> = Field extends {
  db: { persistence: 'embed' };
}
  ? Nested<Target, View, IO>
  : Target extends { readonly '~spec': unknown; readonly collectionName: undefined }
    ? Nested<Target, View, IO>
    : Target extends { readonly '~spec': Open }
      ? Referenced<Nested<Target, Whole<View>, IO> & { _type?: string }>
      : Referenced<Nested<Target, Whole<View>, IO>>;

type NamedSchema<Name> = Name extends keyof SchemaMap
  ? SchemaMap[Name]
  : Name extends string
    ? DataRecord
    : Name extends () => infer Target
      ? Target
      : Name;

/** `Null` is `null` if the items are nullable. */
type ListValue<Item, Field, View extends Lens, IO extends Side, Null = never> =
  | (IO extends 'input'
      ? readonly (Bare<Item, Field, Whole<View>, IO> | Null)[]
      : (Bare<Item, Field, Whole<View>, IO> | Null)[])
  | (View extends 'update' ? { [row: `${number}`]: Bare<Item, Field, View, IO> } : never);

/** The value of a field that has one. As a bare union it would be printed by its name, with the whole definition. */
export type Member<Field, View extends Lens, IO extends Side> = Field extends Nullable
  ? Bare<Field, Field, View, IO> | null
  : Bare<Field, Field, View, IO>;

/** The value of a field, leaving aside whether it is there. `Outer` is the field that says how it is stored. */
type Bare<Field, Outer, View extends Lens, IO extends Side> = Field extends keyof NamedTypes
  ? Scalar<NamedTypes[Field], IO>
  : Field extends readonly (infer Item)[]
    ? ListValue<Item, Outer, View, IO>
    : Field extends { readonly '~value': infer Value }
      ? Scalar<Value, IO>
      : Field extends { readonly '~spec': unknown }
        ? SchemaValue<Field, Outer, View, IO>
        : Field extends { readonly '~output': unknown }
          ? Exclude<Field[`~${IO}` & keyof Field], undefined>
          : Field extends { enum: infer Options }
            ? EnumValueOf<Options, Field extends { type: infer Base } ? TypeValue<Base> : string>
            : Field extends { type: infer Type }
              ? Type extends readonly (infer Item)[]
                ? ListValue<Item, Field, View, IO, Item extends Nullable ? null : never>
                : Bare<Type, Field extends { db: object } ? Field : Outer, View, IO>
              : Field extends { schema: infer Name }
                ? SchemaValue<NamedSchema<Name>, Field extends { db: object } ? Field : Outer, View, IO>
                : Composite<Field, View, IO>;

type Composite<Field, View extends Lens, IO extends Side> = Field extends
  | { anyOf: readonly (infer Option)[] }
  | { oneOf: readonly (infer Option)[] }
  ? Member<Option, Whole<View>, IO>
  : Field extends { tuple: infer Members }
    ? { -readonly [Index in keyof Members]: Member<Members[Index], Whole<View>, IO> }
    : Field extends { map: infer Item }
      ? { [key: string]: Member<Item, View, IO> | (View extends 'update' ? null : never) }
      : Field extends { allOf: readonly (infer Option)[] }
        ? Intersection<Member<Option, Whole<View>, IO>>
        : unknown;
