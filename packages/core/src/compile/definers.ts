import type { Codecs, FieldProps, Transform, ValidationProps, ValueRule } from '../fields/spec.js';
import type { Catalogue } from './catalogue.js';
import type { EnumValueOf, Secret, TraitsOf, TypeMap, TypeValue } from '../inference/names.js';
import type { DataRecord } from '../support/objects.js';
import { DataType } from '../types/data-type.js';
import { commonJsType, type EnumOptions, normaliseOptions } from '../types/enum-options.js';
import { defineType } from './define-type.js';

type BaseType = DataType | keyof TypeMap | (string & {});

/** Defaults for the fields of a type, whose rules are given its values. */
export type TypeProps<Value> = {
  [Key in keyof FieldProps]: Key extends 'validation'
    ? {
        [Check in keyof ValidationProps]: Check extends 'rules'
          ? ValueRule<Value> | readonly ValueRule<Value>[]
          : ValidationProps[Check];
      }
    : Key extends 'transform'
      ? Transform<Value>
      : Key extends 'codecs'
        ? Codecs<Value>
        : FieldProps[Key];
};

type DerivedDefiner<Value> = <const Props extends TypeProps<Value> = TypeProps<Value>>(
  name: string,
  props?: Props,
  toString?: (value: Value) => string,
  fromString?: (text: string) => Value | undefined,
) => DataType<Value, Props>;

/** Each returns the type and adds it to `Types`. Defining an existing name merges into it. */
export interface TypeDefiners {
  defineDataType: <
    Base extends BaseType = 'Any',
    const Props extends TypeProps<TypeValue<Base>> = TypeProps<TypeValue<Base>>,
  >(
    name: string,
    props?: Props,
    baseType?: Base,
    toString?: (value: TypeValue<Base>) => string,
    fromString?: (text: string) => TypeValue<Base> | undefined,
  ) => DataType<TypeValue<Base>, Props & TraitsOf<Base>>;
  defineStringType: DerivedDefiner<string>;
  defineNumericType: DerivedDefiner<number>;
  defineBooleanType: DerivedDefiner<boolean>;
  /** Its values are instances of the named class. */
  defineObjectType: <Value = DataRecord>(
    name: string,
    jsClassName?: string,
    props?: TypeProps<Value>,
    baseType?: BaseType,
    toString?: (value: Value) => string,
    fromString?: (text: string) => Value | undefined,
  ) => DataType<Value>;
  defineEnumerationType: <
    const Options extends EnumOptions,
    Base extends BaseType = 'String',
    const Props extends TypeProps<EnumValueOf<Options, TypeValue<Base>>> = TypeProps<
      EnumValueOf<Options, TypeValue<Base>>
    >,
  >(
    name: string,
    options: Options,
    props?: Props,
    baseType?: Base,
  ) => DataType<EnumValueOf<Options, TypeValue<Base>>, Props>;
}

export type TypeTable = {
  readonly [Name in keyof TypeMap]: DataType<TypeMap[Name], Name extends 'Password' ? Secret : unknown>;
} & TypeDefiners;

/** The types of one catalogue, with the functions that add to them. */
export interface TypeRegistry extends TypeDefiners {
  readonly Types: TypeTable;
}

type ToText = (value: never) => string;
type FromText = (text: string) => unknown;

function createDefiners(catalogue: Catalogue): TypeDefiners {
  // Plain JavaScript skips an argument with null as often as with undefined.
  const define = (name: string, props: unknown, base: unknown, usualBase: string, more: object): DataType =>
    defineType(
      catalogue,
      name,
      { props: (props ?? undefined) as FieldProps, ...more },
      base ?? undefined,
      usualBase,
    );
  const derivedFrom =
    (base: string) => (name: string, props?: unknown, toText?: ToText, fromString?: FromText) =>
      define(name, props, base, base, { toText, fromString });

  return {
    defineDataType: (name: string, props?: unknown, base?: unknown, toText?: ToText, fromString?: FromText) =>
      define(name, props, base, 'Any', { toText, fromString }),
    defineStringType: derivedFrom('String'),
    defineNumericType: derivedFrom('Number'),
    defineBooleanType: derivedFrom('Boolean'),
    defineObjectType: (
      name: string,
      jsType?: string,
      props?: unknown,
      base?: unknown,
      toText?: ToText,
      fromString?: FromText,
    ) => define(name, props, base, jsType === 'Date' ? 'DateTime' : 'Object', { jsType, toText, fromString }),
    defineEnumerationType(name: string, options: unknown, props?: unknown, base?: unknown) {
      const place = `Type ${name}`;
      const known = base ? catalogue.findType(base, place) : catalogue.types[name];
      const enumValues = normaliseOptions(
        options,
        place,
        known instanceof DataType ? known.jsType : undefined,
      );
      return define(name, props, base, commonJsType(enumValues), { enumValues });
    },
  } as TypeDefiners;
}

export function createTypeRegistry(catalogue: Catalogue): TypeRegistry {
  const definers = createDefiners(catalogue);
  for (const [name, value] of Object.entries(definers))
    Object.defineProperty(catalogue.types, name, { value });
  return { ...definers, Types: catalogue.types as unknown as TypeTable };
}
