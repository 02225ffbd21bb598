// The SQL store against Drizzle, one call at a time, on the same PostgreSQL tables.
import assert from 'node:assert/strict';
import { eq, relations, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { bigint, numeric, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { median } from '../support/report.js';

const BOOKS = 1000;
const CALLS = Number(process.env.CALLS ?? 2000);

const Author = compile({ name: { type: 'FullName', required: true } }, 'Author');
const Book = compile(
  {
    title: { type: 'String', required: true },
    price: 'Currency',
    stock: { type: 'Integer', validation: { min: 0 } },
    published: 'DateTime',
    author: Author,
  },
  'Book',
);

const keys = () => ({ id: text().primaryKey(), _version: bigint({ mode: 'number' }).default(1) });
const authors = pgTable('Author', { ...keys(), name: text() });
const books = pgTable('Book', {
  ...keys(),
  title: text(),
  price: numeric({ mode: 'number' }),
  stock: bigint({ mode: 'number' }),
  published: timestamp({ withTimezone: true }),
  authorId: text('author'),
});
const bookRelations = relations(books, ({ one }) => ({
  author: one(authors, { fields: [books.authorId], references: [authors.id] }),
}));

const bookId = (call) => `b${String(call % BOOKS).padStart(4, '0')}`;
const authorId = (call) => `a${call % 20}`;
const valuesOf = (call) => ({ title: `Book ${call}`, price: 12.5, stock: 3, published: new Date(1.6e12) });
const threeFrom = (call) => [0, 1, 2].map((offset) => bookId(3 * call + offset));

function callsOnStore(store) {
  const collection = store.collection(Book);
  return {
    get: (call) => collection.get(bookId(call)),
    list: () => collection.find({ limit: 20, populate: ['author'] }),
    create: (call) => collection.create({ ...valuesOf(call), author: authorId(call) }),
    update: (call) => collection.update(bookId(call), { stock: call }),
    transaction: (call) =>
      store.transaction(async (tx) => {
        for (const id of threeFrom(call)) await tx.collection(Book).update(id, { stock: call });
      }),
  };
}

/** Each call gives the record back, as the store's does. None validates, or reads before it writes. */
function callsOnDrizzle(db) {
  const update = (on, id, stock) =>
    on
      .update(books)
      .set({ stock, _version: sql`${books._version} + 1` })
      .where(eq(books.id, id))
      .returning();
  return {
    get: (call) =>
      db
        .select()
        .from(books)
        .where(eq(books.id, bookId(call))),
    list: () => db.query.books.findMany({ limit: 20, orderBy: books.id, with: { author: true } }),
    create: (call) =>
      db
        .insert(books)
        .values({ id: `d${String(call).padStart(23, '0')}`, ...valuesOf(call), authorId: authorId(call) })
        .returning(),
    update: (call) => update(db, bookId(call), call),
    transaction: (call) =>
      db.transaction(async (tx) => {
        for (const id of threeFrom(call)) await update(tx, id, call);
      }),
  };
}

const JOBS = [
  { name: 'get', job: 'get', atMost: 1 },
  { name: 'list', job: 'a populated list of 20', atMost: 1 },
  { name: 'create', job: 'create with a reference', atMost: 1.1 },
  { name: 'update', job: 'update', atMost: 1.5 },
  { name: 'transaction', job: 'a transaction of three updates', atMost: 1.5 },
];

/** The median microseconds of a call. The sides alternate at each, as a round trip's time drifts with the machine's load. */
async function timeCalls(ours, theirs) {
  const times = [[], []];
  for (let call = 0; call < 2 * CALLS; call++) {
    const start = performance.now();
    await (call % 2 === 0 ? ours : theirs)(call);
    times[call % 2].push((performance.now() - start) * 1000);
  }
  return { ours: median(times[0]), theirs: median(times[1]) };
}

export async function measureSingleCalls(url) {
  const store = await openSqlStore(url, [Author, Book]);
  const db = drizzle(url, { schema: { authors, books, bookRelations } });
  try {
    await store.load({
      Author: Array.from({ length: 20 }, (_, index) => ({ id: authorId(index), name: `Author ${index}` })),
      Book: Array.from({ length: BOOKS }, (_, index) => ({
        id: bookId(index),
        ...valuesOf(index),
        author: authorId(index),
      })),
    });
    const [ours, theirs] = [callsOnStore(store), callsOnDrizzle(db)];
    assert.deepEqual(
      await ours.list(),
      (await theirs.list()).map(({ authorId: _id, ...book }) => book),
    );
    const jobs = [];
    for (const { name, ...job } of JOBS)
      jobs.push({
        ...job,
        unit: 'µs',
        peer: 'Drizzle',
        ...(await timeCalls(ours[name], theirs[name])),
      });
    return jobs;
  } finally {
    await Promise.all([store.close(), db.$client.end()]);
  }
}
