import type { DataRecord } from '../support/objects.js';
import type { StoredFile, WebFile } from './files.js';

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
  CurrencyCode: string;
  Country: string;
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

type FileTypes = Record<'File' | 'Image', StoredFile | WebFile>;

/** The file types stand apart from `TypeMap`, so that a program may declare an `Image` of its own there. */
export interface NamedTypes extends TypeMap, Omit<FileTypes, keyof TypeMap> {}

/** Named schemas, for `{ schema: 'Name' }`. Augment it: `interface SchemaMap { Customer: typeof Customer }`. */
export interface SchemaMap {}

export type Secret = { readonly traits: { readonly secret: true } };
export type TypeValue<Type> = Type extends keyof NamedTypes
  ? NamedTypes[Type]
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
