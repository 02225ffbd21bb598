import { createRuleTable, type DataType, type ScalarField } from 'omnischema';
import { isFile, isSecret } from 'omnischema/fields';
import { type JsonSchema, literalPattern } from './json.js';
import type { JsonSchemaTarget } from './export/target.js';

export interface JsonSchemaTypeContext {
  readonly target: JsonSchemaTarget;
  readonly io: 'input' | 'output';
  /** Says that the keywords let through something that the type refuses. */
  readonly gap: (reason: string) => void;
}

/** A type's keywords, or a function that gives them. The field's own bounds, patterns and options are added. */
export type JsonSchemaTypeRule =
  JsonSchema | ((field: ScalarField, context: JsonSchemaTypeContext) => JsonSchema);

const anyCase = (word: string): string =>
  literalPattern(word).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

function approximate(reason: string, keywords: JsonSchema): JsonSchemaTypeRule {
  return (_, { gap }) => {
    gap(reason);
    return keywords;
  };
}

/**
 * The formats `email` and `uri` know only ASCII, so each stands beside a pattern for what it would wrongly refuse.
 * Code generators read a member without a `type` as "anything".
 */
const formatOr = (format: string, pattern: string): JsonSchema[] => [
  { type: 'string', format },
  { type: 'string', pattern },
];

const email = approximate('The finer rules of an email address, such as those of international domains.', {
  type: 'string',
  maxLength: 254,
  pattern: '^[^\\s@]+@[^\\s@.]+(?:\\.[^\\s@.]+)+$',
  anyOf: formatOr('email', '[^ -~]|^\\.|\\.[.@]'),
});

const url: JsonSchemaTypeRule = ({ validation: { protocols = ['http', 'https'] } }, { gap }) => {
  gap('Whether a browser can read the address.');
  const schemes = protocols.map((name) => anyCase(name) + (/^(?:https?|wss?|ftp)$/.test(name) ? '://' : ':'));
  return {
    type: 'string',
    pattern: `^(?:${schemes.join('|')})[^\\s\\\\]+$`,
    anyOf: formatOr('uri', '[^\\w./:?=&#-]|#[^#]*#|^[^:]*:[?#]'),
  };
};

const PHONE_EXTENSION = `(?:, ?)?(?:[xX#]|;${anyCase('ext')}=|${anyCase('ext')}(?:\\.|${anyCase('ension')})?) ?\\d{1,10}`;

/** JSON can hold only a file that is stored already. Parsing drops any other key. */
function storedFile({ validation: { maxSize, accept } }: ScalarField): JsonSchema {
  const text = { type: 'string' };
  const types = accept?.map((name) =>
    name.endsWith('/*') ? `${literalPattern(name.slice(0, -2))}(?:/|$)` : `${literalPattern(name)}$`,
  );
  return {
    type: 'object',
    properties: {
      key: text,
      name: text,
      type: types ? { ...text, pattern: `^(?:${types.join('|')})` } : text,
      size: { type: 'integer', minimum: 0, maximum: maxSize ?? Number.MAX_SAFE_INTEGER },
    },
    required: ['key', 'name', 'type', 'size'],
  };
}

const object: JsonSchemaTypeRule = (field, { gap }) => {
  const { type } = field;
  if (isFile(field)) return storedFile(field);
  if (type.jsType === 'Object') return { type: 'object' };
  gap(`Whether the value stands for a ${type.jsType}.`);
  return {};
};

/** The lists change with the years, so their codes are not named. A program may have its own type of such a name. */
function isoCode(name: string, letters: number): JsonSchemaTypeRule {
  return ({ type }, { gap }) => {
    if (!type.isBuiltIn(name)) return { type: 'string' };
    gap('Whether the code is on the ISO list.');
    return { type: 'string', pattern: `^[A-Z]{${letters}}$` };
  };
}

const typeRules = createRuleTable<JsonSchemaTypeRule>('json-schema', {
  Any: {},
  String: { type: 'string' },
  Number: { type: 'number' },
  Boolean: { type: 'boolean' },
  Object: object,
  Email: email,
  Url: url,
  Phone: {
    type: 'string',
    maxLength: 100,
    pattern: `^(?:\\(?\\+)?[ ()./-]*(?:\\d[ ()./-]*){3,20}(?:${PHONE_EXTENSION})?$`,
  },
  CreditCardNumber: approximate('The check digit of a card number.', {
    type: 'string',
    pattern: '^\\d{12,19}$',
  }),
  // Some validators read the format loosely, and some not at all.
  Uuid: { type: 'string', format: 'uuid', pattern: '^[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}$' },
  CurrencyCode: isoCode('CurrencyCode', 3),
  Country: isoCode('Country', 2),
  Integer: { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  DateTime: {
    type: 'string',
    format: 'date-time',
    pattern: '^\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:[0-5]\\d(?:\\.\\d{1,9})?[Zz+-]',
  },
  Date: { type: 'string', format: 'date' },
  // The format `time` asks for an offset, which a Time does not have.
  Time: { type: 'string', pattern: '^(?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?$' },
});

/** A fresh copy of the keywords that a field has by its type alone. */
export function keywordsOfType(field: ScalarField, context: JsonSchemaTypeContext): JsonSchema {
  const rule = typeRules.resolve(field.type);
  const keywords = structuredClone(typeof rule === 'function' ? rule(field, context) : rule);
  return isSecret(field) ? { format: 'password', ...keywords } : keywords;
}

/**
 * Says how a type, and those derived from it, are written as JSON Schema.
 *
 * @example
 * defineJsonSchemaType(Hostname, { type: 'string', format: 'hostname' });
 */
export function defineJsonSchemaType(type: DataType | string, rule: JsonSchemaTypeRule): void {
  typeRules.define(type, rule);
}
