import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { createStore, definePolicy } from '../index.js';

const ALL = { read: true, create: true, update: true, remove: true, purge: true };

/** The system's collection of a schema, and that of a user with these rules. */
async function open(schema, rules, others = []) {
  const policies = [definePolicy(schema, () => ({ ...ALL, ...rules }))];
  const store = await createStore(new EmbeddedDriver(), [schema, ...others], { policies });
  return { store, all: store.collection(schema), own: store.as('ada').collection(schema) };
}

test('an empty value does not take the place of a default that the user may not write', async () => {
  const Account = createRegistry().compile(
    {
      limit: { type: 'Integer', nullable: true, default: 100 },
      locks: { type: ['String'], default: ['pay'] },
      level: { type: 'Integer', default: 3 },
      tags: ['String'],
    },
    'Account',
  );
  const fixed = { write: false };
  const { own } = await open(Account, { fields: { limit: fixed, locks: fixed, level: fixed, tags: fixed } });
  await expect(own.create({ limit: null })).rejects.toMatchObject({ action: 'create', path: ['limit'] });
  await expect(own.create({ locks: [] })).rejects.toMatchObject({ action: 'create', path: ['locks'] });
  expect(await own.create({ locks: null, level: null, tags: [] })).toMatchObject({
    limit: 100,
    locks: ['pay'],
    level: 3,
  });
});

test.each([
  [{ read: false }, /a field that you may not see/],
  [{ read: false, write: true }, /a field that you may not see/],
  [{ write: false }, /may not set "cost"/],
])('`when` does not drop the value of a field with %j', async (cost, message) => {
  const Item = createRegistry().compile(
    { kind: 'String', note: 'String', cost: { type: 'Integer', when: { field: 'kind', is: 'bought' } } },
    'Item',
  );
  const { all, own } = await open(Item, { fields: { cost } });
  await all.createMany([
    { id: 'a', kind: 'bought', cost: 5 },
    { id: 'b', kind: 'bought' },
  ]);
  await expect(own.update('a', { kind: 'made' })).rejects.toThrow(message);
  await expect(own.update('a', (item) => ({ ...item, kind: 'made' }))).rejects.toThrow(message);
  await own.update('a', { note: 'Heavy' });
  await own.update('b', { kind: 'made' });
  expect(await all.find()).toMatchObject([{ kind: 'bought', note: 'Heavy', cost: 5 }, { kind: 'made' }]);
});

test.each([
  [{ update: { isOpen: true } }, { code: 'rule', action: 'update', params: { label: 'Case' } }],
  [{ fields: { auditors: { write: false } } }, { code: 'unwritable', params: { field: 'Auditors' } }],
  [
    { fields: { auditors: { read: false } } },
    { code: 'hiddenField', message: 'This needs a change to a field that you may not see.' },
  ],
])('under %j a restore does not clear a reference', async (rules, refusal) => {
  const { compile } = createRegistry();
  const db = { softDelete: true };
  const Person = compile({ name: 'String' }, { name: 'Person', db });
  const auditors = [{ type: Person, db: { onDelete: 'clear' } }];
  const Case = compile({ auditors, isOpen: 'Boolean' }, { name: 'Case', db });
  const { store, all, own } = await open(Case, rules, [Person]);
  await store.load({ Person: [{ id: 'p' }], Case: [{ id: 'c', auditors: ['p'] }, { id: 'd' }] });
  await own.removeMany({ where: {} });
  await store.collection(Person).remove('p');
  await expect(own.restore('c')).rejects.toMatchObject(refusal);
  await own.restore('d');
  expect((await all.restore('c')).auditors).toEqual([]);
});

test('a reference to an unreadable record may stay in its field, and not spread to another', async () => {
  const { compile } = createRegistry();
  const Person = compile({ name: 'String' }, 'Person');
  const Case = compile({ owner: Person, watchers: [Person] }, 'Case');
  const { store, own } = await open(Case, {}, [Person]);
  await store.load({ Person: [{ id: 'p' }, { id: 'q' }], Case: [{ id: 'c', watchers: ['p', 'q'] }] });
  await expect(own.update('c', { owner: 'p' })).rejects.toMatchObject({ issues: [{ path: ['owner'] }] });
  expect((await own.update('c', { watchers: ['q', 'p'] })).watchers).toEqual(['q', 'p']);
});

test('a user or tenant who reuses an id cannot purge the history of the record that had it', async () => {
  const Note = createRegistry().compile({ author: 'String' }, { name: 'Note', db: { history: true } });
  const { store, all, own } = await open(Note, { read: { author: 'ada' } });
  await all.create({ id: 'a', author: 'bo' });
  await all.remove('a');
  const before = await all.history('a');
  expect(before).toHaveLength(2);
  for (const notes of [own, store.scoped({ author: 'ada' }).collection(Note)]) {
    await notes.create({ id: 'a', author: 'ada' });
    expect(await notes.purge('a')).toBe(true);
    expect(await all.history('a')).toEqual(before);
  }
  await all.purge('a');
  expect(await all.history('a')).toEqual([]);
});

test('a user who was not awaited is refused', async () => {
  const { store } = await open(createRegistry().compile({ text: 'String' }, 'Note'), {});
  expect(() => store.as(Promise.resolve({ role: 'guest' }))).toThrow(/Await it/);
});

test('under a policy, load neither backdates a record nor removes it', async () => {
  const Note = createRegistry().compile({}, { name: 'Note', db: { timestamps: true, softDelete: true } });
  const { store, all } = await open(Note, {});
  const past = new Date(0);
  await store.as('ada').load({ Note: [{ id: 'hers', createdAt: past, deletedAt: past }] });
  await store.load({ Note: [{ id: 'backup', createdAt: past, deletedAt: past }] });
  expect((await all.get('hers')).createdAt).not.toEqual(past);
  expect(await all.get('backup', { deleted: 'only' })).toMatchObject({ createdAt: past, deletedAt: past });
});
