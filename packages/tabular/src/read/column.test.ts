import { compile } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { read, write } from '../../test-support.js';

const Item = compile({
  name: 'String',
  code: 'String',
  count: 'Integer',
  mass: 'Number',
  made: 'Date',
  seen: 'DateTime',
  currency: 'CurrencyCode',
  price: { type: 'Currency', currency: { field: 'currency' } },
  fee: 'Currency',
}).view('create');

async function withNotices(schema, file, options) {
  const notices = [];
  return [await read(schema, file, { ...options, onNotice: (notice) => notices.push(notice) }), notices];
}

describe('codes', () => {
  test.each([
    '="0123456789"',
    '"=""0123456789"""',
    '=T("0123456789")',
    "'0123456789",
    '`0123456789',
    '"\t0123456789"',
  ])('%s keeps its zeros and loses its wrapper', async (cell) =>
    expect(await read(Item, `name,code\nLamp,${cell}`)).toEqual([{ name: 'Lamp', code: '0123456789' }]),
  );

  test('an empty wrapper is no value, and a wrapped number is converted', async () => {
    expect(await read(Item, '="code",="count"\n="",="007"\n="",=""')).toEqual([{ count: 7 }]);
  });

  test.each(['count', 'code', 'fee'])('a shortened %s is an issue that says so', async (name) => {
    const shortened = expect.stringMatching(/has lost digits: a spreadsheet shortened it/);
    expect(await read(Item, `name;${name}\nA;4.00638E+12\nB;4,00638E+12`)).toEqual([shortened, shortened]);
  });

  test('a measurement may be in scientific notation, and so may a count that has all its digits', async () => {
    expect(await read(Item, 'mass,count\n5.97E+24,1.23456789012E+11')).toEqual([
      { mass: 5.97e24, count: 123456789012 },
    ]);
  });

  test('text that only looks like these comes back from an export', async () => {
    const records = ['="007"', "'007", "''007", '`007', '4.00638E+12', '-4.1E+12', '007'].map((code) => ({
      code,
    }));
    expect(await read(Item, await write(Item, records))).toEqual(records);
  });
});

describe('dateFormat', () => {
  test.each([
    ['15/03/24', undefined, 'DD/MM/YY'],
    ['3/15/24', undefined, 'M/DD/YY'],
    ['03/04/31', 'en-US', 'MM/DD/YY'],
    ['03.04.31 00:00', 'de', 'DD.MM.YY'],
    ['15-Mar-99', 'en-US', 'DD-MMM-YY'],
  ])('is suggested for %s in the locale %s, whose year has two digits', async (cell, locale, format) => {
    expect(await read(Item, `made\n${cell}`, { locale })).toEqual([
      expect.stringContaining(`dateFormat or --date-format), such as ${format}.`),
    ]);
  });

  test.each([
    ['DD/MM/YY', '15/03/24', '2024-03-15'],
    ['DD/MM/YY', '5/3/99', '1999-03-05'],
    ['DD/MM/YY', '2024-03-15', '2024-03-15'],
    ['M/D/YY', '03/04/24', '2024-03-04'],
    ['DD-MMM-YY', '15-MAR-24', '2024-03-15'],
    ['DDMMYY', '150324', '2024-03-15'],
  ])('%s reads %s', async (dateFormat, cell, made) => {
    expect(await read(Item, `made\n${cell}`, { dateFormat })).toEqual([{ made }]);
  });

  test.each(['30/02/24', '03/15/24', '15/03/2024', '15.03.24'])('refuses %s', async (cell) => {
    expect(await read(Item, `made\n${cell}`, { dateFormat: 'DD/MM/YY' })).toEqual([
      '2 made: Made is no date in the format DD/MM/YY.',
    ]);
  });

  test.each(['DD/MM/YY', 'DD/MM/YY HH:mm'])(
    '%s leaves the time to the zone, which may skip it',
    async (dateFormat) => {
      const file = 'seen\n15/03/24 14:30\n31/03/24 02:30';
      expect(await read(Item, file, { dateFormat, timeZone: 'Europe/Berlin' })).toEqual([
        { seen: '2024-03-15T13:30:00.000Z' },
        expect.stringMatching(/^3 seen/),
      ]);
    },
  );

  test('must be a format, and is reported where it has no effect', async () => {
    await expect(read(Item, 'made\n1', { dateFormat: 'dd/mm/yy' })).rejects.toThrow(/in capitals/);
    const [, notices] = await withNotices(Item, '{}', {
      dateFormat: 'DD/MM/YY',
      describeOption: (name) => name,
    });
    expect(notices).toEqual(['The file is JSON, so dateFormat has no effect.']);
  });
});

describe('listSeparator', () => {
  const Tagged = compile({ tags: ['String'], sizes: ['Number'] });

  test('splits a cell, unless it holds JSON', async () => {
    const file = 'tags,sizes\n"red, blue,","1,2.5"\n"[""a,b""]",3';
    expect(await withNotices(Tagged, file, { listSeparator: ',' })).toEqual([
      [
        { tags: ['red', 'blue'], sizes: [1, 2.5] },
        { tags: ['a,b'], sizes: [3] },
      ],
      [],
    ]);
  });

  test('is named once by a notice if it is missing', async () => {
    const [records, notices] = await withNotices(Tagged, 'tags\n"red,blue"\n"a,b"');
    expect(records[0].tags).toEqual(['red,blue']);
    expect(notices).toEqual([expect.stringMatching(/^Tags has cells with "," .*listSeparator/)]);
  });
});

describe('amounts', () => {
  test("take their decimals and their mark from the row's currency", async () => {
    expect(await read(Item, 'currency;price\nEUR;1.234,50 €\nKWD;1,234\nJPY;12,5\nEUR;£3,50')).toEqual([
      { currency: 'EUR', price: 1234.5 },
      { currency: 'KWD', price: 1.234 },
      expect.stringMatching(/^4 price/),
      '5 price: Price must be an amount in EUR.',
    ]);
  });

  test('in brackets settle their column too', async () => {
    expect(await read(Item, 'name;fee\nA;1.234\nB;(0,50)')).toMatchObject([{ fee: 1234 }, { fee: -0.5 }]);
  });
});

describe.each(['\t', '|'])('where %j separates the cells', (separator) => {
  const readCells = (file) => read(Item, file.replaceAll('→', separator));

  test.each(['"Big" lamp', '"Big lamp', '"Big" "red" lamp', '12" ruler'])(
    '%s is read as it stands',
    async (name) => {
      expect(await readCells(`name→count\n${name}→1\nDesk→2`)).toEqual([
        { name, count: 1 },
        { name: 'Desk', count: 2 },
      ]);
    },
  );

  test('quoted cells are still read, wherever the file is cut', async () => {
    const rows = '"Big" lamp→1\n"two\n""lines"""→2\n'.repeat(5000);
    const records = await readCells(`name→count\n${rows}`);
    expect(records).toHaveLength(10_000);
    expect(new Set(records.map(({ name }) => name))).toEqual(new Set(['"Big" lamp', 'two\n"lines"']));
  });
});
