import uniqBy from 'lodash/uniqBy.js';
import { type Field, listSchemas, type ScalarField, type Schema, type Schemas } from 'omnischema';
import {
  encodedField,
  type FieldVisitor,
  isDataRule,
  isSecret,
  isStored,
  visitField,
} from 'omnischema/fields';
import { rulesExpression } from './conditions/rules.js';
import { hasTransform, spansFields } from './values/fields.js';
import { columnOf } from './values/names.js';
import { nativeTypeOf } from './values/types.js';

type Keywords = Record<string, unknown>;

/** Something that the core refuses and the server lets through. */
export interface ValidatorGap {
  /** Dotted, without list positions; empty for the whole record. */
  readonly path: string;
  readonly reason: string;
}

interface Context {
  readonly path: readonly string[];
  /** The schemas and unions that enclose the value. */
  readonly open: readonly unknown[];
  /** It lies in a map, tuple or union, where no `rule` reaches the server. */
  readonly isBeyondRules?: boolean;
  readonly gaps: ValidatorGap[];
}

const FORMATS = [
  'Email',
  'Url',
  'Phone',
  'CreditCardNumber',
  'Uuid',
  'CurrencyCode',
  'Country',
  'Date',
  'Time',
];
/** ASCII literals, plain classes, groups and counts, which mean the same to the server as to JavaScript. */
const PORTABLE_PATTERN =
  /^(?:[\w ^$|*+?)@#%&=!<>,:;'"~/-]|\((?!\?[^:])|\{\d+(?:,\d*)?\}|\\[dw\W]|\[(?!\^|:)(?:[\w .@+]|(?<!\\[dw])-|\\[dw\W])+\])*$/;

function note({ path, gaps }: Context, reason: string): Keywords {
  gaps.push({ path: path.join('.'), reason });
  return {};
}

function textKeywords(field: ScalarField, context: Context): Keywords {
  const { validation, required } = field;
  const { min, max, patterns } = validation;
  if (isSecret(field)) return note(context, 'a password may be stored as its hash');
  const portable = patterns.filter(
    ({ source, flags }) => /^u?$/.test(flags) && PORTABLE_PATTERN.test(source),
  );
  if (portable.length < patterns.length) note(context, 'a pattern that the server may read differently');
  return {
    minLength: required === true ? Math.max(Number(min ?? 1), 1) : min,
    maxLength: max,
    allOf: portable.length > 0 ? portable.map(({ source }) => ({ pattern: source })) : undefined,
  };
}

function numberKeywords(
  { type, currencyField, validation: { min, max, scale } }: ScalarField,
  context: Context,
): Keywords {
  if (scale ?? currencyField) note(context, 'the number of decimals');
  const isWhole = type.isA('Integer');
  const greatest = isWhole ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  return {
    minimum: min ?? -greatest,
    maximum: max ?? greatest,
    multipleOf: isWhole || scale === 0 ? 1 : undefined,
  };
}

function scalarKeywords(given: ScalarField, context: Context): Keywords {
  const field = encodedField(given, 'stored') as ScalarField;
  if (field !== given)
    return {
      ...note(context, 'a value that is stored in another form'),
      bsonType: nativeTypeOf(field)?.bsonType,
    };
  if (field.trim === true || field.lowercase === true || field.uppercase === true)
    note(context, 'text that is not trimmed, or is in the wrong case');
  const { type, validation, enumValues } = field;
  const bsonType = nativeTypeOf(field)?.bsonType;
  if (type.jsType === 'Any') return {};
  if (type.jsType === 'Object') return { bsonType: 'object' };
  if (!bsonType) return note(context, 'a value that is stored as another type');

  const format = FORMATS.find((name) => type.isBuiltIn(name));
  if (format) note(context, `the format of ${format}`);
  if (bsonType === 'date' && (validation.min ?? validation.max)) note(context, 'the bounds of a date');
  const allowed =
    validation.equals === undefined ? enumValues?.map(({ value }) => value) : [validation.equals];
  return {
    bsonType,
    enum: isSecret(field) ? undefined : allowed,
    ...(bsonType === 'string' && textKeywords(field, context)),
    ...(bsonType === 'number' && numberKeywords(field, context)),
  };
}

function recordKeywords(schema: Schema, outer: Context): Keywords {
  if (outer.open.includes(schema))
    return { bsonType: 'object', ...note(outer, 'a record within its own kind') };
  if (schema.judge) return note(outer, 'the verdict of the notation that it was imported from');
  const rules = outer.isBeyondRules ? schema.rules : schema.rules.filter((rule) => !isDataRule(rule));
  if (spansFields(schema, rules)) note(outer, 'rules, calculations and conditions');
  const isOutermost = outer.open.length === 0;
  const fields = schema.fields.filter(
    (field) => isStored(field) && !/^\$|\./.test(field.db.column ?? field.name),
  );
  const keyOf = (field: Field): string => columnOf(field, isOutermost);
  const contextOf = ({ name }: Field): Context => ({
    ...outer,
    path: [...outer.path, name],
    open: [...outer.open, schema],
  });
  const required = fields.filter((field) => field.isRequired && !field.when).map(keyOf);
  const own = {
    bsonType: 'object',
    required: required.length > 0 ? required : undefined,
    properties: Object.fromEntries(
      fields.map((field) => [keyOf(field), keywordsOf(field, contextOf(field))]),
    ),
  };
  if (schema.db.inheritance !== 'single') return own;
  note(outer, 'the kinds of its family that are not listed');
  const otherKind = {
    required: ['_type'],
    properties: { _type: { not: { enum: [schema.collectionName] } } },
  };
  const untyped = schema.parentSchema?.db.inheritance === 'single' ? [{ not: { required: ['_type'] } }] : [];
  return { anyOf: [withoutBlanks(own), otherKind, ...untyped] };
}

const WRITERS: FieldVisitor<Keywords, [Context]> = {
  scalar: scalarKeywords,
  embedded: ({ schema }, context) => recordKeywords(schema, context),
  reference: (_, context) => ({
    bsonType: ['objectId', 'string', 'number'],
    ...note(context, 'whether the record exists'),
  }),
  list({ item, required, validation: { minItems, maxItems, uniqueItems } }, context) {
    if (uniqueItems) note(context, 'items that count as the same but are not identical');
    return {
      bsonType: 'array',
      items: keywordsOf(item, context),
      minItems: required === true ? Math.max(minItems ?? 1, 1) : minItems,
      maxItems,
      uniqueItems: uniqueItems === true || undefined,
    };
  },
  map({ item, validation: { minItems: minProperties, maxItems: maxProperties } }, context) {
    return {
      bsonType: 'object',
      additionalProperties: keywordsOf(item, { ...context, isBeyondRules: true }),
      minProperties,
      maxProperties,
    };
  },
  tuple({ members }, context) {
    const items = members.map((member) => keywordsOf(member, { ...context, isBeyondRules: true }));
    return { bsonType: 'array', items: items.length > 0 ? items : undefined, maxItems: items.length };
  },
  union({ members, mode }, context) {
    if (context.open.includes(members)) return note(context, 'a union within itself');
    if (mode !== 'anyOf') note(context, `"${mode}" is checked as "anyOf"`);
    const within = { ...context, open: [...context.open, members], isBeyondRules: true };
    return { anyOf: members.map((member) => keywordsOf(member, within)) };
  },
};

function withoutBlanks(keywords: Keywords): Keywords {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

function keywordsOf(field: Field, context: Context): Keywords {
  if (field.judge) return note(context, 'the verdict of the notation that it was imported from');
  if (field.validation.rules.length > 0) note(context, 'its own rules');
  if (hasTransform(field)) note(context, 'its transform');
  const keywords = withoutBlanks(visitField(field, WRITERS, context));
  if (field.isRequired && !field.nullable && !field.when) return keywords;
  const { bsonType, enum: allowed, anyOf } = keywords as Record<string, unknown[] | undefined>;
  return withoutBlanks({
    ...keywords,
    bsonType: bsonType && [bsonType, 'null'].flat(),
    enum: allowed && [...allowed, null],
    anyOf: anyOf && [...anyOf, { bsonType: 'null' }],
  });
}

function convert(schemas: Schemas): { $jsonSchema: Keywords; gaps: ValidatorGap[] } {
  const context: Context = { path: [], open: [], gaps: [] };
  note(context, 'undeclared keys, at any depth');
  const kinds = listSchemas(schemas).map((schema) => withoutBlanks(recordKeywords(schema, context)));
  return { $jsonSchema: kinds.length > 1 ? { allOf: kinds } : (kinds[0] ?? {}), gaps: context.gaps };
}

/**
 * A collection's `validator`, with which the server refuses bad records from any program. It never refuses one that
 * a model or a store writes. Give a family all its kinds.
 *
 * @example
 * await connection.createCollection('Contacts', { validator: toMongoValidator(Contact) });
 */
export function toMongoValidator(schemas: Schemas): {
  $jsonSchema: Record<string, unknown>;
  $expr?: unknown;
} {
  const $expr = rulesExpression(listSchemas(schemas));
  return { $jsonSchema: convert(schemas).$jsonSchema, ...($expr !== undefined && { $expr }) };
}

/** What `toMongoValidator` lets through although the core refuses it. */
export function mongoValidatorGaps(schemas: Schemas): ValidatorGap[] {
  return uniqBy(convert(schemas).gaps, (gap) => JSON.stringify(gap));
}
