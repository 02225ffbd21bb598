import type { RecordId } from '../runtime/identity.js';
import type { Fitting, IsLiteral, PassIf } from './literals.js';
import type { Open } from './signatures.js';
import type { CheckedPath, Inside, ItemOf, NoSuchPath, Suggested, ValueAt } from './paths.js';

type AnyWhere = Readonly<Record<string, unknown>>;

/** The record whose paths a query may name. Subtypes bring more fields, and so may a schema whose spec is not known. */
export type Queried<Data, Spec> = unknown extends Data
  ? AnyWhere
  : unknown extends Spec
    ? Data & { _type?: string }
    : Spec extends Open
      ? Data & { _type?: string }
      : Data;

/** What stands for one value of a field. `Text` is `string` if the query converts typed text. */
type Operand<Item, Text> = RecordId extends Item
  ? RecordId | { readonly id: RecordId } | { readonly _id: RecordId } | Text
  : Item extends string | number | boolean
    ? Item | Text
    : Item | string;

/** A bound need not be one of an enumeration's options. */
type Bound<Item, Text> = Operand<Item extends string ? string : Item extends number ? number : Item, Text>;

type OtherField<Data, Given> = Given extends { readonly field: infer Path }
  ? { readonly field: CheckedPath<Data, Path> }
  : never;

/** In a list of scalars, the condition is a value or operators. */
type Quantified<Data, Item, Given, Text> = [Inside<Item>] extends [never]
  ? Entry<Data, Item, Given, Text>
  : CheckedWhere<Inside<Item>, Given, Text>;

type Operation<Data, Value, Item, Operator, Given, Text> = Operator extends 'gt' | 'gte' | 'lt' | 'lte'
  ? Fitting<Given, Bound<Item, Text>> | OtherField<Data, Given>
  : Operator extends 'ne'
    ? Fitting<Given, Operand<Item, Text>> | OtherField<Data, Given> | null
    : Operator extends 'in' | 'notIn'
      ? Fitting<Given, readonly (Fitting<ItemOf<Given>, Operand<Item, Text>> | null)[] | Text>
      : Operator extends 'contains' | 'startsWith'
        ? [Extract<Item, string>] extends [never]
          ? `${Operator} needs a text field.`
          : Fitting<Given, string>
        : Operator extends 'some' | 'every' | 'none'
          ? Value extends readonly unknown[]
            ? Quantified<Data, Item, Given, Text>
            : `${Operator} needs a list.`
          : Operator extends 'field'
            ? CheckedPath<Data, Given>
            : IsLiteral<Operator> extends true
              ? `${Operator & string} is not an operator.`
              : unknown;

/** An object of operators, as against an operand such as a `Date`, an ObjectId or a record. */
type Operations<Data, Value, Item, Given, Text> = Given extends
  | string
  | number
  | boolean
  | Operand<Item, never>
  | readonly unknown[]
  | null
  | undefined
  ? never
  : {
      readonly [Operator in keyof Given]:
        | Operation<Data, Value, Item, Operator, Given[Operator], Text>
        | undefined;
    };

type Entry<Data, Value, Given, Text, Item = Exclude<ItemOf<Value>, null | undefined>> =
  unknown extends ItemOf<Value>
    ? unknown
    :
        | Fitting<Given, Operand<Item, Text>>
        | Operations<Data, NonNullable<Value>, Item, Given, Text>
        | null
        | undefined;

type Branches<Data, Given, Text> = Given extends readonly unknown[]
  ? { readonly [Index in keyof Given]: CheckedWhere<Data, Given[Index], Text> }
  : Fitting<Given, readonly AnyWhere[] | undefined>;

type Entries<Data, Given, Text> = {
  readonly [Key in keyof Given]: Key extends '$and' | '$or'
    ? Branches<Data, Given[Key], Text>
    : Key extends '$not'
      ? CheckedWhere<Data, Given[Key], Text>
      : IsLiteral<Key> extends true
        ? [ValueAt<Data, Key>] extends [never]
          ? NoSuchPath<Key>
          : Entry<Data, ValueAt<Data, Key>, Given[Key], Text>
        : unknown;
};

type Suggestions<Data> = { readonly [Key in Suggested<Data> | '$and' | '$or' | '$not']?: unknown };
type IsWide<Given> = unknown extends Given
  ? true
  : Given extends unknown
    ? string extends keyof Given
      ? true
      : false
    : never;

/**
 * A type that the condition `Given` is of, unless it has a literal path, operator or value that `Data` does not allow.
 *
 * @example
 * declare function exportCsv<const Given>(where: Inferring<Given, CheckedWhere<Infer<typeof Book>, Given>>): void;
 */
export type CheckedWhere<Data, Given, Text = never> =
  | (Given extends object ? Entries<Data, Given, Text> & Suggestions<Data> : Given & undefined)
  | PassIf<IsWide<Given>, unknown>;
