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

const scratch = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
try {
  printRatios(`The embedded store, ${COUNT.toLocaleString('en')} records`, [
    ...(await compare('in memory', () => undefined)),
    ...(await compare('in files', () => mkdtempSync(join(scratch, 'store-')))),
  ]);
} finally {
  rmSync(scratch, { recursive: true });
}
