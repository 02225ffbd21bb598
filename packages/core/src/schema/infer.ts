import type { RecordId } from '../fields/identity.js';
import type { DataRecord } from '../support/objects.js';
import type { Schema } from './schema.js';

/**
 * The value of each type, by name. Augment it to type your own:
 * `declare module 'omnischema' { interface TypeMap { Slug: string } }`.
 */
export interface TypeMap {
  Any: unknown;
  String: string;
  Number: number;
  Boolean: boolean;
  Object: DataRecord;
  Text: string;
  FullName: string;
  FirstName: string;
  LastName: string;
  StreetAddress: string;
  City: string;
  State: string;
  PostalCode: string;
  Password: string;
  Email: string;
  Url: string;
  Phone: string;
  CreditCardNumber: string;
  Uuid: string;
  Integer: number;
  Decimal: number;
  Currency: number;
  DateTime: Date;
  Date: Date;
  Time: Date;
  YesNo: boolean;
  OnOff: boolean;
  Sex: 'M' | 'F';
}

/** Named schemas, for `{ schema: 'Name' }`. Augment it: `interface SchemaMap { Customer: typeof Customer }`. */
export interface SchemaMap {}

/** The record that a schema's `parse` returns. */
export type Infer<Compiled extends { readonly '~output': unknown }> = Compiled['~output'];

/** What a schema's `parse` accepts without `convert`. */
export type InferInput<Compiled extends { readonly '~input': unknown }> = Compiled['~input'];

export type ViewName = 'create' | 'update' | 'public';
type Lens = ViewName | 'whole';
type Side = 'input' | 'output';

export type Secret = { readonly '~secret': true };
export type TypeValue<Type> = Type extends keyof TypeMap
  ? TypeMap[Type]
  : Type extends { readonly '~value': infer Value }
    ? Value
    : unknown;
export type TraitsOf<Type> = Type extends 'Password'
  ? Secret
  : Type extends { readonly '~traits': infer Traits }
    ? Traits
    : unknown;

type Trim<Text> = Text extends ` ${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest} `
    ? Trim<Rest>
    : Text;
type OptionText<Option> = Trim<Option extends `${string}:${infer Value}` ? Value : Option>;
type OptionTexts<Text, Found = never> = Text extends `${infer Option}|${infer Rest}`
  ? OptionTexts<Rest, Found | OptionText<Option>>
  : Found | OptionText<Text>;
type FromText<Text, Base> = [Base] extends [string]
  ? Text
  : Text extends `${infer Value extends Base & (number | boolean)}`
    ? Value
    : Base;
type OptionValue<Option> = Option extends { readonly value: infer Value } ? Value : Option;
export type EnumValueOf<Options, Base = string> = Options extends readonly (infer Option)[]
  ? OptionValue<Option>
  : FromText<OptionTexts<Options>, Base>;

// Each test below is one `extends` against a fixed union, which costs the compiler no instantiation.

/** A field that has the props itself, or from its type. */
type Says<Props> = Props | { readonly '~traits': Props } | { readonly type: { readonly '~traits': Props } };
/** The same, also within brackets. */
type ListSays<Props> = Props | readonly Props[] | readonly (readonly Props[])[];

type Required = true | 'present';
type Demanded = ListSays<
  Says<{ required: Required } | { validation: { required: Required } | { equals: true } }>
>;
type Defaulted = ListSays<Says<{ default: {} | null }>>;
type Calculated = ListSays<{ calculate: unknown }>;
type Listed = readonly unknown[] | { type: readonly unknown[] };
type Foreign = ListSays<{ db: { foreignKeyField: string } }>;
type Unfilled = Foreign | ListSays<{ presence: string } | { validation: { minItems: number } }>;
type Conditional = ListSays<{ when: object } | { presence: 'partial' | 'patch' } | { confirms: string }>;
type Nullable = ListSays<Says<{ nullable: true }>>;
type Excluded = ListSays<Says<{ ui: { exclude: true } }>>;
type Password = ListSays<
  'Password' | { type: 'Password' | readonly ['Password'] } | { map: 'Password' } | Says<Secret>
>;
type ServerOwned = Excluded | Calculated | Foreign | ListSays<Says<{ readOnly: true }>>;

interface Hidden {
  whole: never;
  create: ServerOwned;
  update: ServerOwned;
  public: Excluded | Password | { confirms: string };
}

type Absent<View extends Lens, IO> = Hidden[View] | (IO extends 'output' ? { confirms: string } : never);

type IsAlwaysOutput<Field> = Field extends Conditional
  ? false
  : Field extends Demanded | Defaulted | Calculated
    ? true
    : Field extends Listed
      ? Field extends Unfilled
        ? false
        : true
      : false;
type IsAlwaysInput<Field> = Field extends Demanded
  ? Field extends Conditional | Defaulted | Calculated
    ? false
    : true
  : false;

type Intersection<Union> = (Union extends unknown ? (value: Union) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;
type Whole<View> = View extends 'update' ? 'create' : View;
type Flat<Shape> = { [Key in keyof Shape]: Shape[Key] } & {};
type Scalar<Value, IO> = IO extends 'input' ? (Value extends Date ? Value | string : Value) : Value;

type Nested<Target, View extends Lens, IO extends Side> = Target extends { readonly '~spec': infer Spec }
  ? View extends 'whole'
    ? Target[`~${IO}` & keyof Target]
    : Shape<Spec, View, IO>
  : Target;

/** A referenced record, which may carry its id. */
export type Referenced<Data> = RecordId | (Data & { id?: RecordId; _id?: RecordId });

type SchemaValue<Target, Field, View extends Lens, IO extends Side> = Field extends {
  db: { persistence: 'embed' };
}
  ? Nested<Target, View, IO>
  : Target extends { readonly '~spec': unknown; readonly collectionName: undefined }
    ? Nested<Target, View, IO>
    : Referenced<Nested<Target, Whole<View>, IO>>;

type NamedSchema<Name> = Name extends keyof SchemaMap
  ? SchemaMap[Name]
  : Name extends string
    ? DataRecord
    : Name extends () => infer Target
      ? Target
      : Name;

type ListValue<Item, Field, View extends Lens, IO extends Side> =
  | (IO extends 'input'
      ? readonly Bare<Item, Field, Whole<View>, IO>[]
      : Bare<Item, Field, Whole<View>, IO>[])
  | (View extends 'update' ? { [row: `${number}`]: Bare<Item, Field, View, IO> } : never);

type Member<Field, View extends Lens, IO extends Side> =
  Bare<Field, Field, View, IO> | (Field extends Nullable ? null : never);

/** The value of a field, leaving aside whether it is there. `Outer` is the field that says how it is stored. */
type Bare<Field, Outer, View extends Lens, IO extends Side> = Field extends keyof TypeMap
  ? Scalar<TypeMap[Field], IO>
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
                ?
                    | ListValue<Item, Field, View, IO>
                    | (Item extends Nullable ? (Bare<Item, Field, Whole<View>, IO> | null)[] : never)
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

type PatchNull<Field, View> = View extends 'update' ? (Field extends Demanded ? never : null) : never;
type Presence<Field, View extends Lens, IO> =
  Field extends Absent<View, IO>
    ? 'absent'
    : View extends 'update'
      ? false
      : IO extends 'output'
        ? IsAlwaysOutput<Field>
        : IsAlwaysInput<Field>;
type NoValue<Field, View, IO> = IO extends 'input'
  ? (View extends 'update' ? undefined : null | undefined) | PatchNull<Field, View>
  : PatchNull<Field, View>;

/** The record that a spec describes. */
export type Shape<Spec, View extends Lens, IO extends Side> = unknown extends Spec
  ? DataRecord
  : string extends keyof Spec
    ? DataRecord
    : Flat<
        {
          -readonly [Key in keyof Spec as Presence<Spec[Key], View, IO> extends true ? Key : never]: Member<
            Spec[Key],
            View,
            IO
          >;
        } & {
          -readonly [Key in keyof Spec as Presence<Spec[Key], View, IO> extends false ? Key : never]?:
            | Member<Spec[Key], View, IO>
            | NoValue<Spec[Key], View, IO>;
        }
      >;

/** What `compile` returns. */
export type Compiled<Spec, Name> = Schema<
  Shape<Spec, 'whole', 'output'>,
  Shape<Spec, 'whole', 'input'>,
  Spec,
  Name
>;

/** What a lone field's `parse` returns or accepts. */
export type LoneValue<Field, IO extends Side> =
  | Member<Field, 'whole', IO>
  | (Presence<Field, 'whole', IO> extends true ? never : undefined | NoValue<Field, 'whole', IO>);

/** A child's fields over its parent's. A plain intersection stays flat however long the ancestry is. */
export type Inherit<Parent, Own> = [keyof Parent & keyof Own] extends [never]
  ? Parent & Own
  : Omit<Parent, keyof Own> & Own;

type Source = { readonly '~spec': unknown; readonly collectionName: unknown };
export type FieldName<Self extends Source> = unknown extends Self['~spec']
  ? string
  : keyof Self['~spec'] & string;

export type Derived<Self extends Source, Key> = unknown extends Self['~spec']
  ? Schema
  : Compiled<Pick<Self['~spec'], Key & keyof Self['~spec']>, Self['collectionName']>;

type Optional<Field> = Field extends
  | string
  | readonly unknown[]
  | { readonly '~value': unknown }
  | { readonly '~output': unknown }
  ? { type: Field; presence: 'partial' }
  : Field & { presence: 'partial' };

export type PartialSchema<Self extends Source> = unknown extends Self['~spec']
  ? Schema
  : Compiled<{ [Key in keyof Self['~spec']]: Optional<Self['~spec'][Key]> }, Self['collectionName']>;

export type ViewSchema<Self extends Source, View extends ViewName> = unknown extends Self['~spec']
  ? Schema
  : Schema<
      Shape<Self['~spec'], View, 'output'>,
      Shape<Self['~spec'], View, 'input'>,
      {
        [Key in keyof Self['~spec'] as Self['~spec'][Key] extends Hidden[View]
          ? never
          : Key]: Self['~spec'][Key];
      },
      Self['collectionName']
    >;
