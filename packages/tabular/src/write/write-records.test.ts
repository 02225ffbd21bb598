import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { read, results, write } from '../../test-support.js';

const { compile } = createRegistry();
const Note = compile({ text: { type: 'String', nullable: true }, size: 'Number' });
const dataOf = async (...call) => (await results(...call)).map(({ data, issues }) => data ?? issues);

test.each([
  { format: 'csv' },
  { separator: ';', bom: true },
  { format: 'tsv' },
  { format: 'json' },
  { format: 'jsonl' },
])('export then import gives the same records (%j)', async (options) => {
  const property = fc.asyncProperty(schemasWithRecords(), async ({ schema, records }) => {
    const stored = records.map((record, index) => ({ id: `r${index}`, ...record }));
    const bytes = Buffer.from(await write(schema, stored, options));
    expect(await dataOf(schema, bytes)).toEqual(stored);
  });
  await fc.assert(property, { seed: 8, numRuns: 60 });
});

test('every text comes back exactly, and no cell starts a formula', async () => {
  const texts = fc.string({ unit: fc.constantFrom(...'\'"=+-@ \t\r\n,;a1'.split(''), 'null'), maxLength: 5 });
  const property = fc.asyncProperty(fc.array(texts, { minLength: 20 }), async (all) => {
    const records = [...all, null].map((text) => ({ text, size: 1.234 }));
    const csv = await write(Note, records);
    expect(await dataOf(Note, csv)).toEqual(records);
    const cells = [...csv.matchAll(/"(?:[^"]|"")*"|[^,\r\n]+/g)].map(([cell]) => cell);
    expect(cells.filter((cell) => /^"?[=+\-@\s]/.test(cell))).toEqual([]);
  });
  await fc.assert(property, { seed: 8, numRuns: 100 });
});

test('negative numbers stay numbers, and text with any separator is quoted', async () => {
  expect(await write(Note, [{ text: '=1+1', size: -2 }, { text: 'a;=1' }])).toBe(
    'text,size\r\n\'=1+1,-2\r\n"a;=1",\r\n',
  );
});

test.each(['csv', 'json', 'jsonl'])('a view hides its fields at every depth (%s)', async (format) => {
  const Login = compile({ site: 'String', password: 'Password' });
  const User = compile(
    {
      name: 'String',
      pin: { type: 'String', ui: { exclude: true } },
      main: { type: Login },
      logins: [{ type: Login }],
    },
    'User',
  );
  const login = { site: 'shown', password: 'secret' };
  const text = await write(
    User.view('public'),
    [{ name: 'Al', pin: 'secret', stray: 'secret', main: login, logins: [login] }],
    { format },
  );
  expect(text.match(/shown|secret/g)).toEqual(['shown', 'shown']);
});

test('references are ids, and recursive and shared-collection records survive', async () => {
  const Owner = compile({ id: 'Integer', name: 'String' }, 'Owner');
  const Pet = compile(
    {
      owner: { type: Owner },
      friend: { schema: 'Pet' },
      mother: { schema: 'Pet', db: { persistence: 'embed' } },
    },
    { name: 'Pet', db: { inheritance: 'single' } },
  );
  compile({ breed: 'String' }, 'Dog', Pet);
  const dog = {
    id: 'a',
    _type: 'Dog',
    breed: 'Pug',
    owner: 5,
    friend: '12',
    mother: { mother: { owner: 6 } },
  };
  expect(await read(Pet, await write(Pet, [{ ...dog, owner: { id: 5, name: 'Al' } }]))).toEqual([dog]);
});

test.each([
  ['csv', 'text,size\r\n'],
  ['json', '[]\n'],
  ['jsonl', ''],
])('no records make a %s file that reads as none', async (format, text) => {
  expect(await write(Note, [], { format })).toBe(text);
  expect(await read(Note, text, { format })).toEqual([]);
});

test.each(['csv', 'json'])('writes an async source in several pieces (%s)', async (format) => {
  async function* notes() {
    for (let size = 0; size < 1200; size++) yield { size };
  }
  expect(await read(Note, await write(Note, notes(), { format }))).toHaveLength(1200);
});
