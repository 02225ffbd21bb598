// The fixtures were written by XlsxWriter and openpyxl.
import { createReadStream, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { read } from '../../../test-support.js';

const fixture = (name) => new URL(`../../../fixtures/${name}.xlsx`, import.meta.url);
const STOCK = readFileSync(fixture('stock'));
const Item = compile({
  name: 'String',
  code: 'String',
  price: 'Currency',
  count: 'Integer',
  made: 'Date',
  checked: 'DateTime',
  opens: 'Time',
  active: 'Boolean',
});
const LAMP = {
  name: 'Lamp',
  code: '01234',
  price: 1234.5,
  count: 3,
  made: '2024-03-04',
  opens: '08:30:00',
  active: true,
};

test.each([
  ['stock', {}],
  ['stock-1904', {}],
  ['stock', { locale: 'de' }],
  ['stock', { dateFormat: 'YYYY-MM-DD' }],
])(
  '%s gives its real numbers and dates with %j, and an issue where a value is lost',
  async (name, options) => {
    expect(await read(Item, createReadStream(fixture(name)), options)).toEqual([
      { ...LAMP, checked: '2024-07-01T14:20:00.000Z' },
      { name: 'Desk', code: '007', price: 0.3, count: 12, made: '2024-12-25' },
      '7 price: Price has no value in the workbook: it shows #DIV/0!.',
      expect.stringMatching(/^8 code: Code has lost digits/),
    ]);
  },
);

test('its times are wall clocks in the given zone', async () => {
  const [lamp] = await read(Item, new Blob([STOCK]), { timeZone: 'America/New_York' });
  expect(lamp).toEqual({ ...LAMP, checked: '2024-07-01T18:20:00.000Z' });
});

test('a notice names the sheets that are not read, and `sheet` chooses one', async () => {
  const notices = [];
  await read(Item, STOCK, { onNotice: (notice) => notices.push(notice) });
  expect(notices[0]).toBe(
    'The sheet "Stock" is read, and not "Notes", "2024". To read another, name it (--sheet).',
  );
  for (const sheet of ['2024', 3, '3'])
    expect(await read(Item, STOCK, { sheet })).toEqual([{ name: 'Stool', count: 1 }]);
  await expect(read(Item, STOCK, { sheet: 'Stok' })).rejects.toMatchObject({
    reason: 'noSheet',
    message: expect.stringContaining('"Notes", "Stock", "2024"'),
  });
});

test('a formula without a result is not taken for a blank', async () => {
  expect(await read(Item, readFileSync(fixture('uncalculated')))).toEqual([
    '2 count: Count has no value in the workbook: its formula was never calculated.',
  ]);
});

test.each([
  [
    'what unpacks past the limit',
    zipSync({ 'xl/workbook.xml': new Uint8Array(2_000_000) }),
    'limit',
    /1,000,000 bytes/,
  ],
  ['a value in the far corner', readFileSync(fixture('far-corner')), 'limit', /Save the sheet as CSV/],
  ['another archive', zipSync({ 'content.xml': new Uint8Array(1) }), 'encoding', /no \.xlsx workbook/],
  ['half a file', STOCK.subarray(0, 3000), 'encoding', /damaged/],
  ['an .xls file', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'encoding', /old \.xls/],
])('%s is refused', async (_, bytes, code, message) => {
  await expect(read(Item, bytes, { maxUnpackedSize: 1_000_000 })).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
