// A small application, from the client through the API and the policies down to the database.
const assert = require('node:assert/strict');
const { compile, rule } = require('omnischema');
const { createClient } = require('omnischema/client');
const { memoryStorage } = require('omnischema/files');
const { createApp } = require('omnischema/http');
const { definePolicy } = require('omnischema/store');

const Customer = compile({ name: 'String', country: 'Country' }, 'Customers');
const Bill = compile(
  {
    number: { type: 'Integer', db: { sequence: true } },
    customer: Customer,
    seller: 'String',
    issued: 'Date',
    due: 'Date',
    paidAt: 'DateTime',
    total: 'Currency',
    lines: [compile({ sku: 'String', quantity: 'Integer' })],
    scan: 'File',
  },
  {
    name: 'Bills',
    db: { softDelete: true, history: true },
    rules: [rule({ must: { due: { gte: { field: 'issued' } } }, message: 'It is due too early.' })],
  },
);
const schemas = [Customer, Bill];
const policies = [
  definePolicy(Customer, () => ({ read: true, create: true })),
  definePolicy(Bill, ({ id }) => ({ read: { seller: id }, create: true, update: true, remove: true })),
];

/** As JSON, since Jest's objects are not those of Node. */
const same = (actual, expected) => assert.equal(JSON.stringify(actual), JSON.stringify(expected));

async function read(bills) {
  const numbers = async (options) =>
    (await bills.find({ sort: ['number'], ...options })).map(({ number }) => number);
  same(await numbers({ where: { $or: [{ 'customer.country': 'ES' }, { total: { gt: 9 } }] } }), [1, 2]);
  same(await numbers({ where: { lines: { some: { sku: 'A', quantity: { gt: 2 } } } } }), [2]);
  same(await numbers({ where: { paidAt: { gt: { field: 'due' } } }, timeZone: 'Europe/Madrid' }), [1]);
  same(await numbers({ search: 'munoz', searchFields: ['customer'] }), [1, 2]);
  const by = { month: { path: 'issued', unit: 'month' } };
  same(await bills.aggregate({ by, values: { revenue: { sum: 'total' } } }), [
    { month: new Date('2025-03-01'), revenue: 0.3 },
  ]);
  const order = { sort: ['-total'], select: ['total'], limit: 1 };
  const { next } = await bills.page(order);
  same((await bills.page({ ...order, after: next })).items[0].total, 0.1);
}

async function edit(bills, id) {
  await assert.rejects(bills.update(id, { due: '2025-01-01' }), /due too early/);
  await bills.update(id, { scan: new File(['%PDF-1.7'], 'scan.pdf') });
  same(await new Response(await bills.openFile(id, 'scan')).text(), '%PDF-1.7');
  await bills.remove(id);
  same(await bills.count(), 1);
  await bills.restore(id);
  const history = await bills.history(id);
  same(
    history.map(({ action }) => action),
    ['create', 'update', 'remove', 'restore'],
  );
}

module.exports = async function runShop(open, url) {
  const store = await open(url, schemas, { policies, files: memoryStorage() });
  try {
    const app = createApp({ schemas, store: () => store.as({ id: 'ada' }), authorize: () => true });
    const fetch = (address, init) => app.fetch(new Request(address, init));
    const client = createClient({ url: 'http://localhost/api', schemas, fetch });
    const bills = client.collection(Bill);
    const customer = await client.collection(Customer).create({ name: 'Inés Muñoz', country: 'ES' });
    const bill = { customer: customer.id, seller: 'ada', issued: '2025-03-10', due: '2025-03-31' };
    const { id } = await bills.create({ ...bill, total: 0.1, paidAt: '2025-03-31T22:30:00Z' });
    await bills.create({ ...bill, total: 0.2, lines: [{ sku: 'A', quantity: 3 }] });
    await store.collection(Bill).create({ ...bill, seller: 'grace', total: 10 });

    await read(bills);
    await edit(bills, id);
    const page = await (await fetch('http://localhost/admin/Bills')).text();
    assert.match(page, /Inés Muñoz/);
    const script = new URL(/<script[^>]* src="(.+?)"/.exec(page)[1], 'http://localhost');
    assert.match((await fetch(script)).headers.get('content-type'), /javascript/);
  } finally {
    await store.close();
  }
};
