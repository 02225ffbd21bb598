import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRegistry, DefinitionError, type Schema } from 'omnischema';
import { expect, onTestFinished, test } from 'vitest';
import { openNedbStore } from '../index.js';
import { newFolder } from './folders.test.support.js';

const { compile } = createRegistry();
const Note = compile({ text: 'Text', extra: 'Any' }, 'Note');

/** Opens the folder, does the work, and closes it. */
async function using(folder: string, schema: Schema, work = (collection) => collection.find()) {
  const store = await openNedbStore(`nedb://${folder}`, schema);
  return work(store.collection(schema)).finally(store.close);
}

function folderWith(files: Record<string, string>): string {
  const folder = newFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

test('the folder of format 1 opens', async () => {
  const folder = newFolder();
  cpSync(new URL('../../fixtures/format-1', import.meta.url), folder, { recursive: true });
  const Shelf = compile({ id: 'Integer' }, 'Shelf');
  const Book = compile(
    { title: 'String', printed: 'Date', shelf: Shelf, prices: { map: 'Currency' } },
    'Book',
  );
  expect(await using(folder, Book, (books) => books.find({ populate: ['shelf'] }))).toEqual([
    {
      id: '000000000000000000000001',
      _version: 2,
      title: 'One\u2028Two',
      printed: new Date('1843-10-01'),
      shelf: { id: 0, _version: 1 },
      prices: { $: 1.5, 'example.com': 2 },
    },
  ]);
});

test('forints that the first release stored with no decimals or two keep their amounts through updates', async () => {
  const folder = newFolder();
  cpSync(new URL('../../fixtures/format-1-forints', import.meta.url), folder, { recursive: true });
  const Price = compile({ note: 'String', amount: { type: 'Currency', currency: 'HUF' } }, 'Price');
  await using(folder, Price, (prices) => prices.updateMany({ where: {} }, { note: 'Seen' }));
  expect((await using(folder, Price)).map(({ amount }) => amount)).toEqual([1234.5, 1235]);
  expect(await using(folder, Price, (prices) => prices.update('whole', { amount: 0.25 }))).toMatchObject({
    amount: 0.25,
  });
});

test('a later or unknown format is refused, and the folder is left alone', async () => {
  const folder = folderWith({ 'omnischema.json': '{"format":3}' });
  await expect(using(folder, Note)).rejects.toThrow(/has format 3.*Upgrade/);
  expect(readdirSync(folder)).toEqual(['omnischema.json']);
  await expect(using(folderWith({ 'omnischema.json': '' }), Note)).rejects.toThrow(/which format/);
});

test('a line cut short at the end is dropped, and a whole one with no line end is kept', async () => {
  const folder = folderWith({ 'Note.db': '{"_id":"a"}\n{"_id":"b"}' });
  expect(await using(folder, Note)).toHaveLength(2);
  appendFileSync(join(folder, 'Note.db'), '{"_id":"c","text":"é');
  await using(folder, Note, (notes) => notes.create({ id: 'd' }));
  expect((await using(folder, Note)).map(({ id }) => id)).toEqual(['a', 'b', 'd']);
});

test('damage anywhere else is refused, and nothing is rewritten', async () => {
  const content = `{"_id":"a",\n${'{"_id":"b"}\n'.repeat(50)}`;
  const folder = folderWith({ 'Note.db': content });
  await expect(using(folder, Note)).rejects.toThrow(/Note\.db is damaged: 1 of its lines/);
  expect(readFileSync(join(folder, 'Note.db'), 'utf8')).toBe(content);
});

test('stored duplicates under a new unique index are named', async () => {
  const folder = folderWith({
    'User.db': '{"_id":"a","email":"pat@example.com"}\n{"_id":"b","email":"Pat@example.com"}\n',
  });
  const User = compile({ email: { type: 'Email', db: { unique: true } } }, 'User');
  await expect(using(folder, User)).rejects.toThrow('records a and b have the same email');
});

test('keys and ids that mean something to NeDB come back as they were', async () => {
  const folder = newFolder();
  const Loose = compile({ _id: 'String', extra: 'Any' }, 'Loose');
  const extra = JSON.parse(
    '{"$$date":1,"$$deleted":true,"__proto__":{"a.b":"\\u0085\\u2029\\ud800"},"~~%2E":1}',
  );
  const inputs = ['__proto__', 'constructor', '~~0'].map((id) => ({ id, _id: 'own', extra }));
  const created = await using(folder, Loose, (loose) => loose.createMany(inputs));
  expect(JSON.stringify(await using(folder, Loose), ['id', '_id'])).toBe(
    JSON.stringify(created, ['id', '_id']),
  );
  for (const record of await using(folder, Loose))
    expect(JSON.stringify(record.extra)).toBe(JSON.stringify(extra));
});

test('another program’s own id key survives an update', async () => {
  const folder = folderWith({ 'Note.db': '{"_id":"a","id":7}\n' });
  expect(await using(folder, Note, (notes) => notes.update('a', { text: 'x' }))).toEqual({
    id: 'a',
    _version: 1,
    text: 'x',
  });
  expect(readFileSync(join(folder, 'Note.db'), 'utf8')).toContain(
    '{"_id":"a","_version":1,"text":"x","id":7}',
  );
});

test('a value that a file cannot hold is an issue, in memory too', async () => {
  for (const value of [1n, Number.NaN, new Map(), new Date(Number.NaN), undefined, () => {}]) {
    await expect(
      using('memory', Note, (notes) => notes.create({ extra: { list: [value] } })),
    ).rejects.toMatchObject({
      issues: [{ path: ['extra', 'list', 0], code: 'type' }],
    });
  }
});

test('a schema’s name never leaves the folder, or shares a file', async () => {
  const folder = newFolder();
  await using(folder, compile({}, '../up:down'));
  expect(readdirSync(folder)).toContain('..%2fup%3adown.db');
  await expect(openNedbStore(`nedb://${folder}`, [Note, compile({}, 'note')])).rejects.toThrow(
    DefinitionError,
  );
  await expect(openNedbStore('mongodb://user:secret@host', Note)).rejects.toThrow(
    /^The embedded store's URL is/,
  );
});

test('a file that is mostly stale lines is rewritten', async () => {
  const folder = newFolder();
  const store = await openNedbStore(`nedb://${folder}`, Note);
  onTestFinished(store.close);
  const notes = store.collection(Note);
  const { id } = await notes.create({});
  for (let edit = 0; edit < 1010; edit++) await notes.update(id, { extra: edit });
  const lines = readFileSync(join(folder, 'Note.db'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(11);
  expect(JSON.parse(lines.at(-1)).extra).toBe(1009);
});
