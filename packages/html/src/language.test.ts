import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { renderForm } from './index.js';
import { named } from './page.test.support.js';

const { compile } = createRegistry();

test('a number is a text box where the locale writes a decimal comma, and still shows the machine format', () => {
  const schema = compile({ x: { type: 'Number', validation: { min: 0 } } });
  const drawn = (locale: string) =>
    named(renderForm(schema, { record: { x: 1.234 }, locale }), 'x')?.attributes;
  expect(drawn('de')).toEqual({
    id: expect.any(String),
    name: 'x',
    type: 'text',
    inputmode: 'decimal',
    value: '1.234',
  });
  expect(['fr', 'tr-TR', 'de-CH', 'en-GB'].map((locale) => drawn(locale)?.type)).toEqual([
    'text',
    'text',
    'number',
    'number',
  ]);
});

test.for([
  ['items', undefined, 'Item 1'],
  ['orderLines', undefined, 'Order line 1'],
  ['addresses', undefined, 'Address 1'],
  ['categories', undefined, 'Categories 1'],
  ['status', undefined, 'Status 1'],
  ['courses', 'Kurs', 'Kurs 1'],
] as const)('a row of %s with the label %s is called %s', ([name, label, legend]) => {
  const schema = compile({
    [name]: [{ type: compile({ a: 'String' }), ...(label && { label }) }],
  } as never);
  expect(renderForm(schema)).toContain(`<legend>${legend}</legend>`);
});
