import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { faultsOf, hiddenFields, openApp, openShop, SECRET } from '../shop.test.support.js';

test('no response holds a hidden value or a password', async () => {
  const { call, get, post, upload, ada, bo, order } = await openShop();
  const password = `${SECRET}!`;
  const reads = [
    '/api/Customer?populate=orders.customer',
    '/api/Order?populate=customer.orders',
    `/api/Customer/${ada.id}`,
    '/api/openapi.json',
    '/admin',
    ...[`Customer/${ada.id}`, `Order/${order.id}`].flatMap((record) => {
      const [name, id] = record.split('/');
      return [name, `${name}/new`, `${name}/export.csv`, `${name}/delete?id=${id}`, `${record}/edit`].map(
        (page) => `/admin/${page}`,
      );
    }),
  ];
  const answers = await Promise.all(reads.map((path) => get(path)));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
  const writes = [
    await call('POST', '/api/Customer', { name: 'Cy', password }),
    await call('POST', '/api/Customer', { password }),
    await call('POST', '/api/Customer', `{"password": ${password}`),
    await call('PATCH', `/api/Customer/${ada.id}`, { password }),
    await call('PATCH', `/api/Order/${order.id}`, { lines: [] }),
    await post(`/admin/Customer/${ada.id}/edit`, { name: '', password }),
    await post(`/admin/Order/${order.id}/edit`, { '$version:': '0', 'lines.0.item': 'Mine' }),
    await upload('/admin/Customer/import', `name,password\nCy,${password}\n,${password}`),
  ];
  expect(writes.map(({ status }) => status)).toEqual([201, 422, 400, 200, 422, 422, 409, 200]);
  for (const { text } of [...answers, ...writes]) expect(text).not.toContain(SECRET);
  expect((await get(`/admin/Customer/${bo.id}/edit`)).text).not.toContain(order.id);
});

test('nor does the page of a reader who may not edit', async () => {
  const { get, ada } = await openShop({ authorize: (_, { action }) => action === 'read' });
  const { text } = await get(`/admin/Customer/${ada.id}/edit`);
  expect(text).toContain('<dd>London</dd>');
  expect(text).not.toMatch(new RegExp(`${SECRET}|<form`));
});

test('hidden values stay hidden in maps, tuples, unions and records that keep unknown keys', async () => {
  const Part = compile({ at: 'Date', key: { type: 'String', ui: { exclude: true } }, pin: 'Password' });
  const Vault = compile(
    {
      byName: { map: Part },
      pair: { tuple: ['String', Part] },
      either: [{ anyOf: ['String', Part] }],
      pins: ['Password'],
      one: Part,
    },
    { name: 'Vault', unknown: 'keep' },
  );
  const { get, call, store } = await openApp([Vault]);
  const part = { at: '2020-01-02', key: SECRET, pin: SECRET };
  const { id } = await store.collection(Vault).create({
    byName: { a: part },
    pair: ['x', part],
    either: ['y', part],
    pins: [SECRET],
    one: part,
    extra: 1,
  });
  const shown = { at: '2020-01-02' };
  expect((await get(`/api/Vault/${id}`)).body).toEqual({
    id,
    _version: 1,
    extra: 1,
    byName: { a: shown },
    pair: ['x', shown],
    either: ['y', shown],
    one: shown,
  });
  for (const page of ['', '/export.csv', `/${id}/edit`])
    expect((await get(`/admin/Vault${page}`)).text).not.toContain(SECRET);
  expect((await get(`/api/Vault?byName.a.key=${SECRET}`)).status).toBe(400);
  const losing = { byName: { a: null }, pair: ['x', {}], either: [] };
  expect(faultsOf(await call('PATCH', `/api/Vault/${id}`, losing))).toEqual([
    'byName.a rule',
    'pair rule',
    'either rule',
  ]);
  await call('PATCH', `/api/Vault/${id}`, { one: { key: 'mine' } });
  expect((await store.collection(Vault).get(id))?.one?.key).toBe(SECRET);
});

test.each(['FIELD=x', 'FIELD[gt]=a', 'sort=FIELD', 'sort=-FIELD', 'populate=FIELD'])(
  '?%s answers for a hidden field as for one that does not exist',
  async (query) => {
    const { get } = await openShop();
    const hidden = {
      Customer: ['note', 'password', 'home.gate'],
      Order: ['auditor', 'lines.cost', 'customer.note'],
    };
    for (const [name, fields] of Object.entries(hidden)) {
      const ask = (field: string) => get(`/api/${name}?${query.replace('FIELD', field)}`);
      const missing = await ask('zzz');
      expect(missing.status).toBe(400);
      for (const field of fields) expect((await ask(field)).text).toBe(missing.text.replaceAll('zzz', field));
    }
  },
);

test('search and the admin’s filters do not look into hidden values', async () => {
  const { get, post, order } = await openShop();
  expect((await get(`/api/Customer?search=${SECRET}`)).body.total).toBe(0);
  expect((await get(`/admin/Customer?search=${SECRET}`)).text).toContain('No records match');
  const picker = await post(`/admin/Order/${order.id}/edit`, { '$find:customer': SECRET });
  expect(picker.text).toContain('Nothing matches');
  for (const page of ['?note=x', '?sort=password', '/export.csv?note=x']) {
    expect((await get(`/admin/Customer${page}`)).status).toBe(400);
  }
});

test('no request sets what is the server’s', async () => {
  const { call, post, upload, customers, orders, ada, order } = await openShop();
  for (const given of [
    { note: 'x' },
    { home: { gate: 'x' } },
    { id: 'mine' },
    { _version: 9 },
    { orders: [] },
  ]) {
    expect((await call('POST', '/api/Customer', { name: 'Cy', ...given })).status).toBe(422);
    expect((await call('PATCH', `/api/Customer/${ada.id}`, given)).status).toBe(422);
  }
  for (const given of [{ lines: { 0: { cost: 'x' } } }, { createdAt: '2000-01-01T00:00:00Z' }]) {
    expect((await call('PATCH', `/api/Order/${order.id}`, given)).status).toBe(422);
  }
  expect(await orders.get(order.id)).toEqual(order);

  const forged = { note: 'forged', 'home.gate': 'forged', id: 'forged' };
  expect((await post(`/admin/Customer/${ada.id}/edit`, { ...forged, password: '' })).status).toBe(303);
  expect(await customers.get(ada.id)).toEqual({ ...ada, _version: 2 });
  await post('/admin/Customer/new', { name: 'Cy', ...forged });
  const preview = await upload('/admin/Customer/import', 'name,note,home.gate,id\nDi,forged,forged,forged');
  await post('/admin/Customer/import/confirm', hiddenFields(preview.text));
  expect(await customers.count()).toBe(4);
  expect(JSON.stringify(await customers.find())).not.toContain('forged');
});
