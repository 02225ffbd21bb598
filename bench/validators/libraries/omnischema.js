import { compile } from 'omnischema';
import { translate } from '../shapes.js';

export function define(model) {
  const root = translate(model, {
    text: ({ min, max }) => ({ type: 'String', validation: { min, max } }),
    integer: ({ min, max }) => ({ type: 'Integer', validation: { min, max } }),
    number: ({ min }) => ({ type: 'Number', validation: { min } }),
    enum: ({ values }) => ({ enum: values }),
    pattern: ({ pattern }) => ({ type: 'String', validation: { pattern } }),
    boolean: () => ({ type: 'Boolean' }),
    email: () => ({ type: 'Email' }),
    day: () => ({ type: 'Date' }),
    moment: () => ({ type: 'DateTime' }),
    union: (anyOf) => ({ anyOf }),
    self: () => ({ schema: () => root.type }),
    list: (item) => ({ type: [item] }),
    object: (fields) => ({
      type: compile(
        Object.fromEntries(
          fields.map(([name, field, isOptional, fallback]) => [
            name,
            { ...field, default: fallback, required: !isOptional && 'present' },
          ]),
        ),
      ),
    }),
  });
  return root.type;
}

export function prepare(model) {
  const schema = define(model);
  const converting = schema.with({ convert: true });
  return {
    check: (input) => schema.is(input),
    parse: (input) => schema.parse(input),
    errors: (input) => schema.safeParse(input).issues.length,
    convert: (input) => converting.parse(input),
  };
}
