// What is particular to SQL. The contract suite and the differential test hold the answers to those of other stores.
import { createRegistry } from 'omnischema';
import { foldings, foldText } from 'omnischema/conditions';
import { expect, test } from 'vitest';
import { onEachEngine, openForTest, run } from '../databases.test.support.js';
import { toSql } from '../index.js';
import { literal } from '../sql-text.js';
import { foldSql } from '../tables/folding.js';

const thing = (spec, options = {}) => createRegistry().compile(spec, { name: 'Thing', ...options });
const collect = async (records) => {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
};

test('a name that cannot be honoured is refused', () => {
  const { compile } = createRegistry();
  const Parent = compile({}, { name: 'Parent', db: { inheritance: 'single' } });
  const Child = compile({}, { name: 'Child', parent: Parent, db: { table: 'children' } });
  expect(() => toSql(Child, 'sqlite')).toThrow('shares the table of Parent');
  expect(() => toSql(thing({ id: { type: 'String', db: { column: 'key' } } }), 'sqlite')).toThrow(
    'only with "db.external"',
  );
  expect(() => toSql(thing({ a: 'String', b: { type: 'String', db: { column: 'a' } } }), 'sqlite')).toThrow(
    'also the name of Thing.a',
  );
});

onEachEngine(({ dialect, newUrl }) => {
  const isPostgres = dialect === 'postgres';

  async function open(schema, options) {
    const url = await newUrl();
    const store = await openForTest(url, schema, options);
    return { url, store, things: store.collection(schema) };
  }

  test("a date-time is compared with a date by its day in the query's zone, to the end of time", async () => {
    const spec = { at: 'DateTime', due: 'Date' };
    const { things } = await open(thing({ ...spec, rows: [createRegistry().compile(spec)] }));
    const moments = { a: '2024-07-01T22:30:00Z', b: '2024-07-01T21:30:00Z', c: '9999-12-31T23:59:00Z' };
    for (const [id, at] of Object.entries(moments))
      await things.create({ id, at, due: '2024-07-01', rows: [{ at, due: '2024-07-01' }] });
    const late = { at: { gt: { field: 'due' } } };
    for (const where of [late, { due: { lt: { field: 'at' } } }, { rows: { some: late } }]) {
      const idsIn = async (timeZone) => (await things.find({ where, timeZone })).map(({ id }) => id).join();
      const zones = [undefined, 'Europe/Berlin', 'CET', 'Asia/Kolkata', 'pst'];
      expect(await Promise.all(zones.map(idsIn))).toEqual(['c', 'a,c', 'a,c', 'a,b,c', 'c']);
    }
    expect(await things.find({ where: { id: 'a' }, limit: 0 })).toEqual([]);
  });

  if (isPostgres)
    test('the database folds each character as foldText does', async () => {
      const url = await newUrl();
      const differing = async (characters, canDecompose) => {
        const texts = characters.map((character) => `A${character}é`);
        const list = `jsonb_array_elements_text(${literal(JSON.stringify(texts), dialect)})`;
        const rows = await run(
          url,
          `SELECT value, ${foldSql('value', dialect, canDecompose)} AS folded FROM ${list}`,
        );
        return rows.filter(({ value, folded }) => folded !== foldText(value)).map(({ value }) => value);
      };
      // The server may know an older Unicode than Node does, and these blocks have not grown for years.
      const settled = /[\0-\u058F\u0590-\u06FF\u1E00-\u218F\u3000-\u32FE\uAC00-\uAC40\uFB00-\uFFEF]/;
      expect(
        await differing(
          [...foldings().keys()].filter((each) => settled.test(each)),
          true,
        ),
      ).toEqual([]);
      expect(await differing(Array.from('ÀÿŁßǾṩΆςЁ’\u0301'), false)).toEqual([]);
    });

  test('periods follow summer time in a zone whose name is also an abbreviation', async () => {
    const { things } = await open(thing({ at: 'DateTime' }));
    await things.create({ at: '2024-06-30T22:30:00Z' });
    const [{ day }] = await things.aggregate({
      by: { day: { path: 'at', unit: 'day' } },
      values: { count: 'count' },
      timeZone: 'CET',
    });
    expect(day).toEqual(new Date('2024-07-01'));
  });

  test('the first week of all has a key, and a sum that overflows is refused', async () => {
    const { things } = await open(thing({ at: 'DateTime', size: 'Number' }));
    await things.createMany([1, 2].map(() => ({ at: '0001-01-01T00:00:00Z', size: Number.MAX_VALUE })));
    const by = { week: { path: 'at', unit: 'week' } };
    expect(await things.aggregate({ by, values: { count: 'count' }, timeZone: 'America/New_York' })).toEqual([
      { week: new Date('0000-12-25'), count: 2 },
    ]);
    await expect(things.aggregate({ values: { size: { sum: 'size' } } })).rejects.toMatchObject({
      issues: [{ code: 'limit' }],
    });
  });

  test('a sorted stream sees one state, lets its readers write, and may be left', async () => {
    const { things, store } = await open(thing({ rank: 'Integer' }), isPostgres ? { pool: { max: 2 } } : {});
    await things.createMany(Array.from({ length: 2500 }, (_, index) => ({ rank: (index * 7) % 2500 })));
    const ranks = [];
    for await (const { id, rank } of things.stream({ sort: ['rank'] })) {
      ranks.push(rank);
      if (rank % 1000 === 0) await things.update(id, { rank: 9000 });
    }
    expect(ranks).toEqual(Array.from({ length: 2500 }, (_, index) => index));

    const all = await Promise.all([1, 2, 3].map(() => collect(things.stream({ sort: ['-rank'] }))));
    expect(all.map(({ length }) => length)).toEqual([2500, 2500, 2500]);
    await things
      .stream({ sort: ['rank'] })
      [Symbol.asyncIterator]()
      .next();
    await store.close();
  });

  test('the database itself frees the unique values of what is in the bin', async () => {
    const email = { type: 'Email', db: { unique: true, column: 'mail' } };
    const { url, things } = await open(thing({ email }, { db: { softDelete: true } }));
    const insert = (id) => run(url, `INSERT INTO "Thing" (id, mail) VALUES ('${id}', 'ADA@example.com')`);
    await things.createMany([
      { id: 'a', email: 'ada@example.com' },
      { id: 'e', email: 'a@émile.example' },
    ]);
    await expect(insert('b')).rejects.toThrow(/unique/i);
    await things.removeMany({ where: {} });
    await insert('b');
    await things.create({ email: 'a@Émile.example' });
    for (const id of ['a', 'e'])
      await expect(things.restore(id)).rejects.toMatchObject({ issues: [{ code: 'unique' }] });
  });

  test('tables and columns take the names that the schemas give', async () => {
    const { compile } = createRegistry();
    const Tag = compile(
      { label: { type: 'String', db: { column: 'tag_label', unique: true } } },
      { name: 'Tag', db: { table: 'tags' } },
    );
    const Post = compile(
      {
        wordCount: { type: 'Integer', validation: { min: 0 }, db: { column: 'word_count', index: true } },
        main: { type: Tag, db: { column: 'main_id' } },
        others: [{ type: Tag, db: { column: 'other_tags' } }],
      },
      { name: 'Post', db: { table: 'posts' } },
    );
    const url = await newUrl();
    const store = await openForTest(url, Post);
    await store.load({
      Tag: [{ id: 't', label: 'SQL' }],
      Post: [{ id: 'p', wordCount: 1, main: 't', others: ['t'] }],
    });
    await store.collection(Post).update('p', { wordCount: 2 });
    await expect(store.collection(Tag).create({ label: 'SQL' })).rejects.toMatchObject({
      issues: [{ path: ['label'] }],
    });
    expect(await run(url, 'SELECT word_count, tag_label FROM posts JOIN tags ON tags.id = main_id')).toEqual([
      { word_count: 2, tag_label: 'SQL' },
    ]);
    await expect(run(url, 'UPDATE posts SET word_count = -1')).rejects.toThrow(/check constraint/i);
    const posts = (await openForTest(url, Post)).collection(Post);
    const where = { 'main.label': 'SQL', others: { some: { label: 'SQL' } } };
    expect(await posts.find({ where, sort: ['main.label'] })).toEqual([
      { id: 'p', _version: 2, wordCount: 2, main: 't', others: ['t'] },
    ]);
  });
});
