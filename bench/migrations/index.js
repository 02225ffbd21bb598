// Splits a name and maps an option in a million records, and audits them. ENGINES=postgres,sqlite,mongodb,embedded
// chooses among the stores. Each job has a heap too small for its records, and is also run on a tenth of them.
import { execFile } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { applyMigrations, createMigration } from 'omnischema/migrations';
import { engineOf } from '../../test/migrations/engines.js';
import { mongodPath, startMongod } from '../../test/support/mongod.js';
import { postgresPath, startPostgres } from '../../test/support/postgres.js';
import { hasSqlite } from '../../test/support/sqlite.js';
import { figure, printTable } from '../support/report.js';
import { After, Before, FILE } from './schemas.js';

const COUNT = Number(process.env.RECORDS ?? 1_000_000);
const HEAP_MEGABYTES = 200;
const BATCH = 10_000;
const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));

const ENGINES = {
  postgres: { isThere: postgresPath, start: startPostgres },
  sqlite: { isThere: hasSqlite, start: (name) => ({ url: `sqlite:${join(root, `${name}.db`)}` }) },
  mongodb: { isThere: mongodPath, start: () => startMongod() },
  embedded: { isThere: true, start: (name) => ({ url: `nedb://${join(root, name)}` }) },
};

function* batches(count) {
  for (let start = 0; start < count; start += BATCH) {
    yield Array.from({ length: Math.min(BATCH, count - start) }, (_, index) => ({
      id: (start + index).toString(16).padStart(24, '0'),
      email: `ada${start + index}@example.com`,
      name: `Ada Lovelace${start + index}`,
      status: index % 2 ? 'sent' : 'draft',
    }));
  }
}

async function fill(url, count) {
  if (url.startsWith('nedb:')) {
    const lineOf = ({ id, ...fields }) => `${JSON.stringify({ _id: id, _version: 1, ...fields })}\n`;
    for (const batch of batches(count))
      appendFileSync(join(url.slice('nedb://'.length), 'Customer.db'), batch.map(lineOf).join(''));
    return;
  }
  const { open } = await engineOf(url);
  const store = await open(url, [Before]);
  for (const batch of batches(count)) await store.collection(Before).createMany(batch);
  await store.close();
}

async function inWorker(job, url, dir, count) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    worker,
    job,
    url,
    dir,
  ]);
  const result = JSON.parse(stdout);
  if (result.done !== count) throw new Error(`The progress of ${job} ended at ${result.done}, not ${count}.`);
  return result;
}

async function measure(engine, count) {
  const dir = join(root, `${engine}-${count}-files`);
  const { url, stop } = await ENGINES[engine].start(`${engine}-${count}`);
  try {
    await createMigration([Before], 'start', { dir });
    await applyMigrations((await engineOf(url)).driver, { dir });
    await fill(url, count);
    writeFileSync((await createMigration([After], 'split', { dir, allow: ['Customer.name'] })).path, FILE);
    return {
      apply: await inWorker('apply', url, dir, count),
      audit: await inWorker('audit', url, dir, count),
    };
  } finally {
    await stop?.();
  }
}

const rows = [];
try {
  for (const engine of process.env.ENGINES?.split(',') ?? Object.keys(ENGINES)) {
    if (!ENGINES[engine].isThere) {
      console.log(`${engine} is skipped: it is not installed.`);
      continue;
    }
    const [tenth, all] = [await measure(engine, Math.ceil(COUNT / 10)), await measure(engine, COUNT)];
    for (const [job, { seconds, megabytes }] of Object.entries(all))
      rows.push([
        engine,
        job,
        seconds,
        seconds / tenth[job].seconds,
        megabytes,
        megabytes / tenth[job].megabytes,
      ]);
  }
} finally {
  rmSync(root, { recursive: true });
}
printTable(
  `Migrations of ${figure(COUNT)} records, in a heap of ${HEAP_MEGABYTES} MB`,
  [
    'Store',
    'Job',
    'Seconds',
    '÷ a tenth of the records',
    'Peak MB of the process',
    '÷ a tenth of the records',
  ],
  rows,
);
