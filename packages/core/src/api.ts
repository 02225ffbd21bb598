// A bundler writes modules in the order in which it reaches them, and like code compresses better side by side.
export { DataType } from './types/data-type.js';
export { createRuleTable, type RuleTable } from './seam/rule-table.js';
export { type RecordId, referenceId } from './runtime/identity.js';
export * from './default-types.js';
export { comparisonKey, conditionHolds } from './fields/identity.js';

export { matches } from './conditions/matches.js';
export { compile, compileValue, getSchema } from './default-registry.js';
export type {
  Field,
  FieldBase,
  ListField,
  MapField,
  ObjectField,
  ScalarField,
  TupleField,
  UnionField,
  Validation,
} from './fields/field.js';
export { resolveCurrency } from './fields/currency.js';
export type {
  DbProps,
  FieldDefinition,
  FieldProps,
  FieldSpec,
  Judge,
  RecordRule,
  SchemaSpec,
  UiProps,
  ValidationProps,
  ValueRule,
} from './fields/spec.js';
export { DefinitionError, ValidationError } from './issues/errors.js';
export type { Issue, IssueCode, MessageParams, ParseResult, PathKey, Translate } from './issues/issue.js';
export { createIssue } from './issues/problem.js';
export { translateLabel } from './issues/worded-problem.js';
export {
  type AsyncParseOptions,
  type AsyncRule,
  type AsyncRuleContext,
  type AsyncRules,
  type AsyncSchema,
  withAsyncRules,
} from './rules/async-rules.js';
export { type RuleDefinition, rule } from './rules/rule.js';
export {
  PARSE_OPTION_NAMES,
  type ParseOptions,
  pickParseOptions,
  type UnknownKeys,
} from './runtime/options.js';
export { createRegistry, deserialize, type Registry } from './registry.js';
export type { JsonOf } from './inference/json.js';
export type { SchemaMap, TypeMap } from './inference/names.js';
export type { Infer, InferInput, ViewName, ViewSchema } from './inference/schemas.js';
export type { Referenced } from './inference/values.js';
export { type Parser, ValueSchema } from './schema/parser.js';
export type { RecordTitle, SchemaDb, SchemaOptions } from './schema/parts.js';
export { Schema } from './schema/schema.js';
export { listSchemas, type Schemas } from './seam/list-schemas.js';
export { type Matcher, type Mixin, mixin, type Mixins } from './seam/mixin.js';
export type { SchemasByName } from './serial/deserialize.js';
export type { SerializedSchemas } from './serial/format.js';
export { serialize } from './serial/serialize.js';
export { type DataRecord, getOwn, isPlainObject, setOwn } from './support/objects.js';
export { timeZoneOffset } from './time/zones.js';
export type { EnumOption, EnumOptions, EnumValue } from './types/enum-options.js';
export type { StoredFile } from './types/files.js';
export { countryCodes, currencyCodes, currencyDecimals } from './types/iso-codes.js';

// A user's `export const Contact = compile(…)` can be written to a declaration file only if these have public names.
export type { LoneValue } from './inference/records.js';
export type { Compiled } from './inference/schemas.js';
export type { Compile } from './inference/signatures.js';
export type { Member } from './inference/values.js';
export type { StandardProps } from './runtime/standard.js';
export type { TypeProps, TypeTable } from './compile/definers.js';
