import fc from 'fast-check';
import { PERIODS } from 'omnischema/conditions';
import { openNedbStore } from 'omnischema/nedb';
import { beforeAll, describe, expect, test } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { openMongoStore } from '../index.js';
import { Bill, billAggregations, billConditions, billSorts, dataset } from './reading.test.support.js';
import { ID_BUDGETS } from './selection.js';
import { useMongod } from './server.test.support.js';

const idsOf = (records) => records.map(({ id }) => id);
const check = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed: 17, numRuns });

describe.skipIf(!mongodPath)('the same answers as the embedded store', () => {
  const { newUrl } = useMongod();

  describe.each([
    ['ObjectIds, with references followed by lists of ids', false, { ...ID_BUDGETS }],
    ['mixed ids, with references followed by the server', true, { forPage: 0, forAll: 0 }],
  ])('%s', (_, hasOwnIds, budgets) => {
    let [ours, theirs] = [];
    beforeAll(async () => {
      Object.assign(ID_BUDGETS, budgets);
      const stores = [await openMongoStore(newUrl(), Bill), await openNedbStore('nedb://memory', Bill)];
      for (const store of stores)
        for (const [schema, records] of dataset(hasOwnIds))
          await store.collection(schema).createMany(records);
      [ours, theirs] = stores.map((store) => store.collection(Bill));
      return () => Promise.all(stores.map((store) => store.close()));
    });

    test('conditions', () =>
      check(60, billConditions, async (where) => {
        const expected = await theirs.find({ where });
        expect(await ours.find({ where })).toEqual(expected);
        expect(await ours.count({ where })).toBe(expected.length);
      }));

    test('sorts, pages and streams', () =>
      check(
        8,
        billSorts,
        fc.boolean(),
        fc.option(billConditions, { nil: undefined, freq: 2 }),
        async (sort, collate, where) => {
          const options = { sort, collate, where, select: ['note'] };
          const expected = await theirs.find(options);
          const [paged, streamed] = [[], []];
          for (let page; !page || page.next; paged.push(...page.items))
            page = await ours.page({ ...options, limit: 9, after: page?.next });
          for await (const record of ours.stream(options)) streamed.push(record);
          expect([paged, streamed]).toEqual([expected, expected]);
          expect(idsOf(await ours.find({ ...options, offset: 3, limit: 5 }))).toEqual(
            idsOf(expected).slice(3, 8),
          );
        },
      ));

    test('periods that begin in year 0 or 10000, or at a change of the clocks', async () => {
      const values = { count: 'count' };
      const by = Object.fromEntries(PERIODS.map((unit) => [unit, { path: 'at', unit }]));
      for (const timeZone of ['UTC', 'America/Sao_Paulo', 'Pacific/Kiritimati', 'Europe/Berlin'])
        expect(await ours.aggregate({ by, values, timeZone })).toEqual(
          await theirs.aggregate({ by, values, timeZone }),
        );
    });

    test('a date-time beside a date stands for its day in the zone', async () => {
      for (const timeZone of ['UTC', 'America/Sao_Paulo', 'europe/berlin', 'CET']) {
        for (const relation of ['ne', 'gt', 'lte']) {
          const options = { where: { at: { [relation]: { field: 'due' } } }, timeZone };
          expect(idsOf(await ours.find(options))).toEqual(idsOf(await theirs.find(options)));
        }
      }
    });

    test('aggregates', () =>
      check(
        20,
        billAggregations,
        fc.option(billConditions, { nil: undefined, freq: 2 }),
        async (options, where) => {
          expect(await ours.aggregate({ ...options, where })).toEqual(
            await theirs.aggregate({ ...options, where }),
          );
        },
      ));
  });
});
