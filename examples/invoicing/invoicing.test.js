import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { mockDataset } from 'omnischema/faker';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';
import { hooks, postInvoice } from './invoicing.js';
import * as schemas from './schemas.js';

const { AuditEntry, Customer, Invoice, Organisation, Product } = schemas;

test('the example posts two invoices, and keeps nothing of the third posting', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    fileURLToPath(new URL('index.js', import.meta.url)),
  ]);
  expect(stdout.trim().split('\n')).toEqual([
    'Sent invoice 1 for 79.96 EUR.',
    'Invoice 2 stays a draft. There is not enough in stock.',
    'Sent invoice 3 for 119.94 EUR.',
    'Cogs in stock: 0',
    'Audit entries: 5',
  ]);
});

async function openBooks(store) {
  const { id: organisation } = await store.collection(Organisation).create({ name: 'Acme' });
  const books = store.scoped({ organisation }).as({ name: 'Ada' });
  const customer = await books.collection(Customer).create({ name: 'Charles', email: 'charles@example.com' });
  const product = await books.collection(Product).create({ name: 'Cog', sku: 'cog', price: 2.5, stock: 10 });
  const write = (quantity) =>
    books.collection(Invoice).create({ customer, lines: [{ product, quantity, price: 2.5 }] });
  return { organisation, books, write };
}

function testInvoicing(open) {
  async function openStore() {
    const store = await open();
    onTestFinished(store.close);
    return store;
  }

  test('each organisation numbers its own invoices, and a refused one leaves no gap and no audit entry', async () => {
    const store = await openStore();
    for (const { books, write } of [await openBooks(store), await openBooks(store)]) {
      await Promise.allSettled([1, 0, 2, 0, 3].map(write));
      const entries = await books.collection(AuditEntry).find({ sort: ['invoice'] });
      expect(entries.map(({ invoice, user }) => `${invoice} ${user}`)).toEqual(['1 Ada', '2 Ada', '3 Ada']);
    }
  });

  test('postings at the same time sell nothing twice', async () => {
    const { books, write } = await openBooks(await openStore());
    const drafts = await Promise.all([3, 3, 3, 3, 3].map(write));
    const sent = [];
    await Promise.allSettled(
      [...drafts, ...drafts].map(({ id }) => postInvoice(books, id, () => sent.push(id))),
    );
    const posted = await books.collection(Invoice).find({ where: { status: 'sent' } });
    expect(sent.toSorted((one, other) => one.localeCompare(other))).toEqual(posted.map(({ id }) => id));
    expect([posted.length, (await books.collection(Product).find())[0].stock]).toEqual([3, 1]);
  });

  test('a mocked data set loads, and numbering goes on after it', async () => {
    const store = await openStore();
    const counts = [
      [Organisation, 1],
      [Customer, 3],
      [Product, 4],
      [Invoice, 6],
    ];
    await store.load(mockDataset(counts, { seed: 1 }));
    const invoices = await store.collection(Invoice).find({ sort: ['-number'] });
    const { organisation, customer, lines, number } = invoices[0];
    const next = await store.collection(Invoice).create({ organisation, customer, lines });
    expect([invoices.length, next.number]).toEqual([6, number + 1]);
  });

  test('an organisation goes with all that is its own', async () => {
    const store = await openStore();
    const [leaving, staying] = [await openBooks(store), await openBooks(store)];
    await Promise.all([leaving.write(1), staying.write(1)]);
    await store.collection(Organisation).remove(leaving.organisation);
    expect(await Promise.all(store.schemas.map((schema) => store.collection(schema).count()))).toEqual([
      1, 1, 1, 1, 1,
    ]);
  });
}

describe('the embedded store', () => testInvoicing(() => openNedbStore('nedb://memory', schemas, hooks)));
onEachEngine(({ newUrl }) => testInvoicing(async () => openSqlStore(await newUrl(), schemas, hooks)));
