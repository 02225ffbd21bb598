import type { DataRecord, Schema, TypeMap, ValueSchema } from 'omnischema';

interface NamedTypes extends TypeMap {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  null: null;
  any: unknown;
}

type Marked<Name extends string> = Name | `?${Name}`;
type Callable = (...values: never) => unknown;
type Directive = '$required' | '$rules' | '$id' | '$meta' | 'isPattern';
type Flat<Members> = { [Key in keyof Members]: Members[Key] } & {};

// Declared as methods, whose parameters TypeScript compares both ways, so that a typed callback is accepted.
type Calculation = { call(sample: DataRecord, parent: DataRecord, root: DataRecord): unknown }['call'];
type Rule = { call(value: unknown): unknown }['call'];

/** Booleans are here for `$required`, `isPattern` and the options of enumerations. */
type Part =
  | string
  | number
  | boolean
  | null
  | { readonly '~plan': unknown }
  | { readonly '~value': unknown }
  | { readonly '~output': unknown }
  | readonly (Part | Rule)[]
  | { readonly [key: string]: Plan };

/** What `new Schema` takes. */
export type Plan = Part | Calculation;

type IsOptional<Given> = Given extends { $required: infer Required extends boolean }
  ? Required extends true
    ? false
    : true
  : Given extends `?${string}`
    ? true
    : Given extends { $type: 'union'; types: readonly (infer Member)[] }
      ? HasOptional<Member, Given>
      : Given extends { $type: infer Inner } | { '~plan': infer Inner }
        ? IsOptional<Inner>
        : false;
type HasOptional<Member, Union> = Union extends { condition: 'allof' }
  ? false extends IsOptional<Member>
    ? false
    : true
  : true extends IsOptional<Member>
    ? true
    : false;

type Item<Given> = PlanValue<Given> | (IsOptional<Given> extends true ? null | undefined : never);

/** Optional members at the end may be left off. */
type Tuple<Members> =
  | { -readonly [Index in keyof Members]: Item<Members[Index]> }
  | (Members extends readonly [...infer Rest, infer Last]
      ? IsOptional<Last> extends true
        ? Tuple<Rest>
        : never
      : never);

type Items<Given> = Given extends readonly unknown[] ? Tuple<Given> : Item<Given>[];
type ItemOf<List> = List extends readonly (infer Member)[] ? Member : never;
type All<Members> = Members extends readonly [infer First, ...infer Rest]
  ? PlanValue<First> & All<Rest>
  : unknown;
type Merged<Value> = Value extends DataRecord ? Flat<Value> : Value;

type Role<Key, Member> = Key extends Directive
  ? 'none'
  : Member extends { isPattern: true }
    ? 'pattern'
    : IsOptional<Member> extends true
      ? 'optional'
      : 'required';
type Keys<Given, Wanted> = {
  [Key in keyof Given]: Role<Key, Given[Key]> extends Wanted ? Key : never;
}[keyof Given];

type Fields<Given> = Flat<
  { [Key in Keys<Given, 'required'>]: PlanValue<Given[Key]> } & {
    [Key in Keys<Given, 'optional'>]?: PlanValue<Given[Key]>;
  } & ([Keys<Given, 'pattern'>] extends [never] ? unknown : DataRecord)
>;

type LongForm<Given, Type> =
  Type extends Marked<'array' | 'set'>
    ? Given extends { items: infer Inner }
      ? Type extends Marked<'set'>
        ? Set<ItemOf<Items<Inner>>>
        : Items<Inner>
      : unknown
    : Given extends { types: infer Members }
      ? Given extends { condition: 'allof' }
        ? Merged<All<Members>>
        : PlanValue<ItemOf<Members>>
      : PlanValue<Type>;

/** The value that a plan describes, leaving aside whether it is there. */
type PlanValue<Given> = Given extends string
  ? Given extends Marked<infer Name extends keyof NamedTypes>
    ? NamedTypes[Name]
    : unknown
  : Given extends Callable
    ? unknown
    : Given extends { '~plan': infer Inner }
      ? PlanValue<Inner>
      : Given extends { '~value': infer Value } | { '~output': infer Value }
        ? Value
        : Given extends readonly (infer Member)[]
          ? [Member] extends [Marked<keyof NamedTypes>]
            ? Tuple<Given>
            : Member
          : Given extends { $type: infer Type }
            ? LongForm<Given, Type>
            : Fields<Given>;

/** The core schema of a plan: a `Schema` for an object of fields, otherwise a `ValueSchema`. */
export type OmniOf<Given> = unknown extends Given
  ? Schema
  : Plan extends Given
    ? Schema
    : Given extends string | readonly unknown[] | { $type: unknown }
      ? ValueSchema<PlanValue<Given> | (IsOptional<Given> extends true ? undefined : never)>
      : Schema<PlanValue<Given>>;
