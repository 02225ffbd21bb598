// The SQL store's benchmarks. PARTS=bulk,calls,queries,pages,referrers chooses among them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { postgresPath, startPostgres } from '../../test/support/postgres.js';
import { hasSqlite } from '../../test/support/sqlite.js';
import { figure, printRatios } from '../support/report.js';
import { measureBulk } from './bulk.js';
import { measurePages } from './pages.js';
import { measureQueries } from './queries.js';
import { measureReferrers } from './referrers.js';
import { measureSingleCalls } from './single-calls.js';

const COUNT = Number(process.env.RECORDS ?? 100_000);
const parts = (process.env.PARTS ?? 'bulk,calls,queries,pages,referrers').split(',');

async function onPostgres(measure) {
  if (!postgresPath) return [];
  const server = await startPostgres();
  return measure('PostgreSQL', server.url).finally(() => server.stop());
}

function onSqlite(measure) {
  if (!hasSqlite) return [];
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
  return measure('SQLite', `sqlite:${join(folder, 'bench.db')}`).finally(() =>
    rmSync(folder, { recursive: true }),
  );
}

async function onBoth(measure, count) {
  const counted = (engine, url) => measure(engine, url, count);
  return [await onPostgres(counted), await onSqlite(counted)].flat();
}

if (!postgresPath) console.log('PostgreSQL is skipped: it is not installed.');
if (!hasSqlite) console.log('SQLite is skipped: better-sqlite3 is not built.');
if (parts.includes('bulk'))
  printRatios(`SQL store, ${figure(COUNT)} records`, await onBoth(measureBulk, COUNT));
if (parts.includes('calls'))
  printRatios('SQL store, single calls on PostgreSQL', await onPostgres((_, url) => measureSingleCalls(url)));
if (parts.includes('queries'))
  printRatios(
    `SQL store, queries of ${figure(COUNT)} records on PostgreSQL`,
    await onPostgres((_, url) => measureQueries(url, COUNT)),
  );
if (parts.includes('pages'))
  printRatios(
    `SQL store, pages and streams of ${figure(10 * COUNT)} records`,
    await onBoth(measurePages, 10 * COUNT),
  );
if (parts.includes('referrers'))
  printRatios(
    `SQL store, references in a map of ${figure(10 * COUNT)} records`,
    await onBoth(measureReferrers, 10 * COUNT),
  );
