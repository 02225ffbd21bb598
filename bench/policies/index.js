// A list under a policy, against the same condition written by hand. Each call makes its own `store.as(user)`.
import { compile } from 'omnischema';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { definePolicy } from 'omnischema/store';
import { mongodPath, startMongod } from '../../test/support/mongod.js';
import { postgresPath, startPostgres } from '../../test/support/postgres.js';
import { hasSqlite } from '../../test/support/sqlite.js';
import { printRatios, race } from '../support/report.js';

const [RECORDS, SELLERS] = [10_000, 20];

const indexed = { type: 'String', db: { index: true } };
const Customer = compile({ owner: indexed }, 'Customer');
const Invoice = compile(
  { seller: indexed, customer: Customer, title: 'String', total: 'Integer', issued: 'DateTime' },
  'Invoice',
);

const users = Array.from({ length: SELLERS }, (_, number) => ({ id: `seller${number}` }));
const dataset = {
  Customer: users.map(({ id }) => ({ id, owner: id })),
  Invoice: Array.from({ length: RECORDS }, (_, number) => ({
    seller: users[number % SELLERS].id,
    customer: users[number % SELLERS].id,
    title: `Invoice ${number}`,
    total: number,
    issued: new Date(1.7e12 + number),
  })),
};

const CONDITIONS = {
  'own field': ({ id }) => ({ seller: id }),
  'through a reference': ({ id }) => ({ 'customer.owner': id }),
};
const policies = [definePolicy(Invoice, (user) => ({ read: CONDITIONS[user.condition](user) }))];

/** Without a server a call is so short that the code needs many rounds to be compiled. */
async function measure(engine, open, url, rounds = 300) {
  const store = await open(url, [Invoice], { policies });
  await store.load(dataset);
  const jobs = [];
  for (const [condition, whereFor] of Object.entries(CONDITIONS)) {
    const forEachUser = (list) => async () => {
      for (const { id } of users)
        if ((await list({ id, condition })).length !== 50) throw new Error('A short list.');
    };
    const { ours, theirs } = await race(
      {
        ours: forEachUser((user) => store.as(user).collection(Invoice).find({ limit: 50 })),
        theirs: forEachUser((user) => store.collection(Invoice).find({ where: whereFor(user), limit: 50 })),
      },
      rounds,
    );
    const times = { ours: ours / SELLERS, theirs: theirs / SELLERS };
    jobs.push({ job: `${engine}, ${condition}`, ...times, unit: 'ms', peer: 'by hand', atMost: 1.1 });
  }
  await store.close();
  return jobs;
}

async function onServer(engine, open, start) {
  const server = await start();
  return measure(engine, open, server.url, 150).finally(() => server.stop());
}

const ENGINES = {
  embedded: () => measure('Embedded', openNedbStore, 'nedb://memory'),
  sqlite: hasSqlite && (() => measure('SQLite', openSqlStore, 'sqlite::memory:')),
  postgres: postgresPath && (() => onServer('PostgreSQL', openSqlStore, startPostgres)),
  mongo: mongodPath && (() => onServer('MongoDB', openMongoStore, startMongod)),
};

const jobs = [];
for (const name of process.env.ENGINES?.split(',') ?? Object.keys(ENGINES)) {
  if (ENGINES[name]) jobs.push(...(await ENGINES[name]()));
  else console.log(`${name} is skipped: it is not installed.`);
}
printRatios(`A list of 50 among ${RECORDS.toLocaleString('en')} records, under a policy`, jobs);
