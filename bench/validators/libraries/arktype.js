import { scope } from 'arktype';
import { translate } from '../shapes.js';

function define(model) {
  const root = translate(model, {
    text: ({ min, max }) => `${min} <= string <= ${max}`,
    integer: ({ min, max }) => `${min} <= number.integer <= ${max}`,
    number: ({ min }) => `number >= ${min}`,
    enum: ({ values }) => values.map((value) => `'${value}'`).join(' | '),
    pattern: ({ pattern }) => pattern,
    boolean: () => 'boolean',
    email: () => 'string.email',
    day: () => 'string.date.iso',
    moment: () => 'string.date.iso',
    union: (members) => members.reduce((union, member) => [union, '|', member]),
    self: () => 'root',
    list: (item) => [item, '[]'],
    object: (fields) => ({
      '+': 'reject',
      ...Object.fromEntries(
        fields.map(([name, field, isOptional]) => [isOptional ? `${name}?` : name, field]),
      ),
    }),
  });
  return scope({ root }).export().root;
}

export function prepare(model) {
  const schema = define(model);
  // ArkType returns its input unless something transforms it, so it has no `parse` under these constraints.
  return { check: (input) => schema.allows(input), errors: (input) => schema(input).count };
}
