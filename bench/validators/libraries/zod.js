import { z } from 'zod';
import { translate } from '../shapes.js';

const toDate = (text) => new Date(text);

/** A check needs no `Date`, so it is spared making one. */
export function define(model, makesDates = true) {
  const date = (iso) => (makesDates ? iso.transform(toDate) : iso);
  const root = translate(model, {
    text: ({ min, max }) => z.string().min(min).max(max),
    integer: ({ min, max }) => z.int().min(min).max(max),
    number: ({ min }) => z.number().min(min),
    enum: ({ values }) => z.enum(values),
    pattern: ({ pattern }) => z.string().regex(pattern),
    boolean: () => z.boolean(),
    email: () => z.email(),
    day: () => date(z.iso.date()),
    moment: () => date(z.iso.datetime()),
    union: (members, tag) => (tag ? z.discriminatedUnion(tag, members) : z.union(members)),
    self: () => z.lazy(() => root),
    list: (item) => z.array(item),
    object: (fields) =>
      z.strictObject(
        Object.fromEntries(
          fields.map(([name, field, isOptional, fallback]) => [
            name,
            fallback !== undefined ? field.default(fallback) : isOptional ? field.optional() : field,
          ]),
        ),
      ),
  });
  return root;
}

export function prepare(model, compile = (schema) => schema) {
  const [schema, checking] = [define(model), define(model, false)].map((plain) => compile(plain));
  return {
    check: (input) => z.validate(checking, input),
    parse: (input) => schema.parse(input),
    errors: (input) => schema.safeParse(input).error.issues.length,
  };
}
