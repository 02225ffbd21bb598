import { compile } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { type Access, createApp } from '../index.js';
import { Customer, hiddenFields, Order, openApp, openShop } from '../shop.test.support.js';

test('a bad set-up fails at the start and names the option', async () => {
  const { store } = await openShop();
  const create = (options: object) => () =>
    createApp({ store, schemas: [Customer], authorize: () => true, ...options });
  expect(create({ authorize: undefined })).toThrow(/"authorize" is required/);
  expect(create({ store: Promise.resolve(store) })).toThrow(/await/);
  expect(create({ schemas: [compile({})] })).toThrow(/has a name/);
  expect(create({ schemas: [compile({}, 'Stranger')] })).toThrow(/Stranger/);
  expect(create({ maxBodySize: '1mb' })).toThrow(/maxBodySize/);
  expect(create({ admin: { columns: { Customer: ['note'] } } })).toThrow(/"note"/);
});

test('authorize hears of each action', async () => {
  const asked: Access[] = [];
  const { call, bo } = await openShop({ authorize: (_, access) => asked.push(access) > 0 });
  await call('GET', '/api/Customer');
  await call('POST', '/api/Customer', { name: 'Cy' });
  for (const method of ['GET', 'PATCH', 'DELETE']) {
    await call(method, `/api/Customer/${bo.id}`, method === 'PATCH' ? {} : undefined);
  }
  expect(asked.map(({ action, schema, id }) => [action, schema === Customer, id])).toEqual([
    ['list', true, undefined],
    ['create', true, undefined],
    ...['read', 'update', 'delete'].map((action) => [action, true, bo.id]),
  ]);
});

test.each([
  ['false', 403, async () => false],
  ['nothing', 403, () => undefined],
  ['anything but true', 403, () => 'false'],
  ['a response', 401, () => new Response(null, { status: 401 })],
  ['an error', 500, () => Promise.reject(new Error('Ada'))],
])('%s from authorize closes every route', async (_, status, authorize) => {
  const { call, post, customers, ada, bo } = await openShop({ authorize, onError: () => {} } as object);
  const forms = ['new', `delete?id=${bo.id}`, 'import', `${bo.id}/edit`];
  const answers = await Promise.all([
    ...['/api/openapi.json', '/admin', '/admin/Customer'].map((path) => call('GET', path)),
    ...['GET', 'POST'].map((method) => call(method, '/api/Customer')),
    ...['GET', 'PATCH', 'DELETE'].map((method) => call(method, `/api/Customer/${bo.id}`)),
    ...[...forms, 'export.csv'].map((page) => call('GET', `/admin/Customer/${page}`)),
    ...[...forms, 'import/confirm'].map((page) => post(`/admin/Customer/${page}`, { id: bo.id, name: 'Cy' })),
  ]);
  expect(answers.map((answer) => answer.status)).toEqual(Array(18).fill(status));
  expect(answers.map(({ text }) => text).join()).not.toMatch(/Ada|Diddley/);
  expect(await customers.find()).toEqual([ada, bo]);
});

test('a closed schema is not reached by populate, titles, pickers, filters or the description', async () => {
  const { get, post, order } = await openShop({ authorize: (_, { schema }) => schema === Order });
  expect((await get('/api/Order?populate=customer')).status).toBe(403);
  expect((await get(`/api/Order/${order.id}?populate=customer`)).status).toBe(403);
  expect((await get('/api/openapi.json')).body.tags).toEqual([{ name: 'Order' }]);
  const pages = ['', '/Order', `/Order?customer=${order.customer}`, '/Order/new', `/Order/${order.id}/edit`];
  const answers = await Promise.all([
    ...pages.map((page) => get(`/admin${page}`)),
    post('/admin/Order/new', { customer: order.customer, '$find:customer': 'a' }),
  ]);
  for (const { status, text } of answers)
    expect([status, /Lovelace|Diddley/.test(text)]).toEqual([200, false]);
});

test('nor are its records shown as related ones', async () => {
  const { get, ada, bo, order } = await openShop({ authorize: (_, { schema }) => schema === Customer });
  for (const { id } of [ada, bo]) expect((await get(`/api/Customer/${id}?populate=orders`)).status).toBe(403);
  for (const page of [`${ada.id}/edit`, `delete?id=${ada.id}`]) {
    expect((await get(`/admin/Customer/${page}`)).text).not.toMatch(new RegExp(`${order.id}|Order`));
  }
});

test('each populated record is asked about', async () => {
  const { get, ada } = await openShop({ authorize: (_, { id }) => id !== ada.id });
  expect((await get('/api/Order?populate=customer')).status).toBe(403);
});

test('a closed kind is not reached through its family', async () => {
  const Staff = compile({ name: 'String' }, { name: 'Staff', db: { inheritance: 'single' } });
  const Boss = compile({}, 'Boss', Staff);
  const { call, upload, store } = await openApp([Staff, Boss], {
    authorize: (_, { schema }) => schema === Staff,
  });
  const { id } = await store.collection(Boss).create({});
  const answers = [
    await call('GET', '/api/Staff'),
    await call('POST', '/api/Staff', { _type: 'Boss' }),
    await upload('/admin/Staff/import', 'name,_type\nAl,Boss'),
    ...(await Promise.all(['GET', 'PATCH', 'DELETE'].map((method) => call(method, `/api/Staff/${id}`)))),
  ];
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(403));
});

test('one tenant never sees or touches another’s records', async () => {
  const scoped = vi.fn((request: Request) =>
    shop.store.scoped({ tenant: request.headers.get('x-tenant') ?? 'globex' }),
  );
  const shop = await openShop({ store: scoped });
  const { call, get, post, upload, customers, ada, order } = shop;
  expect((await get('/api/Customer', { 'x-tenant': 'acme' })).body.items).toMatchObject([{ id: ada.id }]);
  await get('/admin/Order/new');
  expect(scoped).toHaveBeenCalledTimes(2);

  const reads = [
    '/api/Customer?populate=orders',
    '/api/Order',
    '/admin/Customer',
    '/admin/Customer/export.csv',
  ];
  for (const path of [...reads, `/admin/Order/new?customer=${ada.id}`, `/admin/Customer?_saved=${ada.id}`]) {
    const { status, text } = await get(path);
    expect([status, /Lovelace|Cogs/.test(text)]).toEqual([200, false]);
  }
  const attempts = [
    await get(`/api/Customer/${ada.id}`),
    await call('PATCH', `/api/Customer/${ada.id}`, { age: 50 }),
    await call('DELETE', `/api/Order/${order.id}`),
    await post(`/admin/Customer/${ada.id}/edit`, { age: '50' }),
    await post('/admin/Order/delete', { id: order.id }),
  ];
  expect(attempts.map(({ status }) => status)).toEqual(Array(5).fill(404));
  expect((await call('POST', '/api/Order', { customer: ada.id })).status).toBe(422);
  expect((await upload('/admin/Order/import', `customer\n${ada.id}`)).status).toBe(422);

  await call('POST', '/api/Customer', { name: 'Cy' });
  await post('/admin/Customer/new', { name: 'Di' });
  await post(
    '/admin/Customer/import/confirm',
    hiddenFields((await upload('/admin/Customer/import', 'name\nEd')).text),
  );
  expect(await customers.count({ where: { tenant: 'globex' } })).toBe(4);
});

test('a required tenant field is stamped on each way in, and a request without a tenant gets nothing', async () => {
  const Task = compile(
    { title: 'String', org: { type: 'String', required: true, ui: { exclude: true } } },
    'Task',
  );
  const opened = await openApp([Task], {
    store: (request) => opened.store.scoped({ org: request.headers.get('x-org') }),
  });
  const headers = { 'x-org': 'acme' };
  const { id } = (await opened.call('POST', '/api/Task', { title: 'a' }, headers)).body;
  expect((await opened.post('/admin/Task/new', { title: 'b' }, headers)).status).toBe(303);
  expect((await opened.post(`/admin/Task/${id}/edit`, { title: 'c' }, headers)).status).toBe(303);
  expect((await opened.get('/api/Task')).status).toBe(400);
});
