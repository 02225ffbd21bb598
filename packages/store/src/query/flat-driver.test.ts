import { compile } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { createStore } from '../index.js';
import { flatDriver } from './flat-driver.test.support.js';

const Note = compile({ text: 'String', rank: 'Integer' }, 'Note');

test('what a flat list can say takes one query', async () => {
  const driver = flatDriver();
  const notes = (await createStore(driver, Note)).collection(Note);
  const find = vi.spyOn(driver, 'find');
  await notes.find({
    where: { rank: { gt: 1, ne: 5 } },
    search: 'Ada',
    sort: ['-rank'],
    limit: 2,
    offset: 4,
  });
  expect(find.mock.calls.map(([, query]) => query)).toMatchObject([
    {
      conditions: [{ operator: 'gt' }, { operator: 'notIn' }],
      search: { terms: ['Ada'] },
      limit: 2,
      offset: 4,
    },
  ]);
});

test('the rows of many pages are sifted', async () => {
  const notes = (await createStore(flatDriver(), Note)).collection(Note);
  await notes.createMany(Array.from({ length: 3500 }, (_, rank) => ({ rank })));
  const where = { $or: [{ rank: { lt: 2 } }, { rank: { gt: 3497 } }] };
  expect(await notes.count({ where })).toBe(4);
  expect(await notes.find({ where, sort: ['-rank'], offset: 1 })).toMatchObject(
    [3498, 1, 0].map((rank) => ({ rank })),
  );
  const ranks = [];
  for await (const { rank } of notes.stream({ sort: ['-rank'], offset: 2, limit: 3400 })) ranks.push(rank);
  expect(ranks).toEqual(Array.from({ length: 3400 }, (_, index) => 3497 - index));
});

test("a driver's own methods get its own transaction", async () => {
  const flat = flatDriver();
  let begun;
  const transaction = (work, isolation) => flat.transaction((native) => work((begun = native)), isolation);
  const store = await createStore({ ...flat, transaction, extend: (current) => ({ current }) }, Note);
  expect(store.current()).toBeUndefined();
  await store.transaction((tx) => expect(tx.current()).toBe(begun));
});
