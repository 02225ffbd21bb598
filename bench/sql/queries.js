// A filter through a reference and a grouped sum, against Drizzle on the same PostgreSQL tables.
import assert from 'node:assert/strict';
import { and, eq, gte, sql, sum } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { bigint, date, getTableConfig, numeric, pgTable, text } from 'drizzle-orm/pg-core';
import { compile } from 'omnischema';
import { openSqlStore } from 'omnischema/sql';
import { race } from '../support/report.js';

const CUSTOMERS = 1000;

const Buyer = compile({ name: 'String', country: 'String' }, 'Buyer');
const Sale = compile({ buyer: Buyer, issued: 'Date', total: 'Currency' }, 'Sale');

const keys = () => ({ id: text().primaryKey(), _version: bigint({ mode: 'number' }) });
const buyers = pgTable('Buyer', { ...keys(), name: text(), country: text() });
const sales = pgTable('Sale', {
  ...keys(),
  buyer: text(),
  issued: date({ mode: 'date' }),
  total: numeric({ mode: 'number' }),
});

const fill = (count) => `
  INSERT INTO "Buyer" (id, name, country)
    SELECT 'b' || n, 'Buyer ' || n, CASE n % 20 WHEN 0 THEN 'DE' ELSE 'FR' END FROM generate_series(1, ${CUSTOMERS}) AS n;
  INSERT INTO "Sale" (id, buyer, issued, total)
    SELECT 's' || n, 'b' || 1 + n % ${CUSTOMERS}, date '2025-01-01' + n % 89, n % 9973 / 100.0 FROM generate_series(1, ${count}) AS n;
  ANALYZE`;

function filters(collection, db) {
  const columns = Object.fromEntries(getTableConfig(sales).columns.map((column) => [column.name, column]));
  return {
    ours: () => collection.find({ where: { 'buyer.country': 'DE', total: { gte: 50 } } }),
    theirs: () =>
      db
        .select(columns)
        .from(sales)
        .innerJoin(buyers, eq(buyers.id, sales.buyer))
        .where(and(eq(buyers.country, 'DE'), gte(sales.total, 50)))
        .orderBy(sales.id),
  };
}

function sums(collection, db) {
  const month = sql`date_trunc('month', ${sales.issued}::timestamp)::date`.mapWith(sales.issued);
  return {
    ours: () =>
      collection.aggregate({
        by: { buyer: 'buyer', month: { path: 'issued', unit: 'month' } },
        values: { revenue: { sum: 'total' } },
      }),
    theirs: () =>
      db
        .select({ buyer: sales.buyer, month, revenue: sum(sales.total).mapWith(Number) })
        .from(sales)
        .groupBy(sales.buyer, month)
        .orderBy(sales.buyer, month),
  };
}

export async function measureQueries(url, count) {
  const store = await openSqlStore(url, [Buyer, Sale]);
  const db = drizzle(url);
  try {
    await db.$client.query(fill(count));
    const jobs = [];
    for (const [job, contendersOf] of [
      ['a filter through a reference', filters],
      ['a sum by customer and month', sums],
    ]) {
      const contenders = contendersOf(store.collection(Sale), db);
      assert.deepEqual(await contenders.ours(), await contenders.theirs());
      jobs.push({ job, unit: 'ms', peer: 'Drizzle', atMost: 1.2, ...(await race(contenders, 15)) });
    }
    return jobs;
  } finally {
    await Promise.all([store.close(), db.$client.end()]);
  }
}
