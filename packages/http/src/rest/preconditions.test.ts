import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp, openShop } from '../shop.test.support.js';

const { compile } = createRegistry();
const Product = compile(
  { id: { type: 'String', required: true }, name: 'String', sizes: { map: 'Integer' } },
  'Product',
);
const PATH = '/api/Product/sku';

async function openProducts() {
  const opened = await openApp([Product]);
  const created = await opened.call('POST', '/api/Product', {
    id: 'sku',
    name: 'Old',
    sizes: { b: 1, a: 2 },
  });
  return { ...opened, etag: created.headers.get('etag') };
}

test('an ETag does not pass for a new record with the same id', async () => {
  const { call, get, etag } = await openProducts();
  expect((await get(PATH, { 'if-none-match': `W/${etag}` })).status).toBe(304);
  await call('DELETE', PATH);
  await call('POST', '/api/Product', { id: 'sku', name: 'New' });
  for (const old of [etag, '"1"']) expect((await get(PATH, { 'if-none-match': old })).status).toBe(200);
  expect((await call('PATCH', PATH, { name: 'Lost' }, { 'if-match': etag })).status).toBe(412);
  expect((await call('PATCH', PATH, { name: 'By version' }, { 'if-match': '"1"' })).status).toBe(200);
});

test('an ETag follows the shape of the record, and not the order of its keys', async () => {
  const { etag } = await openProducts();
  const statusWith = async (schema, record) => {
    const { store, get } = await openApp([schema]);
    await store.collection(schema).create(record);
    return (await get(PATH, { 'if-none-match': etag })).status;
  };
  const Renamed = createRegistry().compile(
    { id: 'String', title: 'String', sizes: { map: 'Integer' } },
    'Product',
  );
  expect(await statusWith(Product, { sizes: { a: 2, b: 1 }, name: 'Old', id: 'sku' })).toBe(304);
  expect(await statusWith(Renamed, { id: 'sku', title: 'Old', sizes: { b: 1, a: 2 } })).toBe(200);
});

test('a precondition that fails stops any request', async () => {
  const { call, get, etag } = await openProducts();
  const failing = [
    ...['PATCH', 'DELETE'].flatMap((method) =>
      ['*', etag].map((tag) => [method, PATH, { 'if-none-match': tag }]),
    ),
    ...['GET', 'HEAD'].map((method) => [method, PATH, { 'if-match': '"7"' }]),
    ['GET', PATH, { 'if-match': `W/${etag}`, 'if-none-match': etag }],
    ['GET', `${PATH}?populate=`, { 'if-match': '"7"' }],
    ['GET', '/api/Product', { 'if-match': etag }],
    ['POST', '/api/Product', { 'if-match': etag }],
  ];
  for (const [method, path, headers] of failing) {
    const body = method.startsWith('P') ? { name: 'Lost' } : undefined;
    expect([method, path, (await call(method, path, body, headers)).status]).toEqual([method, path, 412]);
  }
  expect((await get(PATH, { 'if-match': etag })).body._version).toBe(1);
  expect((await call('PATCH', PATH, {}, { 'if-none-match': '"other"' })).status).toBe(200);
  expect((await call('DELETE', '/api/Product/none', undefined, { 'if-match': '*' })).status).toBe(404);
});

test('a populated record has the ETag that a write needs, and hidden values leave no mark on it', async () => {
  const { call, get, order, orders } = await openShop();
  const path = `/api/Order/${order.id}`;
  const etag = (await get(`${path}?populate=customer`)).headers.get('etag');
  expect((await get(`${path}?populate=customer`, { 'if-none-match': etag })).status).toBe(200);
  const other = await openShop();
  await other.orders.remove(other.order.id);
  await other.store.load({
    Customer: [{ id: order.customer, name: 'Ada' }],
    Order: [{ ...(await orders.get(order.id)), auditor: null, tenant: 'x' }],
  });
  expect((await other.get(path)).headers.get('etag')).toBe(etag);
  expect((await call('PATCH', path, { total: 1 }, { 'if-match': etag })).status).toBe(200);
});
