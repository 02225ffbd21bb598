import * as v from 'valibot';
import { translate } from '../shapes.js';

export function prepare(model) {
  const schema = translate(model, {
    text: ({ min, max }) => v.pipe(v.string(), v.minLength(min), v.maxLength(max)),
    integer: ({ min, max }) => v.pipe(v.number(), v.safeInteger(), v.minValue(min), v.maxValue(max)),
    number: ({ min }) => v.pipe(v.number(), v.minValue(min)),
    enum: ({ values }) => v.picklist(values),
    pattern: ({ pattern }) => v.pipe(v.string(), v.regex(pattern)),
    boolean: () => v.boolean(),
    email: () => v.pipe(v.string(), v.email()),
    day: () => v.pipe(v.string(), v.isoDate(), v.toDate()),
    moment: () => v.pipe(v.string(), v.isoTimestamp(), v.toDate()),
    union: (members, tag) => (tag ? v.variant(tag, members) : v.union(members)),
    self: () => v.lazy(() => schema),
    list: (item) => v.array(item),
    object: (fields) =>
      v.strictObject(
        Object.fromEntries(
          fields.map(([name, field, isOptional, fallback]) => [
            name,
            isOptional ? v.optional(field, fallback) : field,
          ]),
        ),
      ),
  });
  return {
    check: (input) => v.is(schema, input),
    parse: (input) => v.parse(schema, input),
    errors: (input) => v.safeParse(schema, input).issues.length,
  };
}
