import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { faultsOf, openApp, openShop, SECRET } from '../shop.test.support.js';

test('a record is created, read, patched and deleted', async () => {
  const { call, get } = await openShop();
  const created = await call('POST', '/api/Customer', { name: 'Cy', born: '1990-05-17' });
  const { id } = created.body;
  const path = `/api/Customer/${id}`;
  expect(created.status).toBe(201);
  expect(created.headers.get('location')).toBe(path);
  expect(created.body).toEqual({ id, _version: 1, name: 'Cy', born: '1990-05-17', tier: 'basic', tags: [] });
  expect((await get(path)).body).toEqual(created.body);

  const type = { 'content-type': 'application/merge-patch+json' };
  const patched = await call('PATCH', path, { born: null, age: 30 }, type);
  expect(patched.body).toEqual({ id, _version: 2, name: 'Cy', age: 30, tier: 'basic', tags: [] });
  expect((await call('DELETE', path)).status).toBe(204);
  for (const method of ['GET', 'DELETE']) expect((await call(method, path)).status).toBe(404);
  expect((await call('PATCH', path, {})).status).toBe(404);
});

test('a patch leaves unsent keys, defaults and hidden values alone', async () => {
  const { call, customers, ada } = await openShop();
  await call('PATCH', `/api/Customer/${ada.id}`, { name: 'Al', home: { city: 'Bath' } });
  const home = { ...ada.home, city: 'Bath' };
  expect(await customers.get(ada.id)).toEqual({ ...ada, _version: 2, name: 'Al', home });
});

test('bad data is a problem with issues', async () => {
  const { call, ada, bo } = await openShop();
  const refused = await call('POST', '/api/Customer', { age: '40' });
  expect(refused.headers.get('content-type')).toBe('application/problem+json');
  expect(refused.body).toMatchObject({ type: 'about:blank', title: 'Unprocessable Content', status: 422 });
  expect(faultsOf(refused)).toEqual(['name required', 'age type']);
  expect(faultsOf(await call('PATCH', `/api/Customer/${bo.id}`, { email: 'ADA@example.com' }))).toEqual([
    'email unique',
  ]);
  expect(faultsOf(await call('POST', '/api/Order', { customer: 'nobody' }))).toEqual(['customer rule']);
  for (const body of [[], null, 7])
    expect((await call('PATCH', `/api/Customer/${ada.id}`, body)).status).toBe(422);
  expect((await call('DELETE', `/api/Customer/${ada.id}`)).status).toBe(409);
});

test('ETags guard writes and spare reads', async () => {
  const { call, get, customers } = await openShop();
  const path = `/api/Customer/${(await customers.create({ name: 'Cy' })).id}`;
  const etag = (await get(path)).headers.get('etag') as string;
  expect((await get(path, { 'if-none-match': etag })).status).toBe(304);
  const racers = await Promise.all(
    [20, 21, 22].map((age) => call('PATCH', path, { age }, { 'if-match': etag })),
  );
  expect(racers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 412, 412]);
  expect((await get(path, { 'if-none-match': etag })).status).toBe(200);
  for (const stale of [etag, 'nonsense', '']) {
    expect((await call('DELETE', path, undefined, { 'if-match': stale })).status).toBe(412);
  }
  expect((await call('PATCH', path, {}, { 'if-match': '*' })).headers.get('etag')).toMatch(/^"3-\w+"$/);
  expect((await call('DELETE', path, undefined, { 'if-match': '"9", "3"' })).status).toBe(204);
});

test('concurrent patches lose nothing', async () => {
  const { call, customers, bo } = await openShop();
  const patches = [{ age: 50 }, { tags: ['x'] }, { tier: 'gold' }, { home: { city: 'Rome' } }];
  await Promise.all(patches.map((patch) => call('PATCH', `/api/Customer/${bo.id}`, patch)));
  expect(await customers.get(bo.id)).toMatchObject(Object.assign({}, ...patches));
});

test('a patch that would drop hidden values is refused, and rows can be patched by position', async () => {
  const { call, orders, order, ada } = await openShop();
  const path = `/api/Order/${order.id}`;
  for (const lines of [[{ item: 'Cogs' }], [], null]) {
    expect(faultsOf(await call('PATCH', path, { lines }))).toEqual(['lines rule']);
  }
  expect(faultsOf(await call('PATCH', `/api/Customer/${ada.id}`, { home: null }))).toEqual(['home rule']);
  expect(await orders.get(order.id)).toEqual(order);

  await call('PATCH', path, { lines: { 1: { item: 'Tape' } } });
  expect((await orders.get(order.id))?.lines[1]).toEqual({ item: 'Tape', cost: `${SECRET} 2` });
  const plain = await orders.create({ customer: ada.id, lines: [{ item: 'Ink' }] });
  expect((await call('PATCH', `/api/Order/${plain.id}`, { lines: [] })).body.lines).toEqual([]);
});

test('hidden values that arrive while a patch is under way are not dropped either', async () => {
  const { app, orders, ada } = await openShop();
  const { id } = await orders.create({ customer: ada.id });
  const lines = [{ item: 'Ink', cost: SECRET }];
  // The body is read after the record has been loaded.
  const pull = async (controller: ReadableStreamDefaultController) => {
    await orders.update(id, { lines });
    controller.enqueue(new TextEncoder().encode('{"lines":[]}'));
    controller.close();
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const headers = { 'content-type': 'application/json' };
  const response = await app.request(`/api/Order/${id}`, { method: 'PATCH', headers, body, duplex: 'half' });
  expect(response.status).toBe(422);
  expect((await orders.get(id))?.lines).toEqual(lines);
});

test('odd names and ids work, and the wrong address or method is a problem', async () => {
  const Page = compile({ id: { type: 'String', required: true }, constructor: 'String' }, 'Web pages');
  const Seat = compile({ id: { type: 'Integer', required: true } }, 'Seat');
  const { call, get } = await openApp([Page, Seat]);
  const { headers } = await call('POST', '/api/Web%20pages', { id: 'a/b ü?', constructor: 'x' });
  expect((await get(headers.get('location') as string)).body).toMatchObject({
    id: 'a/b ü?',
    constructor: 'x',
  });
  await call('POST', '/api/Seat', { id: 7 });
  expect((await get('/api/Seat/7/')).body.id).toBe(7);
  expect((await call('HEAD', '/api/Seat/7')).status).toBe(200);
  for (const path of ['/api/Seat/seven', '/api/constructor', '/api/Seat/7/more', '/api/Seat/%E0']) {
    expect((await get(path)).body.status).toBe(404);
  }
  const put = await call('PUT', '/api/Seat/7', {});
  expect([put.status, put.headers.get('allow')]).toEqual([405, 'GET, PATCH, DELETE']);
});

test('each member of a family is written and shown as its own kind', async () => {
  const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
  const Dog = compile({ breed: 'String', chip: { type: 'String', ui: { exclude: true } } }, 'Dog', Animal);
  const { call, get, store } = await openApp([Animal, Dog]);
  const { id } = (await call('POST', '/api/Animal', { _type: 'Dog', name: 'Rex' })).body;
  await store.collection(Dog).update(id, { chip: SECRET });
  const { body } = await call('PATCH', `/api/Animal/${id}`, { breed: 'Pug' });
  expect(body).toEqual({ id, _version: 3, _type: 'Dog', name: 'Rex', breed: 'Pug' });
  expect((await get('/api/Animal?breed=Pug')).body.total).toBe(1);
  expect((await get(`/api/Animal?chip=${SECRET}`)).status).toBe(400);
  expect((await call('PATCH', `/api/Animal/${id}`, { chip: 'x' })).status).toBe(422);
});

test('a record from before a schema change is served as it was stored', async () => {
  const Before = compile({ size: 'Integer' }, 'Box');
  const After = compile({ size: { type: 'Integer', validation: { min: 10 } } }, 'Box');
  const { get, store } = await openApp([After]);
  await store.include(Before);
  const box = await store.collection(Before).create({ size: 1 });
  await store.include(After);
  expect((await get(`/api/Box/${box.id}`)).body).toEqual(box);
});
