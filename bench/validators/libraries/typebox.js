import Type from 'typebox';
import { Compile } from 'typebox/compile';
import { translate } from '../shapes.js';

export function prepare(model) {
  let isRecursive = false;
  const root = translate(model, {
    text: ({ min, max }) => Type.String({ minLength: min, maxLength: max }),
    integer: ({ min, max }) => Type.Integer({ minimum: min, maximum: max }),
    number: ({ min }) => Type.Number({ minimum: min }),
    enum: ({ values }) => Type.Enum(values),
    pattern: ({ pattern }) => Type.String({ pattern: pattern.source }),
    boolean: () => Type.Boolean(),
    email: () => Type.String({ format: 'email' }),
    day: () => Type.String({ format: 'date' }),
    moment: () => Type.String({ format: 'date-time' }),
    union: (members) => Type.Union(members),
    self() {
      isRecursive = true;
      return Type.Ref('Root');
    },
    list: (item) => Type.Array(item),
    object: (fields) =>
      Type.Object(
        Object.fromEntries(
          fields.map(([name, field, isOptional]) => [name, isOptional ? Type.Optional(field) : field]),
        ),
        { additionalProperties: false },
      ),
  });
  const validator = Compile(isRecursive ? Type.Cyclic({ Root: root }, 'Root') : root);
  // TypeBox's `Parse` returns a good input as it is, so it has no `parse`.
  return { check: (input) => validator.Check(input), errors: (input) => validator.Errors(input).length };
}
