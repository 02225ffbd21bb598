import {
  compile,
  compileValue,
  type Field,
  getOwn,
  type ListField,
  type MapField,
  type ObjectField,
  type ParseOptions,
  type ParseResult,
  type Parser,
  type PathKey,
  type Schema,
  type UnknownKeys,
} from 'omnischema';
import { cached, childField, currencyNamesWithin, fieldsWithin, STORED_KEYS } from 'omnischema/fields';
import { isStructural } from 'omnischema/json-schema';
import type { Container } from '../support/values.js';
import { isRequiredWithDefault, omitsRequiredDefault } from './required-defaults.js';

type Parse = (value: unknown) => ParseResult<unknown>;

/**
 * The part of a schema that applies at one place in the data. It gives no verdict of its own: it only says how
 * little must be parsed again after a write, and when in doubt asks for the whole.
 */
export interface PartValidator {
  readonly parse: Parse;
  /** Every position of an array has the same validator, so a row that only moves stays valid. */
  readonly isUniform: boolean;
  /** The validator that alone decides on a member, or `undefined` if something here spans that member. */
  member(key: PathKey): PartValidator | undefined;
  /** After one member, or an array's `length`, was written: whether all but that member is surely still valid. */
  survives(container: Container, key: PathKey): boolean;
  /** Whether `parse` might accept this value where the whole document's schema would not. */
  needsWhole?(value: unknown): boolean;
}

/** Where the schema asks nothing: inside an Any or an Object, and under a key that is merely kept. */
const FREE: PartValidator = {
  parse: (data) => ({ success: true, data }),
  isUniform: true,
  member: () => FREE,
  survives: () => true,
};

const indivisible = (parse: Parse): PartValidator => ({
  parse,
  isUniform: false,
  member: () => undefined,
  survives: () => false,
});

const hasJudge = (field: Field): boolean =>
  !!(field.judge ?? (field.kind === 'object' && field.schema.judge));

/** Whether something looks at the whole of a field's value. */
function spansAll(field: Field): boolean {
  if (!isStructural(field) || field.validation.rules.length > 0 || field.validation.uniqueItems) return true;
  if (typeof field.transform === 'function') return true;
  if (field.kind !== 'object') return field.kind === 'union';
  const { rules, fields, patternFields, db } = field.schema;
  return (
    db.inheritance === 'single' ||
    rules.some((rule) => typeof rule === 'function') ||
    fields.some(({ calculate }) => calculate) ||
    patternFields.some((entry) => currenciesOf(entry.field, field.schema).length > 0)
  );
}

/** The currency fields of a record that amounts within a field follow. */
function currenciesOf(field: Field, schema: Schema): string[] {
  return currencyNamesWithin(field).filter((name) => schema.getField(name));
}

/** The names of the fields that a rule, a condition, a confirmation or an amount's currency ties to others. */
function watchedNames(schema: Schema): Set<string> {
  const { rules, fields } = schema;
  return new Set([
    ...fields.flatMap((field) => currenciesOf(field, schema).flatMap((name) => [name, field.name])),
    ...rules.flatMap((rule) => (typeof rule === 'function' ? [] : rule.fields)),
    ...fields.flatMap(({ when }) => (when ? [when.field] : [])),
    ...fields.flatMap(({ name, confirms }) => (confirms === undefined ? [] : [name, confirms])),
  ]);
}

/** The options of the model, and the policy for unknown keys that the enclosing records hand down. */
interface Setting {
  readonly options: ParseOptions;
  readonly unknown: UnknownKeys | undefined;
  /** JSON Schema insists on a required key, where its field alone would supply the default. */
  readonly insistsOnKeys: boolean;
}

function parserOf(field: Field, { options, unknown }: Setting): Parse {
  if (unknown === undefined || field.kind === 'scalar') return compileValue(field).with(options).safeParse;
  // The option `unknown` would overrule nested schemas. Only an enclosing record hands a policy down as a default.
  const holder = compile({ members: { map: field, label: field.label } }, { unknown }).with(options);
  return (value) => {
    const { data, issues } = holder.safeParse({ members: { value } });
    if (!issues) return { success: true, data: getOwn(data.members as object, 'value') };
    return { success: false, issues: issues.map((issue) => ({ ...issue, path: issue.path.slice(2) })) };
  };
}

/** A key of a map, or one that matches a pattern, may simply be gone: it then takes no default and is not missed. */
function entryValidator(field: Field, setting: Setting): PartValidator {
  const parseGiven = parserOf(field, setting);
  return fieldValidator(field, setting, (value) =>
    value === undefined ? FREE.parse(value) : parseGiven(value),
  );
}

function recordValidator(field: ObjectField, outer: Setting, parse: Parse): PartValidator {
  const { schema } = field;
  const setting = { ...outer, unknown: schema.unknown ?? outer.unknown };
  const keepsUnknown = (outer.options.unknown ?? setting.unknown) === 'keep';
  const watched = watchedNames(schema);
  const declared = new Map<PathKey, PartValidator>();
  const patterned = new Map<Field, PartValidator>();
  let undeclared: Schema | undefined;

  function member(key: PathKey): PartValidator | undefined {
    const known = declared.get(key);
    if (known || watched.has(key as string)) return known;
    const inner = childField(field, key);
    if (inner && inner === schema.getField(key as string))
      return declared.set(key, fieldValidator(inner, setting)).get(key);
    // A named schema treats these keys in ways of its own.
    if (key === '_id' || STORED_KEYS.includes(key as string)) return undefined;
    if (!inner) return keepsUnknown ? FREE : undefined;
    return cached(patterned, inner, () => entryValidator(inner, setting));
  }

  function survives(container: Container, key: PathKey): boolean {
    const own = schema.getField(key as string);
    if (own) return own.when === undefined;
    const value = getOwn(container, key as string);
    if (value === undefined) return true;
    // A view withholds some keys, whatever its patterns and its policy say.
    undeclared ??= schema.pick([]).with({ ...outer.options, unknown: 'keep' });
    const { data } = undeclared.safeParse({ [key]: value });
    return data === undefined || Object.hasOwn(data, key);
  }

  return { parse, isUniform: false, member, survives };
}

function collectionValidator(field: ListField | MapField, setting: Setting, parse: Parse): PartValidator {
  const { minItems = 0, maxItems = Infinity } = field.validation;
  if (field.kind === 'map') {
    const entry = entryValidator(field.item, setting);
    return {
      parse,
      isUniform: false,
      member: () => entry,
      survives: () => minItems === 0 && maxItems === Infinity,
    };
  }
  const item = fieldValidator(field.item, setting);
  const fewest = Math.max(minItems, field.required === true ? 1 : 0);
  const survives = ({ length }: Container): boolean =>
    (length as number) >= fewest && (length as number) <= maxItems;
  return { parse, isUniform: true, member: () => item, survives };
}

function structureOf(field: Field, setting: Setting, parse: Parse): PartValidator {
  if (field.kind === 'object') return recordValidator(field, setting, parse);
  if (field.kind === 'list' || field.kind === 'map') return collectionValidator(field, setting, parse);
  if (field.kind !== 'tuple') return field.judge ? indivisible(parse) : { ...FREE, parse };
  const members = field.members.map((member) => fieldValidator(member, setting));
  const survives = ({ length }: Container): boolean => length === members.length;
  return { parse, isUniform: false, member: (key) => members[key as number], survives };
}

function divisionOf(field: Field, setting: Setting, parse: Parse): PartValidator {
  if (spansAll(field)) return indivisible(parse);
  const validator = structureOf(field, setting, parse);
  if (!field.judge) return validator;
  // A JSON Schema without `type` describes one kind of container, and also takes the other.
  const isList = field.kind === 'list' || field.kind === 'tuple';
  return {
    ...validator,
    member: (key) => ((typeof key === 'number') === isList ? validator.member(key) : undefined),
    survives: (container, key) => Array.isArray(container) === isList && validator.survives(container, key),
  };
}

function fieldValidator(field: Field, setting: Setting, parse = parserOf(field, setting)): PartValidator {
  const validator = divisionOf(field, setting, parse);
  return setting.insistsOnKeys
    ? { ...validator, needsWhole: (value) => omitsRequiredDefault(field, value) }
    : validator;
}

export function validatorOf({ root, options, safeParse }: Parser): PartValidator {
  // A calculation that takes the whole input as its third argument spans the document from wherever it stands.
  const readsRoot = ({ calculate }: Field): boolean => calculate !== undefined && calculate.length > 2;
  const fields = fieldsWithin(root);
  if (fields.some(readsRoot)) return indivisible(safeParse);
  const insistsOnKeys = fields.some(hasJudge) && fields.some(isRequiredWithDefault);
  return divisionOf(root, { options, unknown: undefined, insistsOnKeys }, safeParse);
}
