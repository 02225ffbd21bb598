import type { Description, Schema } from 'joi';
import { createRuleTable, type Field, type ScalarField } from 'omnischema';
import { type FieldVisitor, isReference, visitField } from 'omnischema/fields';
import { Joi } from '#peer/joi';
import type { JoiType } from './extension.js';
import { definedSchema } from './type-rules.js';

interface Rule {
  readonly name: string;
  readonly args?: object;
}

interface Likeness {
  readonly type: JoiType;
  readonly rules?: (field: ScalarField) => Rule[];
}

const text = (name: string): Likeness => ({ type: 'string', rules: () => [{ name }] });

/** The Joi type and rules that come nearest to each type. */
const likenesses = createRuleTable<Likeness>('joi', {
  Any: { type: 'any' },
  String: { type: 'string' },
  Number: { type: 'number' },
  Boolean: { type: 'boolean' },
  Object: { type: 'object' },
  DateTime: { type: 'date' },
  Integer: { type: 'number', rules: () => [{ name: 'integer' }] },
  Email: text('email'),
  Uuid: text('guid'),
  CreditCardNumber: text('creditCard'),
  Url: {
    type: 'string',
    rules: ({ validation: { protocols = ['http', 'https'] } }) => [
      { name: 'uri', args: { options: { scheme: [...protocols] } } },
    ],
  },
});

export function joiTypeOf(field: Field): JoiType {
  if (field.kind === 'scalar') return likenesses.resolve(field.type).type;
  if (field.kind === 'list' || field.kind === 'tuple') return 'array';
  return field.kind === 'union' || isReference(field) ? 'any' : 'object';
}

function limitRules({ validation, trim, lowercase, uppercase }: Field): Rule[] {
  const { min, max, minItems, maxItems, scale, patterns, uniqueItems } = validation;
  const limit = (name: string, bound: number | Date | undefined): Rule[] =>
    bound === undefined
      ? []
      : [{ name, args: bound instanceof Date ? { date: bound.toISOString() } : { limit: bound } }];
  const unique = {
    name: 'unique',
    ...(typeof uniqueItems === 'string' && { args: { comparator: uniqueItems } }),
  };
  const direction = lowercase === true ? 'lower' : uppercase === true && 'upper';
  return [
    ...(trim === true ? [{ name: 'trim', args: { enabled: true } }] : []),
    ...(direction ? [{ name: 'case', args: { direction } }] : []),
    ...limit('min', min ?? minItems),
    ...limit('max', max ?? maxItems),
    ...limit('precision', scale),
    ...patterns.map((pattern) => ({ name: 'pattern', args: { regex: String(pattern) } })),
    ...(uniqueItems ? [unique] : []),
  ];
}

function describeScalar(field: ScalarField): Description {
  const { enumValues, validation, nullable } = field;
  const defined = definedSchema(field)?.describe();
  const only = validation.equals === undefined ? enumValues?.map(({ value }) => value) : [validation.equals];
  return {
    ...defined,
    ...(only && {
      flags: { ...defined?.flags, only: true },
      allow: [...new Set([...only, ...(nullable ? [null] : [])])],
    }),
    rules: defined?.rules ?? likenesses.resolve(field.type).rules?.(field),
  };
}

const DESCRIBERS: FieldVisitor<Description, [describe: (part: Field) => Description]> = {
  scalar: describeScalar,
  list: ({ item }, describe) => ({ items: [describe(item)] }),
  tuple: ({ members }, describe) => ({ ordered: members.map(describe) }),
  map: ({ item }, describe) => ({ patterns: [{ schema: { type: 'string' }, rule: describe(item) }] }),
  union: ({ mode, members }, describe) => ({
    type: 'alternatives',
    flags: { match: mode.slice(0, -'Of'.length) },
    matches: members.map((member) => ({ schema: describe(member) })),
  }),
  reference: () => ({
    type: 'alternatives',
    matches: [Joi.string(), Joi.number().integer(), Joi.object()].map((kind) => ({
      schema: kind.describe(),
    })),
  }),
  embedded({ schema: { patternFields } }, describe) {
    const patterns = patternFields.map(({ pattern, field }) => ({
      regex: String(pattern),
      rule: describe(field),
    }));
    return patterns.length > 0 ? { patterns } : {};
  },
};

/** What Joi would say of a schema with the field's checks. `inner` gives the parts; without it they are left out. */
export function describeField(field: Field, inner: ((field: Field) => Schema) | undefined): Description {
  const content = inner ? visitField(field, DESCRIBERS, (part: Field) => inner(part).describe()) : {};
  const name =
    field.kind === 'object'
      ? field.schema.collectionName
      : field.kind === 'scalar'
        ? field.type.name
        : undefined;
  return {
    ...(field.nullable && { allow: [null] }),
    ...content,
    ...(name !== undefined && {
      metas: [...(content.metas ?? []), { [field.kind === 'object' ? 'schema' : 'dataType']: name }],
    }),
    rules: [...(content.rules ?? []), ...limitRules(field)],
  };
}
