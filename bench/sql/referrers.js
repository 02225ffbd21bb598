// Removing a record that a map could refer to reads the referring table once. The time must grow as the rows do.
import { sql } from 'kysely';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { race } from '../support/report.js';

const Tag = compile({ name: 'String' }, 'Tag');
const Note = compile({ tags: { map: Tag } }, 'Note');

export async function measureReferrers(engine, url, count) {
  const store = await openSqlStore(url, [Tag, Note]);
  const tags = store.collection(Tag);
  async function timeRemoval(first, last) {
    const notes = `
      WITH RECURSIVE numbers (n) AS (SELECT ${first} UNION ALL SELECT n + 1 FROM numbers WHERE n < ${last})
      INSERT INTO "Note" (id, tags) SELECT 'n' || n, '{"topic":"kept","status":"kept"}' FROM numbers`;
    await sql.raw(notes).execute(store.kysely());
    return (await race({ remove: { setUp: () => tags.create({}), run: ({ id }) => tags.remove(id) } }, 3))
      .remove;
  }
  try {
    await tags.create({ id: 'kept' });
    const theirs = await timeRemoval(1, count / 10);
    const ours = await timeRemoval(count / 10 + 1, count);
    return { job: `${engine}: remove`, unit: 'ms', ours, peer: 'a tenth of the rows', theirs, atMost: 15 };
  } finally {
    await store.close();
  }
}
