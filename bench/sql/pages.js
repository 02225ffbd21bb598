// The last page must cost about what the first does, and a sorted stream must grow as its rows do.
import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { race } from '../support/report.js';

const PAGE = 50;

const Entry = compile({ rank: { type: 'Integer', db: { index: true } }, score: 'Integer' }, 'Entry');

/** Ranks come in runs of four, and scores, which have no index, in no order. */
const fill = (first, last) => `
  WITH RECURSIVE numbers (n) AS (SELECT CAST(${first} AS bigint) UNION ALL SELECT n + 1 FROM numbers WHERE n < ${last})
  INSERT INTO "Entry" (id, rank, score) SELECT 'e' || (10000000 + n), n / 4, n * 7919 % 1000003 FROM numbers`;

async function timeStream(entries, count) {
  async function stream() {
    let read = 0;
    for await (const _ of entries.stream({ sort: ['score'] })) read++;
    assert.equal(read, count);
  }
  return (await race({ stream }, 2)).stream;
}

async function timePages(entries, sort, count) {
  const { next: after } = await entries.page({
    sort,
    limit: 1,
    where: await nearTheEnd(entries, sort, count),
  });
  assert.ok(after);
  return race(
    {
      theirs: () => entries.page({ sort, limit: PAGE }),
      ours: () => entries.page({ sort, limit: PAGE, after }),
    },
    200,
  );
}

/** A cursor is a place in the order, so one from a narrower query serves. */
async function nearTheEnd(entries, sort, count) {
  const last = await entries.find({ sort, offset: count - PAGE - 2 });
  return { id: { in: last.map(({ id }) => id) } };
}

export async function measurePages(engine, url, count) {
  const store = await openSqlStore(url, Entry);
  const entries = store.collection(Entry);
  const run = (text) => sql.raw(text).execute(store.kysely());
  try {
    await run(fill(1, count / 10));
    const theirs = await timeStream(entries, count / 10);
    await run(fill(count / 10 + 1, count));
    await run('ANALYZE');
    const ours = await timeStream(entries, count);
    const jobs = [
      { job: `${engine}: a sorted stream`, ours, peer: 'a tenth of the rows', theirs, atMost: 15 },
    ];
    for (const key of ['id', 'rank', '-rank']) {
      const times = await timePages(entries, [key], count);
      jobs.push({ job: `${engine}: the last page by ${key}`, peer: 'the first', atMost: 2, ...times });
    }
    return jobs.map((job) => ({ ...job, unit: 'ms' }));
  } finally {
    await store.close();
  }
}
