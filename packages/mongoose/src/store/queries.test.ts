import fc from 'fast-check';
import sumBy from 'lodash/sumBy.js';
import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { databaseAt, openForTest, profileReads, useMongod } from './server.test.support.js';

const { compile, defineStringType } = createRegistry();
defineStringType('Username', { traits: { caseInsensitive: true } });

const byCodePoint = (one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other));
const HOLDS = {
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
};
const operators = fc.constantFrom(...Object.keys(HOLDS));
const idsOf = (records) => records.map(({ id }) => id);
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe.skipIf(!mongodPath)('queries', () => {
  const { newUrl } = useMongod();

  async function open(schema) {
    const url = newUrl();
    const store = await openForTest(url, schema);
    return { store, records: store.collection(schema), db: databaseAt(url) };
  }

  describe('ids of your own among generated ones', () => {
    const Item = compile({ name: 'String' }, 'Item');

    test('pages that each begin after the last id hold every record, and read no other', async () => {
      const { records, db } = await open(Item);
      const own = times(2500, (index) => ({ id: `${index % 2 ? 'sku-' : ''}${index}` }));
      const created = await records.createMany([...own, ...times(500, () => ({}))]);
      const paged = [];
      const reads = await profileReads(db, async () => {
        for (let page; page?.length !== 0; paged.push(...idsOf(page)))
          page = await records.find({ where: page && { id: { gt: page.at(-1).id } }, limit: 1000 });
      });
      expect(paged).toEqual(idsOf(created).toSorted(byCodePoint));
      expect(Math.max(...reads.map(({ docsExamined }) => docsExamined))).toBeLessThanOrEqual(1000);
    });

    test('they compare and sort as text, even an ObjectId that was stored as text', async () => {
      const { records, db } = await open(Item);
      const ids = [
        '!',
        '0',
        '5',
        '5g',
        'a',
        'f'.repeat(25),
        'z',
        'é',
        ...['0', '5', '9', 'a', 'f'].map((digit) => digit.repeat(24)),
      ];
      await records.createMany(ids.map((id) => ({ id })));
      await db.collection('Item').insertOne({ _id: '7'.repeat(24) });
      const sorted = [...ids, '7'.repeat(24)].toSorted(byCodePoint);
      const query = fc.record({
        operator: operators,
        bound: fc.constantFrom(...sorted),
        descending: fc.boolean(),
        offset: fc.nat(5),
        limit: fc.option(fc.integer({ min: 1, max: 6 }), { nil: undefined }),
      });
      await fc.assert(
        fc.asyncProperty(query, async ({ operator, bound, descending, offset, limit }) => {
          const matching = sorted.filter((id) => HOLDS[operator](byCodePoint(id, bound)));
          const where = { id: { [operator]: bound } };
          const found = await records.find({ where, sort: [descending ? '-id' : 'id'], offset, limit });
          expect(idsOf(found)).toEqual(
            (descending ? matching.toReversed() : matching).slice(offset).slice(0, limit),
          );
        }),
        { seed: 1, numRuns: 100 },
      );
    });
  });

  test('a sort on an indexed field reads one page from the index, in either direction', async () => {
    const Order = compile(
      {
        tenant: 'String',
        day: 'Integer',
        rank: { type: 'Integer', db: { index: true } },
        email: { type: 'Email', db: { index: true } },
        number: { type: 'Integer', db: { unique: { per: 'tenant' }, index: true } },
      },
      { name: 'Order', db: { indexes: [{ fields: ['tenant', 'day'] }] } },
    );
    const { records, db } = await open(Order);
    await records.createMany(
      times(1000, (number) => ({
        tenant: `t${number % 2}`,
        day: number % 7,
        rank: number % 5 || undefined,
        email: `p${number % 9}@example.com`,
        number,
      })),
    );
    const scoped = { tenant: 't1' };
    for (const [name, where] of Object.entries({ rank: {}, email: {}, day: scoped, number: scoped })) {
      for (const key of [name, `-${name}`]) {
        const [read] = await profileReads(db, () => records.find({ where, sort: [key], limit: 50 }));
        expect([key, read.docsExamined, read.hasSortStage]).toEqual([key, 50, undefined]);
      }
    }
  });

  test('all matches of a filter come from its index, in the order of their ids', async () => {
    const Shop = compile({ open: 'Boolean' }, 'Shop');
    const { store, records, db } = await open(compile({ shop: Shop }, 'Sale'));
    const shops = await store.collection(Shop).createMany(times(500, (index) => ({ open: index % 2 === 0 })));
    const sales = await records.createMany(times(2000, (index) => ({ shop: shops[index % 500] })));
    const reads = await profileReads(db, async () => {
      const found = await records.find({ where: { 'shop.open': true } });
      expect(idsOf(found)).toEqual(idsOf(sales.filter((_, index) => index % 2 === 0)));
    });
    expect(reads.at(-1).docsExamined).toBe(1000);
  });

  test('a page far into an indexed sort reads only itself, among ties and records without a value', async () => {
    const Order = compile(
      { tenant: 'String', day: 'Integer', rank: { type: 'Currency', db: { index: true } } },
      { name: 'Order', db: { indexes: [{ fields: ['tenant', 'day'] }] } },
    );
    const { records, db } = await open(Order);
    await records.createMany(
      times(2000, (index) => ({
        tenant: `t${index % 2}`,
        day: index % 3,
        rank: (index % 3) / 10 || undefined,
      })),
    );
    for (const [key, where] of [['rank'], ['-rank'], ['day', { tenant: 't1' }], ['-day', { tenant: 't1' }]]) {
      for (const limit of [400, 900]) {
        const { next: after } = await records.page({ where, sort: [key], limit });
        const reads = await profileReads(db, () => records.page({ where, sort: [key], limit: 20, after }));
        expect(sumBy(reads, 'keysExamined'), JSON.stringify([key, limit])).toBeLessThan(60);
      }
    }
  });

  test('the longest text that a condition may hold is found', async () => {
    const { records } = await open(compile({ text: 'String' }, 'Note'));
    await records.createMany(['ß', 'S', '1-'].map((part) => ({ text: part.repeat(1000) })));
    expect(await records.count({ where: { text: { contains: 'ß'.repeat(1000) } } })).toBe(1);
    expect(await records.count({ where: { text: { startsWith: 's'.repeat(500) } } })).toBe(2);
  });

  test('a unique index is used to look up a reference, and an email within one', async () => {
    const Team = compile({}, 'Team');
    const Member = compile(
      {
        team: Team,
        leads: { type: Team, db: { unique: true } },
        email: { type: 'Email', db: { unique: { per: 'team' } } },
      },
      'Member',
    );
    const { store, records, db } = await open(Member);
    const teams = await store.collection(Team).createMany(times(100, () => ({})));
    const [team] = teams;
    await records.createMany(teams.map((leads, index) => ({ team, leads, email: `p${index}@example.com` })));
    const reads = await profileReads(db, async () => {
      expect(await records.count({ where: { leads: teams[7].id } })).toBe(1);
      expect(await records.count({ where: { team: team.id, email: 'P7@example.com' } })).toBe(1);
    });
    expect(sumBy(reads, 'docsExamined')).toBeLessThanOrEqual(4);
  });

  describe('text without case', () => {
    const User = compile({ name: 'Username', rows: [compile({ names: ['Username'] })] }, 'User');

    test('a range with a limit stops at the limit', async () => {
      const { records, db } = await open(User);
      await records.createMany(times(1000, (index) => ({ name: `User${index}` })));
      const reads = await profileReads(db, async () => {
        expect(await records.find({ where: { name: { gte: 'a' } }, limit: 1 })).toHaveLength(1);
      });
      expect(sumBy(reads, 'docsExamined')).toBe(1);
    });

    test('a range compares in lower case, in any script and through lists', async () => {
      const { records } = await open(User);
      const names = fc.string({
        unit: fc.constantFrom(...Array.from('aAiIkKzZ_$éÉяЯİ\u212aßẞ𐐀𐐨')),
        minLength: 1,
        maxLength: 3,
      });
      const created = await records.createMany([
        ...fc
          .sample(names, { seed: 1, numRuns: 80 })
          .map((name) => ({ name, rows: [{}, { names: [name] }] })),
        {},
      ]);
      await fc.assert(
        fc.asyncProperty(
          operators,
          names,
          fc.constantFrom('name', 'rows.names'),
          async (operator, bound, path) => {
            const fits = ({ name }) =>
              name && HOLDS[operator](byCodePoint(name.toLowerCase(), bound.toLowerCase()));
            const found = await records.find({ where: { [path]: { [operator]: bound } } });
            expect(idsOf(found)).toEqual(idsOf(created.filter(fits)));
          },
        ),
        { seed: 2, numRuns: 100 },
      );
      await records.create({ name: 'ΟΔΟΣ' });
      expect(await records.count({ where: { name: { gte: 'οδος', lte: 'ΟΔΟΣ' } } })).toBe(1);
    });

    test('a value that more records have than a filter can name is still found', async () => {
      const { records } = await open(User);
      const name = 'É'.repeat(20_000);
      await records.createMany([...times(200, () => ({ name })), { name: 'other' }]);
      expect(await records.count({ where: { name: name.toLowerCase() } })).toBe(200);
      expect(await records.count({ where: { name: { ne: name } } })).toBe(1);
    });
  });

  test('a removal reads a collection with references in maps once, and fetches only a few referrers', async () => {
    const Tag = compile({}, 'Tag');
    const Post = compile({ byTopic: { map: Tag }, nested: { map: { map: [Tag] } } }, 'Post');
    const { store, records, db } = await open(Post);
    const tags = store.collection(Tag);
    const [common, rare, unused] = await tags.createMany([{}, { id: 'own' }, {}]);
    await records.createMany([
      ...times(500, () => ({ byTopic: { a: common } })),
      { nested: { $a: { 'b.c': [rare] } } },
    ]);
    const reads = await profileReads(db, async () => {
      for (const { id } of [common, rare])
        await expect(tags.remove(id)).rejects.toMatchObject({ reason: 'referenced' });
      expect(await tags.remove(unused.id)).toBe(true);
    });
    const ofPosts = reads.filter(({ ns }) => ns.endsWith('.Post'));
    expect(ofPosts.map(({ nreturned }) => nreturned)).toEqual([100, 1, 0]);
  });

  test('a reference is found however deep it lies', async () => {
    const Tag = compile({}, 'Tag');
    const nest = (inner, wrap) => times(15, () => wrap).reduce((value, next) => next(value), inner);
    const { store, records } = await open(compile({ deep: nest(Tag, (map) => ({ map })) }, 'Post'));
    const tags = store.collection(Tag);
    const [other, used, unused] = await tags.createMany([{}, {}, {}]);
    await records.createMany([other, used].map(({ id }) => ({ deep: nest(id, (key) => ({ key })) })));
    await expect(tags.remove(used.id)).rejects.toMatchObject({ reason: 'referenced' });
    expect(await tags.remove(unused.id)).toBe(true);
  });

  test('the most sort keys that a query may have are few enough for the server', async () => {
    const names = times(32, (index) => `f${index}`);
    const { records } = await open(
      compile(Object.fromEntries(names.map((name) => [name, 'Integer'])), 'Wide'),
    );
    await records.create({});
    expect(await records.find({ sort: names.slice(0, 16) })).toHaveLength(1);
    await expect(records.find({ sort: names })).rejects.toMatchObject({ issues: [{ code: 'limit' }] });
  });
});
