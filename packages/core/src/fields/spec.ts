import type { IssueCode, ParseResult, PathKey } from '../issues/issue.js';
import type { ParseOptions } from '../runtime/options.js';
import type { SchemaMap, TypeMap } from '../inference/names.js';
import type { DataRule } from '../rules/data-rule.js';
import type { DataRecord } from '../support/objects.js';
import type { EnumOptions } from '../types/enum-options.js';

// Declared as methods, whose parameters TypeScript compares both ways, so that a typed callback is accepted.
export type ValueRule<Value = unknown> = { check(value: Value): boolean | string }['check'];
/** After the parsed record come the value that the input had here, and the whole input. */
export type Calculation<Data = DataRecord> = {
  calculate(record: Data, given?: unknown, input?: unknown): unknown;
}['calculate'];

/** It must give the same result when repeated, because a store parses a record again at each update. */
export type Transform<Value = unknown> = { transform(value: Value): Value }['transform'];

/** One text for every issue of a field, or one for each issue code. */
export type Messages = string | { readonly [Code in IssueCode]?: string };

/** What every layer must know about a type's values. Ask with `isSecret` and `isCaseInsensitive`. */
export interface Traits {
  /** As Password: stores keep only a hash, and nothing shows the value. */
  readonly secret?: boolean;
  /** As Email: the value keeps its case, and is compared without. */
  readonly caseInsensitive?: boolean;
}

/** Another form of a type's values. `decode(encode(value))` must equal `value`. Neither is given `null`. */
export interface Codec<Value = unknown> {
  /** The built-in type of what `encode` returns. */
  readonly type: keyof TypeMap;
  encode(value: Value): unknown;
  decode(encoded: unknown): Value;
}

export interface Codecs<Value = unknown> {
  /** What databases hold. */
  readonly stored?: Codec<Value>;
  /** What `toJSONValue` writes and `parse` reads back, for a type whose values are instances of a class. */
  readonly json?: Codec<Value>;
}

export type RuleResult = boolean | string | { path: string | readonly PathKey[]; message: string };
export type RecordCheck<Data = DataRecord> = { check(record: Data): RuleResult }['check'];

/** A bare function runs once all fields pass; `{ fields, check }` runs as soon as those do. */
export type RecordRule<Data = DataRecord> =
  | RecordCheck<Data>
  | {
      readonly fields: readonly ((keyof Data & string) | (string & {}))[];
      readonly check: RecordCheck<Data>;
    };

/**
 * The rule, if `rule` made it. The core asks by shape, so that only a program with such rules bundles their code.
 * @internal
 */
export const asDataRule = (rule: RecordRule): DataRule | undefined =>
  'boundTo' in rule ? (rule as DataRule) : undefined;

/**
 * Takes the place of parsing, for a notation with verdicts of its own. The structure then only describes.
 * With `verdictOnly` the data is not used, and one issue is enough.
 */
export type Judge = (input: unknown, options: ParseOptions, verdictOnly: boolean) => ParseResult<unknown>;

export interface ValidationProps {
  readonly required?: boolean | 'present';
  readonly min?: number | string | Date;
  readonly max?: number | string | Date;
  readonly pattern?: RegExp | string | readonly (RegExp | string)[];
  readonly scale?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean | string;
  readonly equals?: string | number | boolean;
  readonly protocols?: readonly string[];
  /** The size of the largest file, in bytes. */
  readonly maxSize?: number;
  /** The media types that a file may have, such as `image/*`. */
  readonly accept?: readonly string[];
  readonly rules?: ValueRule | readonly ValueRule[];
  readonly message?: Messages;
  readonly [plugin: string]: unknown;
}

export interface UiProps {
  readonly exclude?: boolean;
  readonly presentation?: 'select' | 'radio' | 'checkbox' | 'toggle' | (string & {});
  readonly group?: string;
  /** The step of a form that shows this field. Without one, it is on the step of the field before it. */
  readonly step?: string;
  readonly width?: string;
  readonly placeholder?: string;
  readonly [plugin: string]: unknown;
}

export interface DbProps {
  /** With `per`, unique among the records that agree in those fields. */
  readonly unique?: boolean | { readonly per: string | readonly string[] };
  readonly index?: boolean;
  /** The field's name in the database. */
  readonly column?: string;
  readonly persistence?: 'reference' | 'embed';
  readonly foreignKeyField?: string;
  /** What removing the target of a reference does. The default is `restrict`. */
  readonly onDelete?: 'restrict' | 'cascade' | 'clear' | (string & {});
  /** Numbers an Integer 1, 2, 3 on creation, separately for each combination of the fields in `per`. */
  readonly sequence?: boolean | { readonly per?: readonly string[] };
  readonly renamedFrom?: string | readonly string[];
  readonly [plugin: string]: unknown;
}

/**
 * Departures from "null and undefined are no value, and no value takes the default". With each, an absent list
 * stays absent. `exact`: `null` is refused unless the field is nullable. `partial`: no value is always fine, and
 * takes no default. `patch`: as `partial`, but `null` is kept, and refused for a required field.
 */
export type Presence = 'exact' | 'partial' | 'patch';

/** What a field or a type may say, apart from its shape. Other properties are kept for plugins. */
export interface FieldProps {
  readonly label?: string;
  readonly description?: string;
  readonly required?: boolean | 'present';
  readonly nullable?: boolean;
  readonly presence?: Presence;
  readonly default?: unknown;
  readonly validation?: ValidationProps;
  readonly trim?: boolean;
  readonly lowercase?: boolean;
  readonly uppercase?: boolean;
  readonly transform?: Transform;
  readonly traits?: Traits;
  readonly codecs?: Codecs;
  /** A code, or the field that holds one: a sibling, or a field of the nearest enclosing record that has it. */
  readonly currency?: string | { readonly field: string };
  readonly round?: boolean;
  readonly when?: { readonly field: string; readonly is: unknown };
  readonly calculate?: Calculation;
  readonly readOnly?: boolean;
  /** The value may be set, and is never shown. Unlike a secret, it is stored as it is. */
  readonly writeOnly?: boolean;
  readonly confirms?: string;
  readonly judge?: Judge;
  readonly ui?: UiProps;
  readonly db?: DbProps;
  readonly [plugin: string]: unknown;
}

// Only marks are asked of types and schemas: comparing them whole would make TypeScript unfold every cycle.
type TypeMark = { readonly '~value': unknown };
type SchemaMark = { readonly '~output': unknown };
type FieldMark = { readonly kind: string; readonly isArray: boolean };
type TypeName = keyof TypeMap | (string & {});

/** A function lets a union contain itself. */
type Members = readonly FieldSpec[] | (() => readonly FieldSpec[]);

/** A field in full. It has exactly one of the properties below. */
export interface FieldDefinition extends FieldProps {
  readonly type?: TypeName | TypeMark | SchemaMark | readonly FieldSpec[];
  // oxlint-disable-next-line typescript/no-redundant-type-constituents -- users add the keys
  readonly schema?: keyof SchemaMap | (string & {}) | SchemaMark | (() => SchemaMark);
  readonly enum?: EnumOptions;
  readonly anyOf?: Members;
  readonly oneOf?: Members;
  readonly allOf?: Members;
  readonly tuple?: readonly FieldSpec[];
  readonly map?: FieldSpec;
}

/** A type, a type's name, a schema or a compiled field. */
export type BareSpec = TypeName | TypeMark | SchemaMark | FieldMark;

/** A bare or a full field. Brackets make a list. */
export type FieldSpec = BareSpec | FieldDefinition | readonly FieldSpec[];

export type SchemaSpec = { readonly [name: string]: FieldSpec };
