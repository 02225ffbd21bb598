// The SQL store against hand-written Kysely, on the same table of the same database.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { postgresPath, startPostgres } from '../../test/support/postgres.js';
import { hasSqlite } from '../../test/support/sqlite.js';
import { figure, printRatios, race } from '../support/report.js';
import { openByHand } from './by-hand.js';

const COUNT = Number(process.env.RECORDS ?? 100_000);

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

const records = Array.from({ length: COUNT }, (_, index) => ({
  name: `Customer ${index}`,
  email: `customer${index}@example.com`,
  age: index % 100,
  balance: (index % 50_000) / 100,
  active: index % 3 === 0,
  joined: new Date(1.6e12 + index * 60_001),
  address: { city: `City ${index % 500}`, zip: String(10_000 + (index % 900)) },
}));

async function measure(engine, url, emptyTable) {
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

async function onPostgres() {
  const server = await startPostgres();
  return measure('PostgreSQL', server.url, 'TRUNCATE "Customer"').finally(() => server.stop());
}

function onSqlite() {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
  const removeFolder = () => rmSync(folder, { recursive: true });
  return measure('SQLite', `sqlite:${join(folder, 'bench.db')}`, 'DELETE FROM "Customer"').finally(
    removeFolder,
  );
}

if (!postgresPath) console.log('PostgreSQL is skipped: it is not installed.');
if (!hasSqlite) console.log('SQLite is skipped: better-sqlite3 is not built.');
const jobs = [...(postgresPath ? await onPostgres() : []), ...(hasSqlite ? await onSqlite() : [])];
printRatios(`SQL store, ${figure(COUNT)} records`, jobs);
