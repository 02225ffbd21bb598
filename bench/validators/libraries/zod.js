import { z } from 'zod';
import { translate } from '../shapes.js';

export function define(model) {
  const root = translate(model, {
    text: ({ min, max }) => z.string().min(min).max(max),
    integer: ({ min, max }) => z.int().min(min).max(max),
    number: ({ min }) => z.number().min(min),
    enum: ({ values }) => z.enum(values),
    pattern: ({ pattern }) => z.string().regex(pattern),
    boolean: () => z.boolean(),
    email: () => z.email(),
    self: () => z.lazy(() => root),
    list: (item) => z.array(item),
    object: (fields) =>
      z.strictObject(
        Object.fromEntries(
          fields.map(([name, field, isOptional]) => [name, isOptional ? field.optional() : field]),
        ),
      ),
  });
  return root;
}

export function jobsOf(schema) {
  return {
    check: z.validate ? (input) => z.validate(schema, input) : (input) => schema.safeParse(input).success,
    parse: (input) => schema.parse(input),
    errors: (input) => schema.safeParse(input).error.issues.length,
  };
}

export const prepare = (model) => jobsOf(define(model));
