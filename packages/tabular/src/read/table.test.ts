import { Readable } from 'node:stream';
import { createRegistry } from 'omnischema';
import { readRecords, TableError } from 'omnischema/tabular';
import { describe, expect, test } from 'vitest';
import { read, results } from '../../test-support.js';

const { compile, compileValue } = createRegistry();
const Person = compile(
  { fullName: { type: 'FullName', required: true }, age: 'Integer', note: { type: 'Text', label: 'Remark' } },
  'Person',
);
const CLEAN = 'fullName,age,note\nZoë,34,"a, ""b"""\nBob,7,\n';
const RECORDS = [
  { fullName: 'Zoë', age: 34, note: 'a, "b"' },
  { fullName: 'Bob', age: 7 },
];
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test('a space after each separator is no part of a text that keeps its spaces', async () => {
  expect(await read(Person, 'fullName, note\nBob,  indented\n')).toEqual([
    { fullName: 'Bob', note: ' indented' },
  ]);
});

test.each([
  ['as it is', CLEAN],
  ['CR LF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['mixed line ends', 'fullName,age,note\rZoë,34,"a, ""b"""\r\nBob,7,\n'],
  ['no final line end', CLEAN.trimEnd()],
  ['semicolons', 'fullName;age;note\nZoë;34;"a, ""b"""\nBob;7;\n'],
  ['tabs', 'fullName\tage\tnote\nZoë\t34\ta, "b"\nBob\t7\t\n'],
  ['bars', 'fullName|age|note\nZoë|34|a, "b"\nBob|7|\n'],
  ['spaces after separators', 'fullName, age, note\nZoë, 34, "a, ""b"""\nBob, 7, \n'],
  ['a title', `People\nAge,all\n\n${CLEAN}`],
  ['a sep line', `sep=,\n${CLEAN}`],
  ['blank rows', CLEAN.replace('Bob', '\n , ,\n   \nBob')],
  ['a trailing separator', CLEAN.replaceAll('\n', ',\n')],
  ['labels in any case', CLEAN.replace('fullName,age,note', 'FULL NAME,Age ,remark')],
  ['snake case', CLEAN.replace('fullName', 'full_name')],
  ['a repeated header', CLEAN.replace('Bob', 'fullName,age,note\nBob')],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16 with a mark', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16 without a mark', utf16(CLEAN)],
  ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['a Blob', new Blob([CLEAN])],
  ['an ArrayBuffer', new TextEncoder().encode(CLEAN).buffer],
  ['single bytes', [...Buffer.from(CLEAN)].map((byte) => Uint8Array.of(byte))],
])('reads a table with %s', async (_, source) => {
  expect(await read(Person, source)).toEqual(RECORDS);
});

test('tells what it skipped or assumed', async () => {
  const notices: string[] = [];
  const source = Buffer.from('Report\nfullName,shoe\nZoë \x80,42', 'latin1');
  expect(await read(Person, source, { unknown: 'strip', onNotice: (text) => notices.push(text) })).toEqual([
    { fullName: 'Zoë €' },
  ]);
  expect(notices).toEqual([
    'The file is not UTF-8, and is read as Windows-1252.',
    'Person has no field for the column "shoe": ignored.',
    'Line 1 is above the header: skipped.',
  ]);
});

test('counts lines through quoted line ends, blank rows and the edges of blocks', async () => {
  const rows = Array.from({ length: 9000 }, (_, index) => `Zoë ${index},${index},"a\r\n""b"""\r\n\r\n`);
  const all = await results(Person, Buffer.from(`fullName,age,note\r\n${rows.join('')}`));
  expect(all).toHaveLength(9000);
  expect(all.filter(({ line, data }) => line !== 2 + 3 * data.age || data.note !== 'a\n"b"')).toEqual([]);
});

test('reports rows by line and field, and reads on', async () => {
  expect(await read(Person, 'fullName,age\n,x\nAl,1,2\nBo\nCy,3\nTotal,4')).toEqual([
    '2 fullName: Full name is required.',
    '2 age: Age must be a number.',
    '3 : The row has 3 cells but the header has 2. A cell that holds the separator needs quotes.',
    '4 : The row has 1 cell but the header has 2.',
    { fullName: 'Cy', age: 3 },
    expect.stringMatching(/^6 : The last row looks like totals/),
  ]);
  expect(await read(Person, 'fullName,,age\nAl,x,1')).toEqual([
    '2 : The row has a value in a column without a heading.',
  ]);
});

test('a comma is text in a table of one column', async () => {
  expect(await read(Person, 'fullName\nSmith, Jo\n"Li, Al"')).toEqual([
    { fullName: 'Smith, Jo' },
    { fullName: 'Li, Al' },
  ]);
});

describe('nested fields', () => {
  const Address = compile({ city: 'City', zip: { type: 'PostalCode', required: true } });
  const Contact = compile(
    {
      phone: [{ type: 'Phone' }],
      phoneType: 'String',
      home: { type: Address },
      others: [{ type: Address }],
      scores: { map: 'Integer' },
      boss: { schema: 'Contact' },
      constructor: 'String',
    },
    'Contact',
  );

  test('follow paths in their usual spellings', async () => {
    const header =
      'ID,Phone 1,phone2,Phone type,Home ZIP,others[0].zip,others.999999.zip,scores.a.b,scores.__proto__,boss,constructor';
    const [record] = await read(Contact, `${header}\n7,,555 0100,fax,01234,1,2,3,4,12,c`);
    expect(JSON.stringify(record)).toBe(
      '{"id":"7","phone":["555 0100"],"phoneType":"fax","home":{"zip":"01234"},"others":[{"zip":"1"},{"zip":"2"}],"scores":{"a.b":3,"__proto__":4},"boss":"12","constructor":"c"}',
    );
  });

  test('a blank group disappears, and a half-filled one is checked', async () => {
    expect(await read(Contact, 'phone,home.city,home.zip\n555 0100,,\n,Rome,')).toEqual([
      { phone: ['555 0100'], others: [] },
      '3 home.zip: Zip is required.',
    ]);
  });

  test('a view takes no id', async () => {
    await expect(read(Contact.view('create'), 'id,phoneType\n1,a')).rejects.toThrow(
      'no field for the column "id"',
    );
  });

  test('two columns cannot fill one field', async () => {
    await expect(read(Contact, 'phone.0,phone\n1,2')).rejects.toThrow(
      '"phone" and "phone.0" fill the same field',
    );
  });
});

test('keeps unknown columns on request, and finds translated headings', async () => {
  const translate = (key, { name }) => (key === 'label' && name === 'fullName' ? 'Name' : undefined);
  expect(await read(Person, 'NAME,shoe\nAl,x', { unknown: 'keep', translate })).toEqual([
    { fullName: 'Al', shoe: 'x' },
  ]);
});

const CYRILLIC = Buffer.from('fullName\n\xc8\xe2\xe0\xed', 'latin1');

test('takes a named encoding', async () => {
  expect(await read(Person, CYRILLIC, { encoding: 'windows-1251' })).toEqual([{ fullName: 'Иван' }]);
});

test.each([
  ['', 'header', 'The file is empty.'],
  ['Al,3\nBo,4', 'header', 'No header was found'],
  ['fullName,agee\nAl,3', 'header', 'Line 1: Person has no field for the column "agee".'],
  ['age,AGE\n1,2', 'header', 'fill the same field'],
  ['fullName,age\nAl,1\n"Bo,2\nCy,3', 'syntax', 'Line 3: a quote is opened and never closed.'],
  ['fullName,age\n"Bo" B,2\n"Cy",3\n', 'syntax', 'Line 2: a quoted cell goes on'],
  [CYRILLIC, 'encoding', '--encoding'],
  [Buffer.from('fullName\nRen\x8ee', 'latin1'), 'encoding', '--encoding'],
  [Buffer.from('fullName\nZo\xc3\xab\nZo\xeb\n', 'latin1'), 'encoding', '--encoding'],
  [Buffer.from('PK\x03\x04....'), 'encoding', 'Save the sheet as CSV'],
])('refuses a file, naming the cause (%#)', async (source, code, message) => {
  const error = await read(Person, source).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TableError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
});

function* endless(start: string, piece: string) {
  yield start;
  for (;;) yield piece.repeat(1000);
}

test.each([['fullName\n"'], ['{"fullName":"'], ['{}\n{"fullName":"']])(
  'an endless record is refused (%j)',
  async (start) => {
    await expect(read(Person, endless(start, 'x'), { maxRecordLength: 100_000 })).rejects.toMatchObject({
      code: 'limit',
    });
  },
);

test('reads only as far as it is asked, then closes the source', async () => {
  const stream = Readable.from(endless('fullName\n', 'Al\n'));
  for await (const { line } of readRecords(Person, stream)) if (line === 5) break;
  expect(stream.destroyed).toBe(true);
});

test('refuses a wrong call', async () => {
  expect(() => readRecords(Person, '', { format: 'xlsx' })).toThrow('There is no format "xlsx"');
  await expect(read(compileValue('Email'), 'a', { format: 'csv' })).rejects.toThrow(
    'needs a schema of records',
  );
  await expect(read(Person, [{}])).rejects.toThrow('bytes or text');
});
