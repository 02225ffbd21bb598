import type { ErrorReport, Schema } from 'joi';
import type { Issue, IssueCode } from 'omnischema';
import { Joi } from '#peer/joi';
import { type Helpers, stateAt } from './internals.js';

type Codes = Readonly<Record<string, string>>;

const bounds = (limit: string): Codes => ({
  characters: `string.${limit}`,
  items: `array.${limit}`,
  time: `date.${limit}`,
  other: `number.${limit}`,
});

const DATES: Codes = { Date: 'date.base', DateTime: 'date.base', Time: 'date.base' };

/** Joi's own code for each kind of issue, so that `messages()` and handlers written for Joi apply. */
const CODES: Readonly<Record<IssueCode, Codes>> = {
  required: { other: 'any.required' },
  type: {
    ...DATES,
    String: 'string.base',
    Number: 'number.base',
    Integer: 'number.integer',
    Boolean: 'boolean.base',
    list: 'array.base',
    reference: 'alternatives.types',
    other: 'object.base',
  },
  format: {
    ...DATES,
    Email: 'string.email',
    Url: 'string.uri',
    Uuid: 'string.guid',
    CreditCardNumber: 'string.creditCard',
    other: 'any.invalid',
  },
  enum: { other: 'any.only' },
  min: bounds('min'),
  max: bounds('max'),
  scale: { other: 'number.precision' },
  pattern: { other: 'string.pattern.base' },
  unique: { other: 'array.unique' },
  unknown: { other: 'object.unknown' },
  union: { other: 'alternatives.match' },
  rule: { other: 'any.custom' },
  ambiguous: { other: 'any.invalid' },
  limit: { other: 'any.invalid' },
};

let speaker: Schema | undefined;

/** A schema that words every code with the core's message. */
function createSpeaker(): Schema {
  const codes = Object.values(CODES).flatMap((variants) => Object.values(variants));
  const messages = Object.fromEntries(codes.map((code) => [code, '{{#message}}']));
  // Joi's message is often all that is shown, and the core's leaves the key to the path.
  messages['object.unknown'] = '{{#message}}: {{#label}}';
  return Joi.extend({ type: 'any', base: Joi.any(), messages }).any();
}

/** The core's issues as Joi's errors. Each one's context holds the issue's `code` and params, but not the value. */
export function toReports(issues: readonly Issue[], { state, prefs }: Helpers): ErrorReport[] {
  return (prefs.abortEarly ? issues.slice(0, 1) : issues).map(({ code, params, path, message }) => {
    const variant = String(params.unit ?? params.expected ?? params.format);
    const joiCode = CODES[code][Object.hasOwn(CODES[code], variant) ? variant : 'other'] as string;
    const limit = params.min ?? params.max ?? params.scale;
    // Joi puts a full stop between messages itself.
    const context = {
      ...params,
      ...(limit !== undefined && { limit }),
      code,
      message: message.replace(/\.$/, ''),
    };
    speaker ??= createSpeaker();
    return speaker.$_createError(joiCode, undefined, context, stateAt(state, path), prefs) as ErrorReport;
  });
}
