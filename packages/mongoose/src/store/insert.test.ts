import mongoose from 'mongoose';
import { createRegistry } from 'omnischema';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { databaseAt, openForTest, useMongod } from './server.test.support.js';

const { compile } = createRegistry();
const Item = compile(
  { code: { type: 'Integer', db: { unique: true } }, note: 'String', parent: { schema: 'Item' } },
  'Item',
);
const Shelf = compile({ items: { map: Item } }, 'Shelf');
const items = (length) => Array.from({ length }, (_, code) => ({ id: `i${code}`, code }));

/** Runs the hooks around the next `insertMany`, which is where another process could come between. */
function aroundInsert({ before, after }) {
  const { prototype } = mongoose.mongo.Collection;
  const insertMany = Reflect.get(prototype, 'insertMany');
  const spy = vi.spyOn(prototype, 'insertMany').mockImplementationOnce(async function (...given) {
    await before?.();
    return insertMany.apply(this, given).finally(after);
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe.skipIf(!mongodPath)('a batch on a standalone server', () => {
  const { newUrl } = useMongod();

  async function openTwice() {
    const url = newUrl();
    const [ours, theirs] = [await openForTest(url, Shelf), await openForTest(url, Shelf)];
    return {
      ours: ours.collection(Item),
      theirs: theirs.collection(Item),
      shelves: theirs.collection(Shelf),
      url,
    };
  }

  test.each([
    ['a stored value', { code: -1 }, 'code'],
    ['a stored id', { id: 'first' }, 'id'],
    ['a value of the batch', { code: 0 }, 'code'],
  ])('that repeats %s in its last row is refused before any row is written', async (_, last, name) => {
    const { ours } = await openTwice();
    await ours.create({ id: 'first', code: -1 });
    const inserts = aroundInsert({});
    await expect(ours.createMany([...items(10), last])).rejects.toMatchObject({
      issues: [{ path: [10, name], code: 'unique' }],
    });
    expect(inserts).not.toHaveBeenCalled();
  });

  test('that loses a race is undone, and takes no other record with it', async () => {
    const { ours, theirs } = await openTwice();
    const rival = { id: 'i3000', note: 'theirs' };
    aroundInsert({ before: () => theirs.create(rival) });
    await expect(ours.createMany(items(5500))).rejects.toMatchObject({
      issues: [{ path: [3000, 'id'], code: 'unique' }],
    });
    expect(await ours.find()).toEqual([{ ...rival, _version: 1 }]);
  });

  test('that is undone keeps what others have updated or referred to, and says so', async () => {
    const { ours, theirs, shelves } = await openTwice();
    aroundInsert({
      before: () => theirs.create({ id: 'rival', code: 9 }),
      async after() {
        await theirs.update('i0', { note: 'acknowledged' });
        await shelves.create({ items: { top: 'i1' } });
      },
    });
    const inputs = items(10).with(1, { id: 'i1', parent: 'i2' });
    await expect(ours.createMany(inputs)).rejects.toThrow('except for 3 of its records');
    expect(await ours.find()).toMatchObject([
      { id: 'i0', note: 'acknowledged' },
      { id: 'i1', parent: 'i2' },
      { id: 'i2' },
      { id: 'rival' },
    ]);
  });

  test("that breaks an index of the server's own is undone", async () => {
    const { ours, url } = await openTwice();
    await databaseAt(url).collection('Item').createIndex({ note: 1 }, { unique: true });
    await expect(ours.createMany([{ note: 'a' }, { note: 'a' }])).rejects.toMatchObject({
      issues: [{ code: 'unique' }],
    });
    expect(await ours.count()).toBe(0);
  });

  test('is told how to get transactions', async () => {
    const store = await openForTest(newUrl(), Item);
    await expect(store.transaction(() => {})).rejects.toThrow(/mongod --replSet rs0.*rs\.initiate\(\)/);
  });
});
