import type { FieldDefinition } from '../fields/spec.js';
import type { TypeMap } from './names.js';

// The faults that `compile` is sure to throw for, found by the compiler. Each is a sentence, or `never` if all is
// well. A name or value that is not a literal proves nothing, and is left for the run time to check.

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type Literal<Name> = Name extends string ? ({} extends Record<Name, 1> ? never : Name) : never;
type Declared<Props> = keyof { [Key in keyof Props as Literal<Key>]: 1 } & string;

/** True if one insertion, deletion, replacement or swap at most turns one word into the other. */
export type IsNear<From, To> = From extends To
  ? true
  : [From, To] extends [`${infer First}${infer FromRest}`, `${infer Other}${infer ToRest}`]
    ? First extends Other
      ? IsNear<FromRest, ToRest>
      : FromRest extends ToRest | To
        ? true
        : From extends ToRest
          ? true
          : FromRest extends `${Other}${infer Tail}`
            ? `${First}${Tail}` extends ToRest
              ? true
              : false
            : false
    : `${From & string}${To & string}` extends `${infer _}${infer Rest}`
      ? Rest extends ''
        ? true
        : false
      : false;

/** Near misses of the other props are only warned of at run time, and "api" is no misspelling of "ui". */
type StrictProp = Exclude<
  Declared<FieldDefinition>,
  'trim' | 'lowercase' | 'uppercase' | 'transform' | 'writeOnly' | 'traits' | 'codecs' | 'ui' | 'db'
>;
type MisplacedCheck =
  'min' | 'max' | 'minLength' | 'maxLength' | 'pattern' | 'minItems' | 'maxItems' | 'uniqueItems' | 'rules';

type Misspelling<Key extends string, Prop = StrictProp> = Prop extends string
  ? IsNear<Lowercase<Key>, Lowercase<Prop>> extends true
    ? `"${Key}" is not a property. Did you mean "${Prop}"?`
    : never
  : never;

type KeyFault<Key> =
  Key extends Declared<FieldDefinition>
    ? never
    : Key extends MisplacedCheck
      ? `"${Key}" is not a property. Checks belong under "validation".`
      : Key extends 'unique'
        ? '"unique" is not a property. Did you mean "db.unique"?'
        : Key extends Literal<Key>
          ? Misspelling<Key>
          : never;

/** A type, a schema or a compiled field, which has been checked already. */
type Compiled =
  { readonly '~value': unknown } | { readonly '~output': unknown } | { readonly isArray: boolean };

/** A field that is written in full, with or without brackets. */
type Definition<Field> = Exclude<
  Field extends readonly (infer Item)[] ? Item : Field,
  string | Compiled | readonly unknown[]
>;

type Scalar = string | number | boolean;
type DefaultFault<Field> = Field extends {
  readonly default: infer Default extends Scalar;
  readonly judge?: undefined;
  readonly transform?: undefined;
}
  ? Field extends { readonly type: infer Type extends keyof TypeMap }
    ? [TypeMap[Type]] extends [Scalar]
      ? [Default & Widened<TypeMap[Type]>] extends [never]
        ? `${Default} cannot be the default of a field of type ${Type}.`
        : never
      : never
    : never
  : never;

/** A user may give a built-in enumeration other options. */
type Widened<Value> = Value extends string ? string : Value;

type SiblingOf<Field> = Field extends
  | { readonly when: { readonly field: infer Name } }
  | { readonly confirms: infer Name }
  ? Name
  : never;

type IndexedBy<Db> = Db extends { readonly indexes: readonly { readonly fields: readonly (infer Path)[] }[] }
  ? Path extends `${infer Name}.${string}`
    ? Name
    : Path
  : never;

type NameFault<Name, Spec, Inherited, Db> =
  Name extends Literal<Name>
    ? unknown extends Inherited
      ? never
      : Name extends
            | `${(keyof Spec | keyof Inherited) & (string | number)}`
            | ('timestamps' extends keyof Db ? 'createdAt' | 'updatedAt' : never)
        ? never
        : `"${Name}" is not a field.`
    : never;

type NamingFaults<Field, Spec, Inherited, Db, Full = Definition<Field>> =
  KeyFault<KeysOf<Full>> | NameFault<SiblingOf<Full>, Spec, Inherited, Db>;

type FieldFaults<Field, Spec, Inherited, Db> = NamingFaults<Field, Spec, Inherited, Db> | DefaultFault<Field>;

/** What is wrong with a spec and its indexes, as a union of sentences. */
export type Faults<Spec, Inherited, Db> =
  FieldFaults<Spec[keyof Spec], Spec, Inherited, Db> | NameFault<IndexedBy<Db>, Spec, Inherited, Db>;

/** Nothing has this member, so the compiler's error quotes the fault. */
export type Refusal<Fault, Otherwise = unknown> = [Fault] extends [never]
  ? Otherwise
  : { readonly error: Fault };

type NamesOf<Value> = { [Name in keyof TypeMap]: TypeMap[Name] extends Value ? Name : never }[keyof TypeMap];

type FittingDefault =
  | { readonly type: NamesOf<string>; readonly default: string }
  | { readonly type: NamesOf<number>; readonly default: number }
  | { readonly type: NamesOf<boolean>; readonly default: boolean }
  | { readonly enum: unknown };

/** Fields that need no closer look at their default or at the names of siblings. */
type Unsuspicious =
  | string
  | Compiled
  | readonly (string | Compiled)[]
  | (object & { readonly when?: undefined; readonly confirms?: undefined; readonly length?: undefined } & (
        | { readonly default?: undefined }
        | FittingDefault
      ));

type DeclaredProp = Declared<FieldDefinition>;
type Propless = string | Compiled | readonly unknown[];
type PropsOf<Field> = Field extends Propless ? never : keyof Field;

/** `unknown` for a spec that is plainly right, which most are. It costs the compiler far less than `EachField`. */
type PlainlyRight<Fields> = [Fields, PropsOf<Fields>] extends [Unsuspicious, DeclaredProp] ? unknown : never;

/** A field whose type is a type parameter cannot be examined, so it passes by its constraint. */
type Unexamined<Field> = Field | readonly Field[];

type EachField<Spec, Inherited, Db> = {
  readonly [Name in keyof Spec]:
    | Unexamined<string | Compiled>
    | Refusal<FieldFaults<Spec[Name], Spec, Inherited, Db>>;
};

/** A type that a spec is of unless one of its fields has a fault. */
export type Faultless<Spec, Inherited, Db = {}> = NoInfer<
  PlainlyRight<Spec[keyof Spec]> | EachField<Spec, Inherited, Db>
>;

/**
 * As `Faultless`, from the fields' props as the compiler infers them one by one (see callbacks.ts). Those come from a
 * type parameter's constraint, so this also decides for a spec that is generic.
 */
export type FaultlessProps<Props, Rows, Inherited, Db = {}> = NoInfer<
  Refusal<NamingFaults<Props[keyof Props] | Rows[keyof Rows], Props, Inherited, Db>> & {
    readonly [Name in keyof Props]: FittingDefault | Refusal<DefaultFault<Props[Name]>>;
  }
>;

/** A type that a schema's `db` option is of unless an index names no field. A spec with callbacks is `object` at first. */
export type FaultlessDb<Spec, Inherited, Db> = NoInfer<
  Refusal<NameFault<IndexedBy<Db>, Spec, object extends Spec ? unknown : Inherited, Db>>
>;
