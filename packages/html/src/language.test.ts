import { createRegistry } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { expect, test } from 'vitest';
import { renderForm } from './index.js';
import { named, submit } from './page.test.support.js';

const { compile } = createRegistry();

test('numbers and dates are shown as the locale writes them', () => {
  const schema = compile({ price: 'Currency', day: 'Date', at: 'DateTime' });
  const record = { price: 1001.1, day: new Date('2031-04-03'), at: new Date('2031-04-03T14:30Z') };
  const shown = (locale?: string) =>
    Object.keys(record).map((name) => named(renderForm(schema, { record, locale }), name)?.attributes.value);
  expect(shown('de')).toEqual(['1001,10', '03.04.2031', '03.04.2031 14:30']);
  expect(shown('en-US')).toEqual(['1001.10', '04/03/2031', '04/03/2031 14:30']);
  expect(shown('th-TH')).toEqual(['1001.10', '2031-04-03', '2031-04-03 14:30']);
  expect(shown()).toEqual(['1001.10', '2031-04-03', '2031-04-03T14:30']);
});

test('in every locale, what a form shows is read back as the same value', () => {
  const schema = compile({ weight: 'Number', day: 'Date', at: 'DateTime', clock: 'Time' });
  const record = schema.parse({
    weight: -1.234,
    day: '2031-04-03',
    at: '2031-04-03T14:30:05Z',
    clock: '21:05',
  });
  const languages =
    'af ar ar-EG bg bn cs da de de-CH el en en-CA en-GB en-IN es et fa fi fr fr-CA he hi hr hu id is it ja kk ko ky lt lv mr my nb ne nl pl ps pt ro ru sk sl sr sv sw th tr uk vi zh';
  for (const locale of languages.split(' ')) {
    const body = submit(renderForm(schema, { record, locale }));
    expect([locale, readForm(schema, body, { locale }).data]).toEqual([locale, record]);
  }
});

test('a total over many lines is shown and saved to the cent', () => {
  const sum = ({ prices }: { prices: number[] }) => prices.reduce((total, price) => total + price, 0);
  const schema = compile({ prices: ['Currency'], total: { type: 'Currency', calculate: sum } });
  const record = { prices: Array(56).fill(1985.99) };
  const page = renderForm(schema, { record, locale: 'de' });
  expect(named(page, 'total')?.attributes.value).toBe('111215,44');
  expect(readForm(schema, submit(page), { record, locale: 'de' }).data?.total).toBe(111215.44);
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
