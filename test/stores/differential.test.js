// One answer: every store agrees with `matches` on what a condition finds, and with the others on all the rest.
import { matches } from 'omnischema';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { createStore } from 'omnischema/store';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useMongod } from '../../packages/mongoose/src/store/server.test.support.js';
import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';
import { flatDriver } from '../../packages/store/src/query/flat-driver.test.support.js';
import { mongodPath } from '../support/mongod.js';
import { World } from './random-queries.js';

// For a longer hunt: FIRST_SEED=100 SEEDS=50 npx vitest run test/stores/differential.test.js
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 3) }, (_, index) => FIRST_SEED + index);
const QUERIES = 60;

const idsOf = (records) => records.map(({ id }) => id);
const openEmbedded = (schemas) => openNedbStore('nedb://memory', schemas);

async function load(open, { schemas, dataset }) {
  const store = await open(Object.values(schemas));
  onTestFinished(() => store.close());
  await store.load(dataset);
  return (name) => store.collection(schemas[name]);
}

async function pagedIds(collection, options) {
  const ids = [];
  let after;
  do {
    const { items, next } = await collection.page({ ...options, select: [], limit: 4, after });
    ids.push(...idsOf(items));
    after = next;
  } while (after && ids.length < 100);
  return ids;
}

async function compare(open, seed, { folds }) {
  const world = new World(seed);
  const [tested, embedded] = [await load(open, world), await load(openEmbedded, world)];
  const linked = world.link({ Item: await embedded('Item').find(), Target: await embedded('Target').find() });
  linked.Special = linked.Item.filter(({ _type }) => _type === 'Special');
  let telling = 0;

  for (let round = 0; round < QUERIES; round++) {
    const { name, filter, order, search, aggregate } = world.query();
    const [actual, expected] = [tested(name), embedded(name)];
    const about = (options) => `${name} ${JSON.stringify({ ...filter, ...options })}`;
    const wanted = linked[name].filter((record) =>
      matches(world.schemas[name], filter.where, record, filter),
    );
    if (wanted.length > 0 && wanted.length < linked[name].length) telling++;
    expect(await actual.find(filter).then(idsOf, String), about()).toEqual(idsOf(wanted));

    const checks = [
      [order, async (collection, options) => idsOf(await collection.find(options))],
      [order, pagedIds],
      [aggregate, (collection, options) => collection.aggregate(options)],
      [
        { ...(folds && search), where: { $not: filter.where } },
        (collection, options) => collection.count(options),
      ],
    ];
    const [options, ask] = checks[round % checks.length];
    const answer = await (ask === pagedIds ? checks[0][1] : ask)(expected, { ...filter, ...options });
    expect(await ask(actual, { ...filter, ...options }).catch(String), about(options)).toEqual(answer);
  }
  expect(telling).toBeGreaterThan(QUERIES / 4);
}

function testAgreement(open, { folds = true } = {}) {
  test.each(SEEDS)('agrees on the random schemas, records and queries of seed %i', (seed) =>
    compare(open, seed, { folds }),
  );
}

describe('the embedded store', () => testAgreement(openEmbedded));

describe('a flat driver', () =>
  testAgreement((schemas) => createStore(flatDriver(), schemas), { folds: false }));

onEachEngine(({ newUrl }) => testAgreement(async (schemas) => openSqlStore(await newUrl(), schemas)));

describe.skipIf(!mongodPath)('MongoDB', () => {
  const { newUrl } = useMongod();
  testAgreement((schemas) => openMongoStore(newUrl(), schemas));
});
