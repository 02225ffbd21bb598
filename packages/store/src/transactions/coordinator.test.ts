import { createRegistry, DefinitionError } from 'omnischema';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { minimal } from '../drivers.test.support.js';
import { ConstraintError, createStore, TransactionSizeError, TransientError } from '../index.js';

const { compile } = createRegistry();
const Tag = compile({}, 'Tag');
const Post = compile({ title: 'String', tag: Tag, byTopic: { map: Tag } }, 'Post');
afterEach(() => vi.restoreAllMocks());

/** A store whose transactions have some of their methods replaced. */
function storeWith(replacements, options?) {
  const driver = new EmbeddedDriver();
  const transaction = driver.transaction.bind(driver);
  driver.transaction = (work) =>
    transaction((native) => work(Object.assign(native, replacements(native.insert.bind(native)))));
  return createStore(driver, Post, options);
}

test('a conflict runs the callback again, even if the callback swallows it', async () => {
  let conflicts = 2;
  const store = await storeWith((insert) => ({
    insert: (batches) => (conflicts-- > 0 ? Promise.reject(new TransientError()) : insert(batches)),
  }));
  const committed = [];
  let calls = 0;
  await store.transaction(async (tx) => {
    const call = ++calls;
    tx.afterCommit(() => committed.push(call));
    await tx
      .collection(Post)
      .create({})
      .catch(() => {});
  });
  expect([committed, await store.collection(Post).count()]).toEqual([[3], 1]);
});

test('conflicts without end become a ConflictError', async () => {
  vi.spyOn(Math, 'random').mockReturnValue(0);
  const store = await storeWith(() => ({ insert: () => Promise.reject(new TransientError()) }));
  const work = vi.fn((tx) => tx.collection(Post).create({}));
  await expect(store.transaction(work)).rejects.toMatchObject({ name: 'ConflictError', reason: 'version' });
  expect(work).toHaveBeenCalledTimes(200);
});

test('a failure of the database that the callback swallows still undoes everything', async () => {
  const store = await storeWith(() => ({ replace: () => Promise.reject(new Error('Connection lost.')) }));
  const posts = store.collection(Post);
  const work = async () => posts.update((await posts.create({})).id, {}).catch(() => {});
  await expect(store.transaction(work)).rejects.toThrow('Connection lost.');
  expect(await posts.count()).toBe(0);
});

test('a constraint that only the engine knows of is a refusal that can be caught', async () => {
  const store = await storeWith(() => ({ insert: () => Promise.reject(new ConstraintError('unique')) }));
  const issues = await store.transaction((tx) =>
    tx
      .collection(Post)
      .create({})
      .catch((error) => error.issues),
  );
  expect(issues).toMatchObject([{ path: [], code: 'unique' }]);
});

test('a failing afterCommit callback is reported, and stops neither the others nor the result', async () => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const store = await storeWith(() => ({}));
  const [failure, later] = [new Error('No mail.'), vi.fn()];
  const result = await store.transaction((tx) => {
    tx.afterCommit(() => Promise.reject(failure));
    tx.afterCommit(later);
    return 'kept';
  });
  expect([result, later.mock.calls.length, report.mock.calls[0][1]]).toEqual(['kept', 1, failure]);
});

test('a hook that waits for a call behind its own write ends in an error, not a hang', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  let tags;
  const beforeWrite = async () => {
    vi.advanceTimersByTime(60_000);
    await tags;
  };
  const store = await storeWith(() => ({}), { beforeWrite });
  await expect(
    store.transaction((tx) =>
      Promise.all([tx.collection(Post).create({}), (tags = tx.collection(Tag).count())]),
    ),
  ).rejects.toThrow('waiting for a call that is made outside it');
  expect([await store.collection(Post).count(), vi.getTimerCount()]).toEqual([0, 0]);
});

test('close waits for a transaction, and misuse is named', async () => {
  const store = await storeWith(() => ({}));
  await expect(store.transaction(() => store.close())).rejects.toThrow('close cannot be called inside');
  await expect(store.transaction(() => store.include(Tag))).rejects.toThrow(
    'include cannot be called inside',
  );
  await expect(store.transaction([] as never)).rejects.toThrow('takes a function');
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  await store.transaction((tx) => tx.afterCommit(store.close));
  expect(report.mock.calls[0][1].message).toMatch('close cannot be called in afterCommit');
  expect(() => store.as(undefined)).toThrow('give the user');
  const running = store.transaction(async (tx) => [
    await tx.collection(Tag).create({}),
    await tx.collection(Tag).count(),
  ]);
  await store.close();
  expect((await running)[1]).toBe(1);
});

test('a write that the database holds up holds up no other, even without transactions', async () => {
  const driver = minimal();
  const store = await createStore(driver, Post);
  await store.load({ Tag: [{ id: 'a' }, { id: 'b' }], Post: [{ id: 'p' }] });
  await new Promise((reached) => {
    driver.replace = () => new Promise(reached);
    void store.collection(Post).update('p', { tag: 'a' });
  });
  expect(await store.collection(Tag).remove('b')).toBe(true);
  expect(await store.collection(Post).create({ tag: 'a' })).toMatchObject({ tag: 'a' });
});

test('what a foreign key checks costs no query, and a map is read once, page by page', async () => {
  const driver = Object.assign(new EmbeddedDriver(), { enforcesReference: () => true });
  const store = await createStore(driver, Post);
  await store.load({ Tag: [{ id: 'a' }, { id: 'b' }] });
  const calls = ['find', 'count', 'insert', 'transaction'].map((name) => vi.spyOn(driver, name));
  driver.insert.mockResolvedValueOnce();
  await store.collection(Post).create({ tag: 'a' });
  expect(calls.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 1, 0]);

  await store.collection(Post).createMany(Array.from({ length: 3500 }, () => ({ byTopic: { main: 'a' } })));
  const plain = await createStore(minimal(driver), Post);
  await plain.collection(Tag).remove('b');
  const pages = driver.find.mock.calls.map(([, query]) => query).filter(({ limit }) => limit >= 1000);
  expect(pages.map(({ conditions, offset }) => [conditions.length, offset])).toEqual([
    [0, undefined],
    [1, undefined],
    [1, undefined],
  ]);
});

test.each([
  [{ number: { type: 'String', db: { sequence: true } } }, 'numbers an Integer'],
  [{ number: { type: 'Integer', db: { sequence: { per: ['tennant'] } } } }, 'is per "tennant"'],
  [{ rows: [compile({ number: { type: 'Integer', db: { sequence: true } } })] }, 'own fields'],
  [{ code: { type: 'String', db: { unique: { per: 'tennant' } } } }, 'names "tennant"'],
  [{ tag: { type: Tag, required: true, db: { onDelete: 'clear' } } }, 'cannot be cleared'],
])('a db option that cannot work is refused on opening: %#', async (spec, message) => {
  const opening = async () => createStore(new EmbeddedDriver(), compile(spec, 'Bad'));
  await expect(opening()).rejects.toThrow(DefinitionError);
  await expect(opening()).rejects.toThrow(message);
});

test('an onDelete that cannot be honoured is reported, and restricts', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const Note = compile({ tag: { anyOf: [Tag, Post], db: { onDelete: 'cascade' } } }, 'Note');
  const store = await createStore(new EmbeddedDriver(), Note);
  await store.load({ Tag: [{ id: 'a' }], Note: [{ tag: 'a' }] });
  await expect(store.collection(Tag).remove('a')).rejects.toMatchObject({ reason: 'referenced' });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('Note.tag: "db.onDelete" has no effect here'));
});

test('an insert that is too large to be atomic is checked before any of it is written', async () => {
  const driver = Object.assign(new EmbeddedDriver(), { maxAtomicRows: 1 });
  const store = await createStore(driver, Post);
  await store.load({ Tag: [{ id: 'a' }], Post: [{ id: 'p' }] });
  const transaction = vi.spyOn(driver, 'transaction');
  await expect(store.collection(Post).createMany([{ tag: 'a' }, { id: 'p' }])).rejects.toThrow('1.id');
  expect(transaction).not.toHaveBeenCalled();
});

test('a referrer is found behind many rows that merely mention the id', async () => {
  const Note = compile({ links: { map: { tuple: ['String', Tag] } } }, 'Note');
  const store = await createStore(new EmbeddedDriver(), Note);
  const decoys = Array.from({ length: 150 }, () => ({ links: { one: ['a', 'b'] } }));
  await store.load({
    Tag: [{ id: 'a' }, { id: 'b' }],
    Note: [...decoys, { id: 'n', links: { one: ['', 'a'] } }],
  });
  await expect(store.collection(Tag).remove('a')).rejects.toMatchObject({ reason: 'referenced' });
  await store.collection(Note).remove('n');
  expect(await store.collection(Tag).remove('a')).toBe(true);
});

test('an insert that turns out too large for a transaction is made without one, unless it was asked for', async () => {
  const driver = minimal();
  const store = await createStore(driver, Post);
  await store.load({ Tag: [{ id: 'a' }] });
  const insert = () => Promise.reject(new TransactionSizeError('Too large.'));
  driver.transaction = (work) => work({ ...driver, insert });
  const write = () => store.collection(Post).createMany([{ tag: 'a' }, { tag: 'a' }]);
  await write();
  await expect(store.transaction(write)).rejects.toThrow('Too large.');
  expect(await store.collection(Post).count()).toBe(2);
});
