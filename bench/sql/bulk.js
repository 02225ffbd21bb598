// The SQL store against hand-written Kysely, on the same table of the same database.
import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { race } from '../support/report.js';
import { openByHand } from './by-hand.js';

const Customer = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    age: { type: 'Integer', validation: { min: 0, max: 150 } },
    balance: 'Currency',
    active: 'YesNo',
    joined: 'DateTime',
    address: compile({ city: 'City', zip: 'PostalCode' }),
  },
  'Customer',
);

const recordAt = (_, index) => ({
  name: `Customer ${index}`,
  email: `customer${index}@example.com`,
  age: index % 100,
  balance: (index % 50_000) / 100,
  active: index % 3 === 0,
  joined: new Date(1.6e12 + index * 60_001),
  address: { city: `City ${index % 500}`, zip: String(10_000 + (index % 900)) },
});

export async function measureBulk(engine, url, count) {
  const records = Array.from({ length: count }, recordAt);
  const emptyTable = `${engine === 'SQLite' ? 'DELETE FROM' : 'TRUNCATE'} "Customer"`;
  const store = await openSqlStore(url, Customer);
  const contenders = { ours: store.collection(Customer), theirs: openByHand(url) };
  const timeEach = (rounds, run, before) => {
    const setUp = async () => {
      await before?.();
      globalThis.gc?.();
    };
    const entries = Object.entries(contenders).map(([name, side]) => [name, { setUp, run: () => run(side) }]);
    return race(Object.fromEntries(entries), rounds);
  };
  try {
    const empty = () => sql.raw(emptyTable).execute(store.kysely());
    const createMany = await timeEach(2, (side) => side.createMany(records), empty);
    const find = await timeEach(4, (side) => side.find());
    assert.deepEqual(await contenders.ours.find(), await contenders.theirs.find());
    const common = { unit: 'ms', peer: 'Kysely', atMost: 1.3 };
    return Object.entries({ createMany, find }).map(([job, times]) => ({
      job: `${engine}: ${job}`,
      ...times,
      ...common,
    }));
  } finally {
    await Promise.all([store.close(), contenders.theirs.close()]);
  }
}
