import { createRegistry } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { faultsOf, openApp } from '../shop.test.support.js';

const { compile } = createRegistry();
const Tag = compile(
  { text: 'Text', posts: [{ schema: 'Post', db: { foreignKeyField: 'tags' } }] },
  'Post tag',
);
const Post = compile({ text: 'Text', tags: [Tag], scores: { map: 'Integer' } }, 'Post');
const times = (length, item) => Array.from({ length }, (_, index) => item(index));

test('one large record that is listed many times is refused by the size of the answer', async () => {
  const { store, get } = await openApp([Post]);
  const tag = await store.collection(Tag).create({ text: 'x'.repeat(900_000) });
  const [few, many] = await store
    .collection(Post)
    .createMany([3, 19_000].map((count) => ({ tags: times(count, () => tag.id) })));
  expect((await get(`/api/Post/${few.id}?populate=tags`)).body.tags[2].text).toHaveLength(900_000);
  expect((await get(`/api/Post/${many.id}?populate=tags`)).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining('over 64 MB'),
  });
});

test('too many records are refused before they are loaded', async () => {
  const { store, get } = await openApp([Post, Tag]);
  const tag = await store.collection(Tag).create({});
  await store.collection(Post).createMany(times(20_001, () => ({ tags: [tag.id] })));
  const find = vi.spyOn(EmbeddedDriver.prototype, 'find');
  expect(faultsOf(await get('/api/Post tag?populate=posts'))).toEqual(['populate limit']);
  expect(find.mock.settledResults.map(({ value }) => value.length)).toEqual([1, 1]);
  find.mockRestore();
});

test.each([
  ['that a record lists', '/api/Post?limit=1&sort=id&populate=tags'],
  ['that point at a record', '/api/Post tag?limit=1&sort=id&populate=posts'],
])('many large records %s are refused by their size, before most are loaded', async (_, path) => {
  const { store, get } = await openApp([Post, Tag]);
  const text = 'x'.repeat(500_000);
  const tags = await store.collection(Tag).createMany(times(1000, () => ({ text })));
  await store
    .collection(Post)
    .createMany(times(1000, (index) => ({ text, tags: index > 0 ? [tags[0]] : tags })));
  const find = vi.spyOn(EmbeddedDriver.prototype, 'find');
  expect(faultsOf(await get(path))).toEqual(['populate limit']);
  expect(find.mock.settledResults.flatMap(({ value }) => value).length).toBeLessThan(140);
  find.mockRestore();
});

test('records that are loaded page by page are all populated, in order', async () => {
  const { store, get } = await openApp([Post, Tag]);
  const tags = (await store.collection(Tag).createMany(times(1234, () => ({}))))
    .map(({ id }) => id)
    .reverse();
  const posts = await store
    .collection(Post)
    .createMany(times(1100, (index) => ({ tags: index > 0 ? [tags[0]] : tags })));
  const idsOf = (records) => records.map(({ id }) => id);
  expect(idsOf((await get(`/api/Post/${posts[0].id}?populate=tags`)).body.tags)).toEqual(tags);
  expect(idsOf((await get(`/api/Post tag/${tags[0]}?populate=posts`)).body.posts)).toEqual(idsOf(posts));
});

test('a query has at most 16 sort keys and 100 conditions', async () => {
  const { get } = await openApp([Post]);
  const sorted = (count) => get(`/api/Post?sort=${times(count, (key) => `scores.k${key}`).join()}`);
  const filtered = (count) => get(`/api/Post?${times(count, (key) => `scores.k${key}=1`).join('&')}`);
  expect([(await sorted(16)).status, (await filtered(100)).status]).toEqual([200, 200]);
  expect([(await sorted(17)).body.detail, (await filtered(101)).body.detail]).toEqual([
    'sort: A query has at most 16 sort keys.',
    'where: A query has at most 100 conditions.',
  ]);
});

test('a misspelt option of the app is pointed out', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await openApp([Post], { maxLimt: 5 });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('Did you mean "maxLimit"?'));
  warn.mockRestore();
});
