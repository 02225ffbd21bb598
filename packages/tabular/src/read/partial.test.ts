import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { readPartialRecords, readRecords, writeRecords } from '../index.js';

const Contact = compile(
  {
    name: { type: 'String', required: true },
    tier: { enum: 'basic|gold', default: 'basic' },
    age: 'Integer',
    born: 'Date',
    home: compile({ city: 'City', street: 'String' }),
    phones: ['Phone'],
  },
  'Contact',
);

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

test('a key in JSON that names no field is treated as such a column is', async () => {
  const file = '[{ "id": "c1", "agee": 37 }, { "agee": 38, "age": 38 }]';
  const notices: string[] = [];
  const read = (unknown?: 'strip' | 'keep') =>
    all(readPartialRecords(Contact, file, { unknown, onNotice: (notice) => notices.push(notice) }));
  expect((await read())[0]?.issues).toMatchObject([{ code: 'unknown', path: ['agee'] }]);
  expect((await read('keep'))[0]?.values).toEqual({ id: 'c1', agee: 37 });
  expect((await read('strip')).map(({ values }) => values)).toEqual([{ id: 'c1' }, { age: 38 }]);
  expect(notices).toEqual(['Contact has no field for the column "agee": ignored.']);
});

test('a row gives its filled cells and names its blank ones, with no defaults and nothing required', async () => {
  const file = 'id,_version,age,home.city,phones.0\nc1,2,37,,\nc2,,x,Oslo,555 0100\nc3,1';
  expect(await all(readPartialRecords(Contact.view('create'), file))).toEqual([
    {
      line: 2,
      values: { id: 'c1', _version: 2, age: 37 },
      blanks: [['home', 'city'], ['phones']],
      issues: [],
    },
    {
      line: 3,
      values: { id: 'c2', home: { city: 'Oslo' }, phones: ['555 0100'] },
      blanks: [['_version']],
      issues: [expect.objectContaining({ path: ['age'], code: 'type' })],
    },
    { line: 4, values: {}, blanks: [], issues: [expect.objectContaining({ code: 'format' })] },
  ]);
});

test('a JSON record gives its own keys, and none of the defaults within a group', async () => {
  const Order = compile({
    due: 'Date',
    age: 'Integer',
    to: compile({
      city: { type: 'City', required: true },
      floor: { type: 'Integer', default: 1 },
      at: 'Date',
    }),
  });
  expect(
    await all(readPartialRecords(Order, '[{"due":"2030-01-02","age":null,"to":{"at":"2030-01-03"}}]')),
  ).toEqual([
    {
      line: 1,
      values: { due: new Date('2030-01-02'), age: null, to: { at: new Date('2030-01-03') } },
      blanks: [],
      issues: [],
    },
  ]);
});

test('versions are written on request', async () => {
  const written = await all(
    writeRecords(Contact.pick(['name']), [{ name: 'Al', _version: 3 }], { versions: true }),
  );
  expect(written.join('')).toBe('name,_version\r\nAl,3\r\n');
});

test('the column _version is not taken for a field "version"', async () => {
  const Release = compile({ version: 'String' }, 'Release');
  const [text, record] = ['version,_version\n1.10,3', { version: '1.10', _version: 3 }];
  expect(await all(readRecords(Release, text))).toMatchObject([{ data: record }]);
  expect(await all(readPartialRecords(Release.view('create'), text))).toMatchObject([{ values: record }]);
});
