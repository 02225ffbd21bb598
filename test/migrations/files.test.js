// The folder of files, whatever the engine.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { audit, checkMigrations, createMigration } from 'omnischema/migrations';
import { expect, onTestFinished, test } from 'vitest';
import { nested, newFolderUrl, project, schema, temporaryFolder } from './project.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const note = (...names) => schema('Note', Object.fromEntries(names.map((name) => [name, 'String'])));
const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

async function withFiles(...titles) {
  const db = project(newFolderUrl(), { extension: 'ts' });
  for (const index of titles.keys()) await db.add([note(...titles.slice(0, index + 1))], titles[index]);
  return db;
}

function copyOf({ url, dir }) {
  const copy = join(temporaryFolder(), 'migrations');
  cpSync(dir, copy, { recursive: true });
  return project(url, { dir: copy, extension: 'ts' });
}

test('a file is written only for a change, and check lists the changes that none holds', async () => {
  const { dir, add } = await withFiles('a');
  expect(await createMigration([note('a')], 'again', { dir })).toBeUndefined();
  expect(await checkMigrations([note('a')], { dir })).toEqual([]);
  expect(await checkMigrations([note('a', 'b')], { dir })).toMatchObject([{ action: 'add', name: 'Note.b' }]);
  await expect(add([note('b')], 'b')).rejects.toMatchObject({ unallowed: ['Note.a'] });
  await expect(add([note('a', 'b')], '../b')).rejects.toThrow(/name has up to/);
  expect(readdirSync(dir)).toEqual(['0001-a.ts', 'snapshots']);
});

test.each([
  ['transfrom: {}', /"transfrom" is no part/],
  ['transform: { Nite: () => ({}) }', /Nite.*Use one of: Note/],
  ['transform: () => ({})', /"transform" must be an object/],
  ['allow: []', /would lose data/],
  ['allow: [', /^0002-b: .*Unexpected/s],
])('a file with %s is refused by its name', async (code, message) => {
  const { dir, add } = await withFiles('a');
  await add([note('b')], 'b', { allow: ['Note.a'], code });
  await expect(checkMigrations([note('b')], { dir })).rejects.toThrow(message);
});

test('an edit to an applied file stops the next run until it is accepted, but other line ends do not', async () => {
  const db = await withFiles('a');
  await db.apply();
  await db.add([note('a', 'b')], 'b');
  edit(join(db.dir, '0001-a.ts'), /\n/g, '\r\n');
  edit(join(db.dir, 'snapshots/0001-a.json'), /\n */g, '');
  expect(await db.states()).toEqual(['applied', 'pending']);
  appendFileSync(join(db.dir, '0001-a.ts'), '// A remark.');
  expect(await db.states()).toEqual(['edited', 'pending']);
  await expect(db.apply()).rejects.toThrow(/0001-a was edited.*baseline 0001-a/s);
  await expect(db.baseline({ name: '0002-b' })).rejects.toThrow(/is at 0001-a/);
  await db.baseline({ name: '0001-a' });
  expect(await db.apply()).toEqual(['0002-b']);
});

test('an edited snapshot is noticed by the next file, or else by the ledger', async () => {
  const db = await withFiles('a', 'b');
  await db.apply();
  edit(join(db.dir, 'snapshots/0002-b.json'), '"String"', '"Email"');
  await expect(db.apply()).rejects.toThrow(/0002-b was applied with another snapshot/);
  edit(join(db.dir, 'snapshots/0001-a.json'), '"String"', '"Email"');
  await expect(db.apply()).rejects.toThrow(/snapshot of 0001-a has changed since 0002-b/);
});

test('a gap is named', async () => {
  const db = await withFiles('a', 'b', 'c');
  rmSync(join(db.dir, '0002-b.ts'));
  await expect(db.apply()).rejects.toThrow(/gap before 0003-c: it follows 0002-b/);
  rmSync(join(db.dir, '0003-c.ts'));
  await expect(db.apply()).rejects.toThrow(/snapshot of 0002-b, which is not in the folder/);
});

test('two branches are noticed in the ledger, after a merge, and after renumbering', async () => {
  const ours = await withFiles('a');
  const theirs = copyOf(ours);
  await ours.add([note('a', 'b')], 'b');
  await theirs.add([note('a', 'c')], 'c');
  await theirs.apply();
  await expect(ours.apply()).rejects.toThrow(/has applied 0002-c where the folder has 0002-b/);
  cpSync(theirs.dir, ours.dir, { recursive: true });
  await expect(ours.apply()).rejects.toThrow(/0002-b and 0002-c were made on two branches/);
  for (const path of ['0002-c.ts', 'snapshots/0002-c.json'])
    renameSync(join(ours.dir, path), join(ours.dir, path.replace('0002', '0003')));
  await expect(ours.add([note('a', 'b', 'c')], 'd')).rejects.toThrow(
    /0002-b and 0003-c were made on two branches/,
  );
});

test('the previous release has nothing to apply to a database that is ahead, and cannot revert it', async () => {
  const next = await withFiles('a');
  const previous = copyOf(next);
  await next.add([note('a', 'b')], 'b');
  await next.apply();
  expect(await previous.apply()).toEqual([]);
  expect(await previous.states()).toEqual(['applied', 'unknown']);
  await expect(previous.revert()).rejects.toThrow(/at 0002-b, which is not in the folder/);
});

test('a store that is behind says so, with or without the files at hand', async () => {
  const db = await withFiles('a');
  await db.apply();
  await expect(db.withStore([note('a', 'b')])).rejects.toThrow(/Add Note.b.*migrations new/s);
  rmSync(db.dir, { recursive: true });
  await expect(db.withStore([note('a', 'b')])).rejects.toThrow(/is at 0001-a.*Add Note.b.*migrations apply/s);
});

test('a transform that only fills new fields can be reverted without a down', async () => {
  const db = project(newFolderUrl());
  await db.start(note('a'), [{ id: 'n', a: 'X' }]);
  const file = await db.add([note('a', 'b')], 'b', { code: 'transform: { Note: ({ a }) => ({ a, b: a }) }' });
  await db.apply();
  await db.revert();
  expect(await db.records(note('a'))).toEqual([{ id: 'n', a: 'X' }]);
  file.rewrite('transform: { Note: ({ a }) => ({ a: a.toLowerCase() }) }');
  await db.apply();
  await expect(db.revert()).rejects.toThrow(/Transform Note.*"down"/s);
});

test('reverting without a down is refused if applying again would change what was written since', async () => {
  const db = project(newFolderUrl());
  const Item = schema('Item', { price: 'Integer' });
  await db.start(Item, []);
  await db.add([Item], 'cents', {
    empty: true,
    code: 'transform: { Item: ({ price }) => ({ price: price * 100 }) }',
  });
  await db.apply();
  await db.insert(Item, [{ price: 500 }]);
  await expect(db.revert()).rejects.toThrow(/Item.price, 1 row.*"down"/s);
});

test.each([
  [{ 'Note.typo': 'c' }, ['a', 'b', 'c']],
  [{ 'Note.a': 'b', 'Note.b': 'a' }, ['a', 'b']],
  [{ 'Note.a': 'b', 'Note.b': 'c' }, ['b', 'c']],
])('the renames %j are refused, as one would do nothing', async (renames, names) => {
  const { add, dir } = await withFiles('a', 'b');
  const [next, allow] = [[note(...names)], ['Note.a']];
  await expect(add(next, 'c', { renames, allow })).rejects.toThrow('would do nothing');
  await add(next, 'c', { allow, empty: true, code: `renames: ${JSON.stringify(renames)}` });
  await expect(checkMigrations(next, { dir })).rejects.toThrow('would do nothing');
});

test('a transform leaves no calculated value stale, and none against its condition', async () => {
  const db = project(newFolderUrl());
  const Item = schema(
    'Item',
    {
      price: 'Integer',
      double: { type: 'Integer', calculate: ({ price }) => price * 2 },
      reason: { type: 'String', when: { field: 'price', is: 1 } },
    },
    { unknown: 'keep' },
  );
  await db.start(Item, [{ id: 'a', price: 1, reason: 'sale', extra: [1] }]);
  const file = await db.add([Item], 'raise', { empty: true });
  const giving = (values) => {
    file.rewrite(`transform: { Item: (old) => ({ ${values} }) }`);
    return db.apply();
  };
  await expect(giving('price: 5')).rejects.toThrow('"double" is calculated');
  await expect(giving('price: 5, double: 10')).rejects.toThrow(/Item.reason.*only when price is 1/);
  await giving('...old, price: 5, double: 10, reason: undefined');
  expect(await db.records(Item)).toEqual([{ id: 'a', price: 5, double: 10, extra: [1] }]);
});

test("a history follows renames at any depth, and a later field does not inherit the old name's entries", async () => {
  const db = project(newFolderUrl());
  function staff(pay, key, more) {
    const inner = () => nested({ [key]: 'String', at: 'DateTime' });
    const parts = {
      home: inner(),
      rows: [inner()],
      byName: { map: inner() },
      pair: { tuple: ['String', inner()] },
    };
    return schema('Staff', { [pay]: 'Integer', ...parts, ...more }, { db: { history: true } });
  }
  const at = new Date(0);
  function values(pay, key) {
    const inner = { [key]: '~1', at };
    return { [pay]: 5, home: inner, rows: [inner], byName: { a: inner }, pair: ['a', inner] };
  }
  const [Old, Last] = [staff('pay', 'a'), staff('salary', 'b', { pay: 'Integer' })];
  await db.start(Old, [{ id: 's', ...values('pay', 'a') }]);
  await db.withStore([Old], (store) => store.collection(Old).update('s', { byName: { a: { a: '2', at } } }));
  const inside = ['home', 'rows', 'byName', 'pair'].map((name) => [`Staff.${name}.a`, 'b']);
  const renames = { 'Staff.pay': 'salary', ...Object.fromEntries(inside) };
  await db.add([staff('salary', 'b')], 'rename', { renames });
  await db.add([Last], 'reuse');
  await db.apply();
  const entries = await db.withStore([Last], (store) => store.collection(Last).history('s'));
  expect(entries.map(({ changes }) => changes)).toEqual([
    Object.entries(values('salary', 'b')).map(([name, to]) => ({ path: [name], to })),
    [{ path: ['byName', 'a', 'b'], from: '~1', to: '2' }],
  ]);
});

test('a schema named __proto__ can be renamed', async () => {
  const { add, dir } = project(newFolderUrl());
  await add([schema('__proto__', {})], 'start');
  await add([schema('Note', {})], 'rename', { renames: { ['__proto__']: 'Note' } });
  expect(await checkMigrations([schema('Note', {})], { dir })).toEqual([]);
});

test('an allow that is text is refused, as it would allow every name within it', async () => {
  const db = await withFiles('a');
  await db.apply();
  await db.insert(note('a'), [{ a: 'kept' }]);
  await expect(db.revert({ allow: 'Note.a' })).rejects.toThrow('"allow" must be a list');
  await expect(db.add([note()], 'b', { allow: 'Note.a' })).rejects.toThrow('"allow" must be a list');
});

test('an audit finds a calculated value that is stale', async () => {
  const db = project(newFolderUrl());
  const item = (factor) =>
    schema('Item', { n: 'Integer', total: { type: 'Integer', calculate: ({ n }) => n * factor } });
  await db.start(item(2), [
    { id: 'a', n: 1 },
    { id: 'b', n: 0 },
  ]);
  expect((await audit(db.driver, [item(3)])).violations).toMatchObject([
    { name: 'Item.total', sampleIds: ['a'] },
  ]);
});

test('a ledger or snapshot of a later version is refused', async () => {
  const db = await withFiles('a');
  await db.apply();
  edit(join(db.url.slice('nedb://'.length), 'omnischema.migrations'), '"version":1', '"version":2');
  await expect(db.withStore([note('a')])).rejects.toThrow(/ledger.*version 2, not 1. Upgrade/);
  edit(join(db.dir, 'snapshots/0001-a.json'), '"version": 1', '"version": 2');
  await expect(db.apply()).rejects.toThrow(/0001-a.json has version 2, not 1. Upgrade/);
});

test('transforms are typed by the two snapshots, in TypeScript and JavaScript', async () => {
  mkdirSync(here('../../docs/output'), { recursive: true });
  const folder = mkdtempSync(here('../../docs/output/migrations-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const more = {
    "it's": 'Date',
    rows: [nested({ n: 'Integer' })],
    paid: { anyOf: ['Boolean', nested({ by: 'String' })] },
  };
  const Before = schema('People', {
    name: { type: 'String', required: true },
    status: { enum: 'sent' },
    ...more,
  });
  const After = schema('Persons', { first: 'String', status: { enum: 'issued' }, ...more });
  const members = `
    transform: { Persons: (old) => ({ first: old.name.trim() + old.rows[0]?.n?.toFixed() + old["it's"]?.getTime(), status: 'issued' }) },
    down: {
      // @ts-expect-error An option of the other snapshot.
      People: (old) => ({ name: old.first, status: old.status }),
    },`;
  const paths = [];
  for (const extension of ['ts', 'js']) {
    const dir = join(folder, extension);
    await createMigration([Before], 'start', { dir, extension });
    const options = { dir, extension, renames: { People: 'Persons' }, allow: ['Persons.name'] };
    const { path } = await createMigration([After], 'split', options);
    edit(path, /transform: \{.*?\n {2}\},/s, members);
    paths.push(path);
  }
  const flags = '--ignoreConfig --strict --noEmit --skipLibCheck --module nodenext --allowJs --checkJs'.split(
    ' ',
  );
  const { status, stdout } = spawnSync(here('../../node_modules/.bin/tsc'), [...flags, ...paths], {
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
