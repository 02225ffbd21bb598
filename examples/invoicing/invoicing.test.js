import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { memoryStorage } from 'omnischema/files';
import { applyMigrations, checkMigrations, revertMigration } from 'omnischema/migrations';
import { nedbMigrationDriver } from 'omnischema/nedb';
import { describe, expect, onTestFinished, test } from 'vitest';
import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';
import { openDatabase } from './src/database.js';
import { addDemoData } from './src/demo-data.js';
import { overdueInvoices, revenueByCustomerAndMonth } from './src/reports.js';
import * as schemas from './src/schemas.js';

const { Customer, Invoice, Organisation, Product, User } = schemas;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const dir = here('migrations');

test('it compiles under strict TypeScript', () => {
  const { status, stdout } = spawnSync(here('../../node_modules/.bin/tsc'), ['-p', here('.')], {
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('the migrations hold every change, and take the data there and back', async () => {
  expect(await checkMigrations(schemas, { dir })).toEqual([]);
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-invoicing-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const url = `nedb://${folder}`;
  const contents = async (store) => {
    const names = await store.collection(User).find({ select: ['firstName', 'lastName'] });
    const statuses = await store
      .collection(Invoice)
      .aggregate({ by: { status: 'status' }, values: { count: 'count' } });
    await store.close();
    return { names: names.map(({ firstName, lastName }) => [firstName, lastName]), statuses };
  };
  const store = await openDatabase(url, memoryStorage());
  await addDemoData(store);
  await store.collection(User).updateMany({ where: { role: 'owner' } }, { lastName: 'de Vries' });
  const before = await contents(store);

  await revertMigration(nedbMigrationDriver(url), { dir });
  await revertMigration(nedbMigrationDriver(url), { dir });
  expect(readFileSync(join(folder, 'User.db'), 'utf8')).toContain('"name":"Olive de Vries"');
  expect(readFileSync(join(folder, 'Invoice.db'), 'utf8')).toContain('"status":"sent"');
  await applyMigrations(nedbMigrationDriver(url), { dir });
  expect(await contents(await openDatabase(url, memoryStorage()))).toEqual(before);
});

async function openBooks(store, email) {
  const { id: organisation } = await store.collection(Organisation).create({ name: 'Acme' });
  const system = store.scoped({ organisation });
  const seller = await system.collection(User).create({ firstName: 'Ada', email, password: 'long enough' });
  const product = await system.collection(Product).create({ name: 'Cog', sku: 'cog', price: 2.5, stock: 10 });
  const books = system.as(seller);
  const customer = await books.collection(Customer).create({ name: 'Charles', email: 'charles@example.com' });
  const invoices = books.collection(Invoice);
  const write = (quantity, date = '2025-01-31') =>
    invoices.create({ customer, date, due: '2025-03-31', lines: [{ product, quantity, price: 2.5 }] });
  return { organisation, books, invoices, write };
}

function testInvoicing(newUrl) {
  async function openStore() {
    const store = await openDatabase(await newUrl(), memoryStorage());
    onTestFinished(store.close);
    return store;
  }

  test('each organisation numbers its own invoices, and a refused one leaves no gap', async () => {
    const store = await openStore();
    for (const email of ['a@example.com', 'b@example.com']) {
      const { invoices, write } = await openBooks(store, email);
      await Promise.allSettled([1, 0, 2, 0, 3].map((quantity) => write(quantity)));
      expect((await invoices.find({ sort: ['number'] })).map(({ number }) => number)).toEqual([1, 2, 3]);
    }
  });

  test('postings at the same time sell nothing twice', async () => {
    const { books, invoices, write } = await openBooks(await openStore(), 'a@example.com');
    const drafts = await Promise.all([3, 3, 3, 3, 3].map((quantity) => write(quantity)));
    await Promise.allSettled(
      [...drafts, ...drafts].map(({ id }) => invoices.update(id, { status: 'issued' })),
    );
    const { stock } = await books.collection(Product).findOne();
    expect([await invoices.count({ where: { status: 'issued' } }), stock]).toEqual([3, 1]);
  });

  test('the reports leave drafts out, and an invoice is overdue from the day after it is due', async () => {
    const { invoices, write } = await openBooks(await openStore(), 'a@example.com');
    for (const { id } of [await write(1), await write(2), await write(4, '2025-02-01')])
      await invoices.update(id, { status: 'issued' });
    await write(3);
    expect(await overdueInvoices(invoices, new Date('2025-03-31T23:00Z'))).toEqual([]);
    expect(await overdueInvoices(invoices, new Date('2025-04-01T01:00Z'))).toMatchObject(
      [1, 2, 3].map((number) => ({ number, customer: { name: 'Charles' } })),
    );
    expect(await revenueByCustomerAndMonth(invoices)).toEqual([
      { customer: 'Charles', month: new Date('2025-01-01'), revenue: 7.5, invoices: 2 },
      { customer: 'Charles', month: new Date('2025-02-01'), revenue: 10, invoices: 1 },
    ]);
  });

  test('an organisation goes with all that is its own', async () => {
    const store = await openStore();
    const [leaving, staying] = [
      await openBooks(store, 'a@example.com'),
      await openBooks(store, 'b@example.com'),
    ];
    await Promise.all([leaving.write(1), staying.write(1)]);
    await store.collection(Organisation).remove(leaving.organisation);
    expect(await Promise.all(store.schemas.map((schema) => store.collection(schema).count()))).toEqual([
      1, 1, 1, 1, 1,
    ]);
  });
}

describe('the embedded store', () => testInvoicing(() => 'nedb://memory'));
onEachEngine(({ newUrl }) => testInvoicing(newUrl));
