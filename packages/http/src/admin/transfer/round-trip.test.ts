import fc from 'fast-check';
import { compile } from 'omnischema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { schemasWithRecords } from '../../../../../test/support/random-schemas.js';
import { openApp, openShop, SECRET } from '../../shop.test.support.js';
import type { AppOptions } from '../../index.js';
import { formFields, partOf, textOf } from '../page.test.support.js';

type Opened = Awaited<ReturnType<typeof openApp>>;

async function previewOf({ post }: Opened, name: string, content: string, match = '') {
  const body = new FormData();
  body.set('file', new Blob([content]), 'rows.csv');
  body.set('match', match);
  const { status, text } = await post(`/admin/${name}/import`, body);
  const confirm = () => post(`/admin/${name}/import/confirm`, formFields(text));
  return { status, text: textOf(text), tally: partOf(text, 'dl'), confirm };
}

async function openExport(name: string, options?: Partial<AppOptions>) {
  const shop = await openShop(options);
  return { ...shop, shop, csv: (await shop.get(`/admin/${name}/export.csv`)).text };
}

test.for(['Customer', 'Order'])('an untouched export of %s changes nothing', async (name) => {
  const { shop, csv } = await openExport(name);
  const { status, tally } = await previewOf(shop, name, csv);
  expect([status, tally]).toEqual([
    200,
    expect.stringMatching(/^New 0 Changed 0 Unchanged [12] Out of date 0 With errors 0$/),
  ]);
});

test('nor does the untouched export of a random schema', async () => {
  const property = fc.asyncProperty(schemasWithRecords({ count: 3 }), async ({ schema, records }) => {
    const app = await openApp([schema]);
    await app.store.collection(schema).createMany(records);
    const { tally, text } = await previewOf(app, 'Sample', (await app.get('/admin/Sample/export.csv')).text);
    expect(tally, text).toBe('New 0 Changed 0 Unchanged 3 Out of date 0 With errors 0');
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true });
});

test('edited cells update their records, a new row is added, and a repeat writes nothing more', async () => {
  const { shop, csv, customers, ada, bo } = await openExport('Customer');
  const blanks = ','.repeat(csv.split('\r\n')[0]!.split(',').length - 2);
  const edited = `${csv.replace('London', 'Paris').replace(',36,', ',,')},Cy${blanks}\r\n`;
  const { text, tally, confirm } = await previewOf(shop, 'Customer', edited);
  expect(tally).toBe('New 1 Changed 1 Unchanged 1 Out of date 0 With errors 0');
  expect(text).toContain('Ada Lovelace Age Before: 36 Home, City Before: London After: Paris');
  expect([text.includes(SECRET), await customers.get(ada.id)]).toEqual([false, ada]);
  const answers = [await confirm(), await confirm()].map(({ headers }) => headers.get('location'));
  expect(answers).toEqual(Array(2).fill('/admin/Customer?_imported=1&_updated=1'));
  const { age: _, ...kept } = ada;
  expect(await customers.get(ada.id)).toEqual({ ...kept, home: { ...ada.home, city: 'Paris' }, _version: 2 });
  expect([await customers.get(bo.id), await customers.count()]).toEqual([bo, 3]);
});

test('rows are matched by a unique field, or all added, and columns that the file lacks are left alone', async () => {
  const { shop, customers, ada } = await openExport('Customer');
  await (await previewOf(shop, 'Customer', 'email,age\nADA@example.com,37', 'email')).confirm();
  await (await previewOf(shop, 'Customer', `[{"id":"${ada.id}","born":"1816-01-01"}]`)).confirm();
  expect(await customers.get(ada.id)).toEqual({ ...ada, age: 37, born: new Date('1816-01-01'), _version: 3 });
  expect((await previewOf(shop, 'Customer', `id,name\n${ada.id},Twin`, '$new')).tally).toMatch(
    /^New 1 Changed 0/,
  );
  expect((await previewOf(shop, 'Customer', 'name\nAl', 'email')).text).toContain('no values for email');
});

test('a record that changed since the export, or since the preview, is not overwritten', async () => {
  const { shop, csv, customers, ada, bo } = await openExport('Customer');
  const theirs = await customers.update(ada.id, { age: 50 });
  const { text, confirm } = await previewOf(shop, 'Customer', csv.replace('Diddley', 'Derek'));
  expect(text).toMatch(
    /1 record has changed since the export.*Age Before: 50 After: 36.*Update 1 record and skip 1 row/,
  );
  const later = await customers.update(bo.id, { age: 18 });
  expect([(await confirm()).status, await customers.find()]).toEqual([409, [theirs, later]]);
});

test('the preview tries rows together, and all is written or nothing', async () => {
  const { shop, customers, ada, bo } = await openExport('Customer');
  const file = `id,name,email\n${ada.id},Augusta,ada@example.com\n,Cy,x@example.com\n${bo.id},Bo,`;
  expect((await previewOf(shop, 'Customer', `${file}x@example.com`)).text).toContain(
    '4 email Email is already in use.',
  );
  const { confirm } = await previewOf(shop, 'Customer', `${file}y@example.com`);
  const rival = await customers.create({ name: 'Di', email: 'y@example.com' });
  expect([(await confirm()).status, await customers.find()]).toEqual([409, [ada, bo, rival]]);
});

test('a bad row is counted, however many changed rows come before it', async () => {
  const Part = compile({ id: 'String', code: { type: 'Integer', db: { unique: true } } }, 'Part');
  const app = await openApp([Part]);
  const ids = Array.from({ length: 1002 }, (_, index) => `p${index}`);
  await app.store.collection(Part).createMany(ids.map((id) => ({ id })));
  const rows = ids.map((id, index) => `${id},${index % 1001}`);
  expect((await previewOf(app, 'Part', `id,code\n${rows.join('\n')}`)).tally).toBe(
    'New 0 Changed 1,001 Unchanged 0 Out of date 0 With errors 1',
  );
});

test('a preview that runs out of time says how many rows it did not try, and confirming finds their errors', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const takeLong = () => vi.setSystemTime(Date.now() + 6000) && true;
  const Part = compile(
    { id: 'String', code: { type: 'Integer', db: { unique: true }, validation: { rules: takeLong } } },
    'Part',
  );
  const app = await openApp([Part]);
  await app.store.collection(Part).createMany(['a', 'b', 'c', 'd'].map((id) => ({ id })));
  const { text, confirm } = await previewOf(app, 'Part', 'id,code\na,1\nb,2\nc,3\nd,1');
  expect(text).toMatch(/Changed 4 .* With errors 0 .*Rows not checked: [23]\./);
  const again = textOf((await confirm()).text);
  expect([again.includes('not checked'), again]).toEqual([
    false,
    expect.stringMatching(/Changed 3 .* With errors 1/),
  ]);
});

test('changes that are confirmed twice at once are made once, and both answers say so', async () => {
  const { shop, customers, ada } = await openExport('Customer');
  const { confirm } = await previewOf(shop, 'Customer', `id,age\n${ada.id},37`);
  const answers = (await Promise.all([confirm(), confirm()])).map(({ headers }) => headers.get('location'));
  expect(answers).toEqual(Array(2).fill('/admin/Customer?_updated=1'));
  expect(await customers.get(ada.id)).toMatchObject({ age: 37, _version: 2 });
});

test('the value of a pattern field is changed too', async () => {
  const Box = compile(
    { name: 'String' },
    { name: 'Box', patternFields: [{ pattern: /^x-/, field: 'Integer' }] },
  );
  const app = await openApp([Box]);
  const { id } = await app.store.collection(Box).create({ name: 'Red', 'x-width': 1, 'x-depth': 5 } as never);
  const csv = (await app.get('/admin/Box/export.csv')).text.replace('width"":1', 'width"":2');
  const { text, confirm } = await previewOf(app, 'Box', csv);
  expect(text).toContain('Before: 1 After: 2');
  await confirm();
  expect(await app.store.collection(Box).get(id)).toMatchObject({ 'x-width': 2, 'x-depth': 5 });
});

test('a row is bad if it repeats a record, would lose hidden values, or may not be written', async () => {
  const { shop, csv, order, bo } = await openExport('Order');
  expect((await previewOf(shop, 'Order', csv.replace('Cogs', 'Gears'))).text).toContain('would lose them');
  expect((await previewOf(shop, 'Order', `id,total\n${order.id},1\n${order.id},2`)).text).toContain(
    'Line 2 is about the same record',
  );
  expect((await previewOf(shop, 'Customer', `id,name\n${bo.id},`)).text).toContain('Name is required');
  const barred = await openExport('Order', { authorize: (_, { action }) => action !== 'update' });
  expect((await previewOf(barred.shop, 'Order', barred.csv.replace('12.5', '1'))).text).toContain(
    'You may not change this record',
  );
});

test('a reference may be a unique value of its target, also where ids are numbers', async () => {
  const Part = compile(
    { id: { type: 'Integer', db: { sequence: true } }, sku: { type: 'String', db: { unique: true } } },
    'Part',
  );
  const Kit = compile({ main: Part, spares: [Part] }, 'Kit');
  const app = await openApp([Kit, Part]);
  await app.store.collection(Part).createMany([{ sku: 'A' }, { sku: 'B' }]);
  const { tally, confirm } = await previewOf(app, 'Kit', 'main,spares.0,spares.1\nB,A,2\nC,,');
  expect(tally).toMatch(/^New 1 .* With errors 1$/);
  await confirm();
  expect(await app.store.collection(Kit).find()).toMatchObject([{ main: 2, spares: [1, 2] }]);
});

test('the form states its own limit, and comes back for a larger file', async () => {
  const shop = await openShop({ maxBodySize: 100, admin: { maxImportSize: 2000 } });
  expect((await shop.get('/admin/Customer/import')).text).toContain('At most 2 kB.');
  expect((await previewOf(shop, 'Customer', `name${'\nAl'.repeat(500)}`)).status).toBe(200);
  for (const rows of [700, 70_000])
    expect(await previewOf(shop, 'Customer', `name${'\nAl'.repeat(rows)}`)).toMatchObject({
      status: 413,
      text: expect.stringMatching(/larger than 2 kB.*Preview/),
    });
});
