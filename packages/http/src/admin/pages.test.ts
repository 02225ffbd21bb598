import { compile } from 'omnischema';
import { readRecords } from 'omnischema/tabular';
import { expect, test } from 'vitest';
import { Customer, hiddenFields, openApp, openShop } from '../shop.test.support.js';
import { formFields } from './page.test.support.js';

const MARKUP = `"'><script>alert(1)</script>`;

test('stored and submitted markup stays text on every page', async () => {
  const { get, post, upload, customers, orders } = await openShop({ title: MARKUP });
  const { id } = await customers.create({ id: MARKUP, name: MARKUP, tags: [MARKUP], home: { city: MARKUP } });
  const order = await orders.create({ customer: id, lines: [{ item: MARKUP }] });
  const text = encodeURIComponent(MARKUP);
  const pages = [
    ...[
      '',
      `?search=${text}&name=${text}`,
      `?_saved=${text}`,
      `?${text}=1`,
      `/${text}/edit`,
      `/delete?id=${text}`,
    ].map((page) => `Customer${page}`),
    ...['', `?customer=${text}`, `/new?customer=${text}`, `/${order.id}/edit`].map((page) => `Order${page}`),
  ];
  const answers = await Promise.all([
    ...pages.map((page) => get(`/admin/${page}`)),
    post(`/admin/Customer/${text}/edit`, { '$version:': '0', name: 'Mine' }),
    post('/admin/Order/new', { '$find:customer': MARKUP }),
    upload('/admin/Customer/import', `name\t<script>\n<script>\t1`),
  ]);
  for (const { text: page, headers } of answers) {
    expect(page.match(/<script[^>]*>/g)).toEqual(['<script defer src="/admin/script.js">']);
    expect(page.split('<main')[1]).toContain('&lt;script&gt;');
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
  }
});

test('the export holds every page of the list, in its order, and no formula', async () => {
  const { get, customers } = await openShop();
  await customers.createMany(
    Array.from({ length: 4100 }, (_, index) => ({ name: `=${index}`, age: 100 + index })),
  );
  for (const [query, first] of [
    ['', 100],
    ['&sort=-age', 4199],
  ] as const) {
    const { text, headers } = await get(`/admin/Customer/export.csv?age[gte]=100&offset=25${query}`);
    const ages = [];
    for await (const { data } of readRecords(Customer, text)) ages.push(data?.age);
    expect([ages[0], ages.length, new Set(ages).size]).toEqual([first, 4100, 4100]);
    expect(text).not.toMatch(/(?:^|,)"?=/m);
    expect(headers.get('content-disposition')).toBe('attachment; filename="Customer.csv"');
  }
});

test('an export can be imported again, as new records', async () => {
  const { get, post, orders, ada } = await openShop();
  const body = new FormData();
  body.set('file', new Blob([(await get('/admin/Order/export.csv')).text]), 'rows.csv');
  body.set('match', '$new');
  const preview = await post('/admin/Order/import', body);
  expect(preview.text).toMatch(/createdAt.*ignored/);
  await post('/admin/Order/import/confirm', formFields(preview.text));
  const [, copy] = await orders.find();
  expect(copy).toMatchObject({ customer: ada.id, total: 12.5, lines: [{ item: 'Cogs' }, { item: 'Cards' }] });
});

test('an import is shown again if it no longer does what its preview said', async () => {
  const { post, upload, customers } = await openShop();
  const confirmation = hiddenFields(
    (await upload('/admin/Customer/import', 'name,email\nCy,cy@example.com\nDi,')).text,
  );
  await customers.create({ name: 'First', email: 'cy@example.com' });
  const { status, text } = await post('/admin/Customer/import/confirm', confirmation);
  expect([status, await customers.count()]).toEqual([409, 3]);
  expect(text).toContain('Import 1 new record and skip 1 row');
});

test('an import names what is wrong with a file, and takes a locale', async () => {
  const { upload } = await openShop();
  const send = async (content: string, locale?: string) =>
    (await upload('/admin/Customer/import', content, locale)).text;
  expect(await send('a,b\n1,2')).toContain('No header was found');
  expect(await send('name\n')).toContain('no rows that can be imported');
  expect(await send(`name,email\n${'Cy,cy@example.com\n'.repeat(250)}`)).toContain(
    'Import 1 new record and skip 249 rows',
  );
  expect(await send(`name,age\n${'Cy,1\n'.repeat(501)}`)).toContain('checking stopped');
  expect(await send('name,born\nCy,03/04/1990')).toMatch(
    /1 row has errors.*“Spelling of numbers and dates” below/s,
  );
  expect(await send('name,born\nCy,03/04/1990', 'en-GB')).toContain('Apr 3, 1990');
});

test('of two saves at once, one is a conflict', async () => {
  const { get, post, bo } = await openShop();
  const path = `/admin/Customer/${bo.id}/edit`;
  const form = hiddenFields((await get(path)).text);
  const answers = await Promise.all(['20', '21'].map((age) => post(path, { ...form, age })));
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([303, 409]);
});

test('a record that changed after the question is not deleted', async () => {
  const { get, post, orders, order } = await openShop();
  const form = hiddenFields((await get(`/admin/Order/delete?id=${order.id}`)).text);
  await orders.update(order.id, { total: 1 });
  expect([(await post('/admin/Order/delete', form)).status, await orders.count()]).toEqual([409, 1]);
});

test('records that point at each other are deleted together, whatever their order', async () => {
  const Task = compile({ after: { schema: 'Task' } }, 'Task');
  const { post, store } = await openApp([Task]);
  const tasks = store.collection(Task);
  const ids: string[] = [];
  while (ids.length < 4) ids.push((await tasks.create({ after: ids.at(-1) })).id);
  const { status } = await post(
    '/admin/Task/delete',
    [1, 0, 2, 3].map((index) => ['id', ids[index]]),
  );
  expect([status, await tasks.count()]).toEqual([303, 0]);
});

test('saving and deleting lead back to the list as it was left', async () => {
  const { get, post, orders, order } = await openShop({ admin: { pageSize: 1 } });
  const { id } = await orders.create({ customer: order.customer, total: 1 });
  const list = '/admin/Order?sort=-total&offset=1';
  const follow = async (page: string, pattern: RegExp) =>
    pattern.exec((await get(page)).text)?.[1]?.replaceAll('&amp;', '&') ?? '';
  const record = await follow(list, /<th scope="row"><a href="([^"]+)"/);
  expect(await follow(record, /class="back" href="([^"]+)"/)).toBe(list);
  expect(await follow(record, /Id: <code>(\w+)/)).toBe(id);
  const saved = await post(await follow(record, /action="([^"]+)"/), { total: '2' });
  expect(saved.headers.get('location')).toBe(`${list}&_saved=${id}`);

  const question = await follow(record, /href="([^"]+)">Delete/);
  const deleted = await post(await follow(question, /action="([^"]+)"/), { id });
  const emptied = await get(deleted.headers.get('location') ?? '');
  expect(emptied.headers.get('location')).toBe('/admin/Order?sort=-total&_deleted=1');
});

test('a password that a conflict drops is asked for again', async () => {
  const { get, post, customers, ada } = await openShop();
  const path = `/admin/Customer/${ada.id}/edit`;
  const page = formFields((await get(path)).text);
  await customers.update(ada.id, { age: 37 });
  const conflict = await post(path, { ...page, password: 'a new one' });
  expect([conflict.status, conflict.text.includes('a new one')]).toEqual([409, false]);
  expect((await post(path, formFields(conflict.text))).text).toContain(
    'Password was not saved. Type it again',
  );
});

test('columns, page size, locale and zone can be chosen, and the pages left out', async () => {
  const Event = compile(
    { title: 'String', at: 'DateTime', fee: { type: 'Currency', currency: 'EUR' }, room: 'String' },
    'Event',
  );
  const admin = { columns: { Event: ['fee', 'at'] }, pageSize: 1, locale: 'de', timeZone: 'Asia/Tokyo' };
  const { get, store } = await openApp([Event], { admin });
  await store.collection(Event).createMany([{ at: '2030-01-01T00:30:00Z', fee: 1234.5, room: 'Attic' }, {}]);
  const { text } = await get('/admin/Event');
  expect(text).toMatch(/1\.234,50\s€<\/td><td[^>]*>01\.01\.2030, 09:30</);
  expect(text).toContain('Time zone: Asia/Tokyo');
  expect(text).not.toContain('Attic');
  expect(text).toContain('1–1 of 2 records');
  expect((await get('/admin/Event?at[gte]=2030-01-01T09:00')).text).toContain('<p>1 record</p>');
  expect((await get('/admin/Event?offset=7')).headers.get('location')).toBe('/admin/Event?offset=1');
  expect((await (await openApp([Event], { admin: false })).get('/admin')).status).toBe(404);
});

test('pickers work with integer ids, in rows, and for a schema without pages', async () => {
  const Part = compile({ id: { type: 'Integer', required: true }, name: 'String' }, 'Part');
  const Kit = compile({ rows: [compile({ part: Part })], spares: [Part] }, 'Kit');
  const { get, post, store } = await openApp([Kit]);
  await store.collection(Part).create({ id: 7, name: 'Bolt' });
  expect((await get('/admin/Kit/new')).text.match(/<option value="7">Bolt/g)).toHaveLength(2);
  expect((await post('/admin/Kit/new', { 'spares.0': 'seven' })).status).toBe(422);
  await post('/admin/Kit/new', { 'rows.0.part': '7', 'spares.0': '7' });
  expect(await store.collection(Kit).find()).toMatchObject([{ rows: [{ part: 7 }], spares: [7] }]);
  expect((await get('/admin/Kit?spares=7')).text).toContain('>Bolt</td>');
});
