import { compile } from 'omnischema';
import { describePluginContract } from 'omnischema/testing';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { defineZodType, toZod } from './index.js';

/** What Zod itself says of one of its schemas. */
function outlineOf(schema) {
  const { type, out, shape, catchall, element, items, options } = schema.def;
  if (type === 'pipe') return outlineOf(out);
  if (schema.unwrap && type !== 'array')
    return { ...outlineOf(schema.unwrap()), required: type !== 'optional' };
  const fields = Object.entries(shape ?? {});
  return {
    type: type === 'tuple' ? 'array' : type,
    required: true,
    children: () =>
      fields.length > 0
        ? Object.fromEntries(fields.map(([name, field]) => [name, outlineOf(field)]))
        : (items ?? options ?? [element ?? catchall].filter(Boolean)).map(outlineOf),
  };
}

describePluginContract('Zod', {
  describe,
  test,
  convert: toZod,
  parse: (converted, input) => converted.safeParse(input),
  outline: outlineOf,
  restrict: (type, text) => defineZodType(type, () => z.literal(text)),
});

test('the result composes with Zod, which can read its shape', () => {
  const contact = toZod(compile({ name: { type: 'FullName', required: true }, age: 'Integer' }));
  const { issues } = z.object({ rows: z.array(contact) }).safeParse({ rows: [{ age: 1 }] }).error;
  expect(issues).toMatchObject([{ path: ['rows', 0, 'name'], message: 'Name is required.' }]);
  expect(z.toJSONSchema(contact)).toMatchObject({
    required: ['name'],
    properties: { age: { type: 'number', title: 'Age' } },
  });
});
