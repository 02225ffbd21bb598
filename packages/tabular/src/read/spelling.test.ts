import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { read, results } from '../../test-support.js';

const { compile } = createRegistry();
const Row = compile({
  size: 'Number',
  count: 'Integer',
  price: 'Currency',
  day: 'Date',
  at: 'DateTime',
  name: 'String',
});
const DOUBT = expect.stringContaining('--locale');

async function column(name: string, cells: string[], options = {}, separator = ';') {
  const text = [name, ...cells]
    .map((cell, index) => `"${cell}"${separator}${index ? '' : 'name'}`)
    .join('\n');
  return (await read(Row, text, options)).map((record) => record[name] ?? record);
}

test.each([
  ['size', ['1.234', '0.5'], [1.234, 0.5]],
  ['size', ['1.234', '0,5'], [1234, 0.5]],
  ['size', ['1,234', '1,234.5'], [1234, 1234.5]],
  ['size', ['1,234', '1.234,5'], [1.234, 1234.5]],
  ['size', ["1'234.5", '1.234'], [1234.5, 1.234]],
  ['size', ['1\u00a0234,5'], [1234.5]],
  ['size', ['1.234', '7'], [DOUBT, 7]],
  ['size', ['1,234'], [DOUBT]],
  ['size', ['1.5', '2,5', '1.234'], [1.5, 2.5, DOUBT]],
  ['count', ['1,234'], [DOUBT]],
  ['price', ['1,659', '1,729'], [DOUBT, DOUBT]],
  ['count', ['1.000'], [DOUBT]],
  ['count', ['1.000', '2.000.000'], [1000, 2_000_000]],
  ['price', ['1.005'], [DOUBT]],
  ['price', ['12,50 €', '1.005'], [12.5, 1005]],
  ['price', ['0,125'], [expect.stringContaining('at most 2 decimal places')]],
  ['day', ['03/04/1990', '25/12/1990'], ['1990-04-03', '1990-12-25']],
  ['day', ['03/04/1990', '12/25/1990'], ['1990-03-04', '1990-12-25']],
  ['day', ['03/04/1990', '04/04/1990', '1990-01-02'], [DOUBT, '1990-04-04', '1990-01-02']],
  ['day', ['03/04/1990', '25/12/1990', '12/25/1990'], [DOUBT, '1990-12-25', '1990-12-25']],
  ['day', ['03/04/90'], [expect.stringContaining('four digits')]],
  ['at', ['03.04.1990 10:30', '13.04.1990 10:30'], ['1990-04-03T10:30:00.000Z', '1990-04-13T10:30:00.000Z']],
])('the column %s reads %j', async (name, cells, expected) => {
  expect(await column(name, cells)).toEqual(expected);
});

test('where commas separate cells, a point marks decimals until the column says otherwise', async () => {
  expect(await column('size', ['1.234'], {}, ',')).toEqual([1.234]);
  expect(await column('size', ['1.234', '0,5'], {}, ',')).toEqual([1234, 0.5]);
});

test.each([
  ['count', '1,234', 1234],
  ['price', '1,234', 1234],
  ['count', '45,000', DOUBT],
  ['count', '45.000', DOUBT],
  ['price', '1.200', DOUBT],
  ['size', '1.200', 1.2],
  ['price', '12.345', expect.stringContaining('at most 2 decimal places')],
])('where commas separate cells, the column %s reads a lone %s', async (name, cell, expected) => {
  expect(await column(name, [cell], {}, ',')).toEqual([expected]);
});

test('decimal commas in one column leave no other the benefit of the doubt', async () => {
  expect(await read(Row, 'size,count,price\n1.234,"1,234","0,50"')).toEqual([DOUBT, DOUBT]);
});

test('a locale decides', async () => {
  expect(await column('size', ['1.234'], { locale: 'de' })).toEqual([1234]);
  expect(await column('day', ['03/04/1990'], { locale: 'en-US' })).toEqual(['1990-03-04']);
});

test('each column decides for itself', async () => {
  expect(await read(Row, 'size;price\n1.234;1.234\n0.5;0,5')).toEqual([
    { size: 1.234, price: 1234 },
    { size: 0.5, price: 0.5 },
  ]);
});

test.each([[';'], [',']])('evidence far down the file counts for its first row (%s)', async (separator) => {
  const cells = ['1.234', ...Array.from({ length: 60_000 }, () => '1'), '0,5'];
  expect((await column('size', cells, {}, separator))[0]).toBe(1234);
});

test('a doubt is one issue, with its field, code and cause', async () => {
  const Strict = compile({ day: { type: 'Date', required: true } });
  const [{ issues }] = await results(Strict, 'day\n03/04/1990');
  expect(issues).toMatchObject([{ path: ['day'], code: 'ambiguous', params: { cause: 'order' } }]);
});
