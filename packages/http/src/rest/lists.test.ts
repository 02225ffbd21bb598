import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp, openShop } from '../shop.test.support.js';

test.each([
  ['', 'Ada Bo'],
  ['age[gte]=18', 'Ada'],
  ['age[gt]=0&age[lt]=18', 'Bo'],
  ['age[ne]=17', 'Ada'],
  ['age[in]=17,36', 'Ada Bo'],
  ['age=17&age=99', 'Bo'],
  ['tags=a,b', 'Ada'],
  ['email=', 'Bo'],
  ['email=ADA@example.com', 'Ada'],
  ['born[lte]=1900-01-01', 'Ada'],
  ['home.city=London', 'Ada'],
  ['search=love+LONDON', 'Ada'],
  ['search=.*', ''],
  ['sort=age', 'Bo Ada'],
  ['sort=-tier,name', 'Ada Bo'],
  ['sort=age&limit=1&offset=1', 'Ada'],
  ['limit=0', ''],
  ['offset=99999999999999999999', ''],
])('?%s lists "%s"', async (query, expected) => {
  const { get } = await openShop();
  const { items } = (await get(`/api/Customer?${query}`)).body;
  expect(items.map(({ name }: { name: string }) => name.split(' ')[0]).join(' ')).toBe(expected);
});

test.each([
  'nothing=1',
  'age=old',
  'age[$ne]=1',
  'age[gte][$gt]=1',
  'age[]=1',
  'name[$regex]=.*',
  '$where=1',
  '__proto__[in]=1',
  'constructor=1',
  'age[gt]=1&age[gt]=2',
  'age=1&age[in]=2',
  'home=x',
  'sort=$natural',
  'sort=tags',
  'limit=-1',
  'limit=1e2',
  'populate=name',
  'populate=orders.customer.orders.customer',
  `search=${'x'.repeat(1001)}`,
])('?%.40s is a 400 with issues', async (query) => {
  const { status, body } = await (await openShop()).get(`/api/Customer?${query}`);
  expect([status, body.issues.length]).toEqual([400, 1]);
});

test('a fault of the query is named by its parameter, whether the app or the store finds it', async () => {
  const { get } = await openShop();
  for (const query of [
    'nothing=1',
    'age=old',
    'age[gt]=old',
    'orders.total=x',
    'sort=tags',
    'populate=name',
  ]) {
    const { body } = await get(`/api/Customer?${query}`);
    expect(body.issues[0].path).toEqual(query.split('=', 1));
  }
});

test('text that looks like an operator is only text', async () => {
  const { get, call, customers } = await openShop();
  const name = '{"$ne":null}';
  await customers.create({ name });
  expect((await get(`/api/Customer?name=${name}`)).body.items).toMatchObject([{ name }]);
  expect((await call('POST', '/api/Order', { customer: { $ne: null } })).status).toBe(422);
});

test('limit has a default and a ceiling, and total counts every page', async () => {
  const { get, customers } = await openShop({ maxLimit: 55 });
  await customers.createMany(Array.from({ length: 60 }, () => ({ name: 'X' })));
  const { items, total } = (await get('/api/Customer')).body;
  expect([items.length, total]).toEqual([50, 62]);
  expect((await get('/api/Customer?limit=55')).body.items).toHaveLength(55);
  for (const limit of ['56', '9'.repeat(400)]) {
    const { body } = await get(`/api/Customer?limit=${limit}`);
    expect([body.items.length, body.total]).toEqual([55, 62]);
  }
});

test('a field with the name of a parameter is filtered through an operator', async () => {
  const Card = compile({ limit: 'Integer' }, 'Card');
  const { get, store } = await openApp([Card]);
  await store.collection(Card).createMany([{ limit: 5 }, { limit: 9 }]);
  expect((await get('/api/Card?limit[eq]=9')).body.items).toMatchObject([{ limit: 9 }]);
});

test('populate follows references both ways, and is never answered from a cache', async () => {
  const { get, ada, order } = await openShop();
  const [listed] = (await get('/api/Order?populate=customer')).body.items;
  expect(listed.customer).toEqual((await get(`/api/Customer/${ada.id}`)).body);
  const { body } = await get(`/api/Customer/${ada.id}?populate=orders.customer`, { 'if-none-match': '"1"' });
  expect(body.orders).toMatchObject([{ id: order.id, customer: { born: '1815-12-10' } }]);
  expect((await get(`/api/Customer/${ada.id}?popul=orders`)).status).toBe(400);
});

test('records that multiply when populated are refused', async () => {
  const { get, orders, ada } = await openShop();
  await orders.createMany(Array.from({ length: 150 }, () => ({ customer: ada.id })));
  expect((await get('/api/Customer?populate=orders.customer.orders')).body.detail).toMatch(/More than 20000/);
});
