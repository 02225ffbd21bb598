import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { translate } from '../shapes.js';

export function prepare(model) {
  const schema = translate(model, {
    text: ({ min, max }) => ({ type: 'string', minLength: min, maxLength: max }),
    integer: ({ min, max }) => ({ type: 'integer', minimum: min, maximum: max }),
    number: ({ min }) => ({ type: 'number', minimum: min }),
    enum: ({ values }) => ({ enum: values }),
    pattern: ({ pattern }) => ({ type: 'string', pattern: pattern.source }),
    boolean: () => ({ type: 'boolean' }),
    email: () => ({ type: 'string', format: 'email' }),
    self: () => ({ $ref: '#' }),
    list: (items) => ({ type: 'array', items }),
    object: (fields) => ({
      type: 'object',
      properties: Object.fromEntries(fields),
      required: fields.filter(([, , isOptional]) => !isOptional).map(([name]) => name),
      additionalProperties: false,
    }),
  });
  const check = addFormats(new Ajv()).compile(schema);
  const collect = addFormats(new Ajv({ allErrors: true })).compile(schema);
  // Ajv makes no copy, so it has no `parse`.
  return { check: (input) => check(input), errors: (input) => (collect(input) ? 0 : collect.errors.length) };
}
