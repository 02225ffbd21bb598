// Filters through references, grouped sums, pages and streams, beside the bare driver or a smaller job.
import { createRegistry } from 'omnischema';
import { openMongoStore } from 'omnischema/mongoose';
import { figure, race } from '../support/report.js';

const { compile } = createRegistry();
const COUNTRIES = ['DE', 'FR', 'ES', 'IT', 'NL', 'PL', 'SE', 'AT', 'DK', 'PT'];
const DAY = 86_400_000;
const PAGE_SIZE = 50;
/** The server and the client share the cores, so single rounds vary widely. */
const ROUNDS = 15;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const scattered = (index) => (index * 7919) % 100_003;

const Customer = compile({ name: 'String', country: 'Country' }, 'Customer');
const Invoice = compile({ customer: Customer, total: 'Currency', issued: 'Date' }, 'Invoice');

async function raceInvoices(connection, size) {
  const store = await openMongoStore(connection, Invoice);
  const invoices = store.collection(Invoice);
  const customers = await store
    .collection(Customer)
    .createMany(times(1000, (index) => ({ name: `Customer ${index}`, country: COUNTRIES[index % 10] })));
  await invoices.createMany(
    times(size, (index) => ({
      customer: customers[index % 1000].id,
      total: scattered(index) / 100,
      issued: new Date(Date.UTC(2025, 0, 1) + (scattered(index) % 365) * DAY),
    })),
  );
  const bare = connection.db.collection('Invoice');
  // By hand, two queries are many times faster than a $lookup.
  const filtering = await race(
    {
      ours: () => invoices.find({ where: { 'customer.country': 'DE' } }),
      async theirs() {
        const ids = await connection.db.collection('Customer').distinct('_id', { country: 'DE' });
        return bare
          .find({ customer: { $in: ids } })
          .sort({ _id: 1 })
          .toArray();
      },
    },
    ROUNDS,
  );
  const _id = { customer: '$customer', month: { $dateTrunc: { date: '$issued', unit: 'month' } } };
  const summing = await race(
    {
      ours: () =>
        invoices.aggregate({
          by: { customer: 'customer', month: { path: 'issued', unit: 'month' } },
          values: { revenue: { sum: 'total' } },
        }),
      theirs: () =>
        bare
          .aggregate([
            { $group: { _id, revenue: { $sum: { $toDecimal: '$total' } } } },
            { $sort: { _id: 1 } },
          ])
          .toArray(),
    },
    ROUNDS,
  );
  const common = { unit: 'ms', peer: 'bare driver', atMost: 1.3 };
  return [
    { job: `Filter through a reference, ${figure(size)} records`, ...filtering, ...common },
    { job: `Exact sum by customer and month, ${figure(size)} records`, ...summing, ...common },
  ];
}

async function entries(connection, size) {
  const Entry = compile({ rank: { type: 'Integer', db: { index: true } }, score: 'Integer' }, `Entry${size}`);
  // Written before the store makes its indexes, which is much faster.
  for (let start = 0; start < size; start += 50_000) {
    const make = (index) => ({ rank: start + index, score: scattered(start + index), _version: 1 });
    await connection.db.collection(`Entry${size}`).insertMany(times(Math.min(50_000, size - start), make));
  }
  return (await openMongoStore(connection, Entry)).collection(Entry);
}

async function racePages(connection, size) {
  const records = await entries(connection, size);
  const options = { sort: ['rank'], limit: PAGE_SIZE };
  const { next: after } = await records.page({ ...options, where: { rank: { gte: size - 2 * PAGE_SIZE } } });
  const last = await records.page({ ...options, after });
  if (last.items.at(-1).rank !== size - 1) throw new Error('This is not the last page.');
  const result = await race(
    { ours: () => records.page({ ...options, after }), theirs: () => records.page(options) },
    100,
  );
  return { job: `The last page of ${figure(size)}`, unit: 'ms', ...result, peer: 'the first', atMost: 2 };
}

async function raceStreams(connection, size) {
  const streamOf = async (count) => {
    const records = await entries(connection, count);
    return async () => {
      let seen = 0;
      for await (const _ of records.stream({ sort: ['score'] })) seen++;
      if (seen !== count) throw new Error(`The stream gave ${seen} of ${count} records.`);
    };
  };
  const result = await race({ ours: await streamOf(size), theirs: await streamOf(size / 10) }, 3);
  return {
    job: `Stream ${figure(size)} records, sorted without an index`,
    unit: 'ms',
    ...result,
    peer: 'a tenth as many',
    atMost: 13,
  };
}

export async function raceReading(connection, size) {
  return [
    ...(await raceInvoices(connection, size)),
    await racePages(connection, size * 10),
    await raceStreams(connection, size),
  ];
}
