import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { translate } from '../shapes.js';

function toJsonSchema(model) {
  return translate(model, {
    text: ({ min, max }) => ({ type: 'string', minLength: min, maxLength: max }),
    integer: ({ min, max }) => ({ type: 'integer', minimum: min, maximum: max }),
    number: ({ min }) => ({ type: 'number', minimum: min }),
    enum: ({ values }) => ({ enum: values }),
    pattern: ({ pattern }) => ({ type: 'string', pattern: pattern.source }),
    boolean: () => ({ type: 'boolean' }),
    email: () => ({ type: 'string', format: 'email' }),
    day: () => ({ type: 'string', format: 'date' }),
    moment: () => ({ type: 'string', format: 'date-time' }),
    union: (members, propertyName) =>
      propertyName ? { type: 'object', discriminator: { propertyName }, oneOf: members } : { anyOf: members },
    self: () => ({ $ref: '#' }),
    list: (items) => ({ type: 'array', items }),
    object: (fields) => ({
      type: 'object',
      properties: Object.fromEntries(fields),
      required: fields.filter(([, , isOptional]) => !isOptional).map(([name]) => name),
      additionalProperties: false,
    }),
  });
}

export function prepare(model) {
  const schema = toJsonSchema(model);
  const check = addFormats(new Ajv({ discriminator: true })).compile(schema);
  const collect = addFormats(new Ajv({ discriminator: true, allErrors: true })).compile(schema);
  // Ajv makes no copy, so it has no `parse`.
  return { check: (input) => check(input), errors: (input) => (collect(input) ? 0 : collect.errors.length) };
}
