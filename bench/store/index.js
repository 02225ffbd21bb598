import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import { printRatios, race } from '../support/report.js';

const Datastore = createRequire(new URL('../../packages/nedb/', import.meta.url))('@seald-io/nedb');

const COUNT = Number(process.env.COUNT ?? 100_000);
const ROUNDS = 2;
const PAGES = 200;

const Address = compile({ city: 'City', zip: 'PostalCode' });
const Contact = compile(
  {
    name: 'FullName',
    email: 'Email',
    age: 'Integer',
    joined: 'DateTime',
    tags: ['String'],
    address: Address,
  },
  'Contact',
);
const contacts = Array.from({ length: COUNT }, (_, number) => ({
  name: `Person ${number}`,
  email: `person${number}@example.com`,
  age: 18 + (number % 60),
  joined: new Date(1.7e12 + number),
  tags: ['customer', 'newsletter'],
  address: { city: 'Oslo', zip: '0150' },
}));

async function compare(place, newFolder) {
  let collection;
  let datastore;
  const writing = await race(
    {
      ours: {
        setUp: async () =>
          (collection = (await openNedbStore(`nedb://${newFolder() ?? 'memory'}`, Contact)).collection(
            Contact,
          )),
        run: () => collection.createMany(contacts),
      },
      theirs: {
        setUp() {
          const folder = newFolder();
          datastore = new Datastore({ filename: folder && join(folder, 'Contact.db') });
          return datastore.loadDatabaseAsync();
        },
        run: () => datastore.insertAsync(contacts),
      },
    },
    ROUNDS,
  );
  const reading = await race(
    { ours: () => collection.find(), theirs: () => datastore.findAsync({}) },
    ROUNDS,
  );
  const against = { unit: 'ms', peer: 'bare NeDB', atMost: 1.3 };
  return [
    { job: `createMany, ${place}`, ...writing, ...against },
    { job: `find, ${place}`, ...reading, ...against },
  ];
}

/** The peer is the first page, so the ratio shows what the position costs. */
async function comparePages(count) {
  const Event = compile({ at: { type: 'DateTime', db: { index: true } } }, 'Event');
  const events = (await openNedbStore('nedb://memory', Event)).collection(Event);
  await events.createMany(
    Array.from({ length: count }, (_, number) => ({ at: new Date((number * 7919) % count) })),
  );
  const options = { sort: ['-at'], limit: 50 };
  const { next } = await events.page({ ...options, offset: count - 2 * options.limit });
  const reading = (after) => async () => {
    for (let call = 0; call < PAGES; call++) await events.page({ ...options, after });
  };
  const { ours, theirs } = await race({ ours: reading(next), theirs: reading(undefined) });
  const job = `the last page of ${count.toLocaleString('en')}`;
  return { job, ours: ours / PAGES, theirs: theirs / PAGES, unit: 'ms', peer: 'the first page', atMost: 2 };
}

const scratch = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
try {
  printRatios(`The embedded store, ${COUNT.toLocaleString('en')} records`, [
    ...(await compare('in memory', () => undefined)),
    ...(await compare('in files', () => mkdtempSync(join(scratch, 'store-')))),
    await comparePages(COUNT * 10),
  ]);
} finally {
  rmSync(scratch, { recursive: true });
}
