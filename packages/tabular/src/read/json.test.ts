import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { read, results } from '../../test-support.js';

const { compile, compileValue } = createRegistry();
const Item = compile({ name: 'String', count: 'Integer' });
const RECORDS = [{ name: ' a "],}\\', count: 1 }, { name: 'b' }];
const LINES = RECORDS.map((record) => JSON.stringify(record));

test.each([
  ['an array', JSON.stringify(RECORDS)],
  ['an indented array', JSON.stringify(RECORDS, null, 2).replaceAll('\n', '\r\n')],
  ['a comma after the last item', `[${LINES.join()},]`],
  ['lines', `\ufeff${LINES.join('\r\n\r\n')}`],
  ['indented values in a row', RECORDS.map((record) => JSON.stringify(record, null, 1)).join('\n')],
])('reads %s', async (_, text) => {
  expect(await read(Item, text)).toEqual(RECORDS);
});

test.each(['// people\n', '# people\r\n# all\r\n', '/* the\npeople */ ', '```json\n'])(
  'JSON below %j is not taken for a table without a header',
  async (preamble) => {
    await expect(read(Item, preamble + LINES.join('\n'))).rejects.toThrow('a comment or a code fence');
    expect(await read(Item, `${preamble}\ncount\n1`)).toEqual([{ count: 1 }]);
  },
);

test('gives the line of each item, across blocks', async () => {
  const records = Array.from({ length: 9000 }, (_, count) => ({ name: '\\"}', count }));
  const all = await results(Item, JSON.stringify(records, null, 1));
  expect(all.map(({ data }) => data)).toEqual(records);
  expect(all.filter(({ line, data }) => line !== 2 + 4 * data.count)).toEqual([]);
});

test('a broken line spoils no other, and is not quoted', async () => {
  expect(await read(Item, '{"name":"secret\n{"count":1}\n{"count":"2"}\n3')).toEqual([
    expect.stringMatching(/^1 : The record is not valid JSON(?!.*secret)/),
    { count: 1 },
    '3 count: Count must be a number.',
    expect.stringMatching(/^4 : /),
  ]);
});

test('converts text on request, or with a locale', async () => {
  expect(await read(Item, '{"count":"2"}', { convert: true })).toEqual([{ count: 2 }]);
  expect(await read(Item, '{"count":"2.000"}', { locale: 'de' })).toEqual([{ count: 2000 }]);
});

test('reads lone values, and an array as one value for a schema of lists', async () => {
  expect(await read(compileValue('Integer'), '[1, 2 ,3]')).toEqual([1, 2, 3]);
  expect(await read(compileValue(['Integer']), '[1,\n2]')).toEqual([[1, 2]]);
});

test.each([
  ['[{},\n{"name":"a', 'Line 2: this is not valid JSON: the file ends before'],
  ['[{}', 'the file ends before'],
  ['[{}\n{}]', 'Line 2: this is not valid JSON: a comma is missing'],
  ['[{},,{}]', '"," is out of place'],
  ['[{}] x', 'text follows the end'],
  ['// people\n[{}]', 'comment'],
])('refuses %j', async (text, message) => {
  await expect(read(Item, text, { format: 'json' })).rejects.toThrow(message);
});
