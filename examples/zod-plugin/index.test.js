import { readFileSync } from 'node:fs';
import { compile } from 'omnischema';
import { describePluginContract } from 'omnischema/testing';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { defineZodType, toZod } from './index.js';

describePluginContract('Zod', {
  describe,
  test,
  convert: toZod,
  parse: (converted, input) => converted.safeParse(input),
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

test('the plugin takes under 150 lines', () => {
  expect(readFileSync(new URL('index.js', import.meta.url), 'utf8').split('\n').length).toBeLessThan(150);
});
