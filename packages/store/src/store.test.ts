import { createRegistry, DefinitionError } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { EmbeddedDriver } from '../../nedb/src/driver.js';
import { ConstraintError, createStore, planTables } from './index.js';

const { compile } = createRegistry();
const Company = compile({ name: 'String' }, 'Company');
const Customer = compile(
  { company: Company, sales: [{ schema: 'Sale', db: { foreignKeyField: 'customer' } }] },
  'Customer',
);
const Sale = compile({ customer: Customer, code: { type: 'String', db: { unique: true } } }, 'Sale');

test('populate makes one query for each path, however many records there are', async () => {
  const driver = new EmbeddedDriver();
  const store = await createStore(driver, [Sale]);
  const companies = await store.collection(Company).createMany(Array.from({ length: 20 }, () => ({})));
  const customers = await store.collection(Customer).createMany(companies.map((company) => ({ company })));
  await store.collection(Sale).createMany([...customers, ...customers].map((customer) => ({ customer })));

  const find = vi.spyOn(driver, 'find');
  const sales = await store
    .collection(Sale)
    .find({ populate: ['customer', 'customer.company', 'customer.sales'], limit: 30 });
  expect(find.mock.calls.map(([{ name }]) => name)).toEqual(['Sale', 'Customer', 'Company', 'Sale']);
  expect(find.mock.calls[0][1].limit).toBe(30);
  expect(sales[0].customer.sales).toHaveLength(2);
});

test('two stores on one database lose no update', async () => {
  const Counter = compile({ hits: { type: 'Integer', default: 0 } }, 'Counter');
  const driver = new EmbeddedDriver();
  const rivals = [await createStore(driver, Counter), await createStore(driver, Counter)].map((store) =>
    store.collection(Counter),
  );
  const { id } = await rivals[0].create({});
  await Promise.all(
    Array.from({ length: 40 }, (_, turn) => rivals[turn % 2].update(id, ({ hits }) => ({ hits: hits + 1 }))),
  );
  expect(await rivals[1].get(id)).toMatchObject({ hits: 40 });
});

test('the store keeps a unique index that the engine cannot', async () => {
  const driver = new EmbeddedDriver();
  const prepare = driver.prepare.bind(driver);
  Object.assign(driver, {
    prepare: (tables) => prepare(tables.map((table) => ({ ...table, indexes: [] }))),
    enforces: () => false,
  });
  const sales = (await createStore(driver, Sale)).collection(Sale);
  const outcomes = await Promise.allSettled([sales.create({ code: 'a' }), sales.create({ code: 'a' })]);
  expect(outcomes).toMatchObject([
    { status: 'fulfilled' },
    { reason: { issues: [{ path: ['code'], code: 'unique' }] } },
  ]);
});

test('a constraint that only the engine knows of is still a ValidationError', async () => {
  const driver = new EmbeddedDriver();
  vi.spyOn(driver, 'insert').mockRejectedValue(new ConstraintError('unique'));
  const sales = (await createStore(driver, Sale)).collection(Sale);
  await expect(sales.create({})).rejects.toMatchObject({ issues: [{ path: [], code: 'unique' }] });
});

test('issues are translated, the store’s own too', async () => {
  const sales = (await createStore(new EmbeddedDriver(), Sale)).collection(Sale);
  const translate = (key: string) => `[${key}]`;
  await sales.create({ code: 'a' });
  await expect(sales.create({ code: 7 }, { translate })).rejects.toThrow('[type]');
  await expect(sales.create({ code: 'a' }, { translate })).rejects.toThrow('[unique]');
  await expect(sales.create({ customer: 'none' }, { translate })).rejects.toThrow('[missingReference]');
});

test('a schema’s options apply', async () => {
  const Item = compile({ size: 'Integer', cost: { type: 'Integer', ui: { exclude: true } } }, 'Item');
  const store = await createStore(new EmbeddedDriver(), { Item, helper: () => {}, Part: compile({}) });
  const { id } = await store.collection(Item.with({ convert: true })).create({ size: '1', cost: ' 2 ' });
  expect(await store.collection(Item).update(id, { size: 3 })).toMatchObject({
    size: 3,
    cost: 2,
  });
});

test('what cannot be stored is refused on opening, and the driver is closed', async () => {
  const specs = [
    { id: 'Date' },
    { _version: 'Integer' },
    { sales: [{ type: Sale, db: { foreignKeyField: 'nope' } }] },
  ];
  for (const spec of specs) {
    const driver = new EmbeddedDriver();
    const close = vi.spyOn(driver, 'close');
    await expect(createStore(driver, compile(spec, 'Bad'))).rejects.toThrow(DefinitionError);
    expect(close).toHaveBeenCalledOnce();
  }
});

test('tables follow references, and index them', () => {
  const tables = planTables(Sale).map(({ name, indexes }) => [
    name,
    indexes.map(({ paths, unique }) => [paths[0].keys, unique]),
  ]);
  expect(tables).toEqual([
    [
      'Sale',
      [
        [['customer'], false],
        [['code'], true],
      ],
    ],
    ['Customer', [[['company'], false]]],
    ['Company', []],
  ]);
});

test('a view is no collection, since the store would not hide what the view hides', async () => {
  const store = await createStore(new EmbeddedDriver(), [Company]);
  expect(() => store.collection(Company.view('public'))).toThrow(/give Company itself/);
  expect(await store.collection(Company.with({ convert: true })).count()).toBe(0);
});

test.each([
  ['create', (companies) => companies.create({}, { dryRun: true })],
  ['createMany', (companies) => companies.createMany([{}], { dryrun: true })],
  ['get', (companies, id) => companies.get(id, { include: ['owner'] })],
  ['find', (companies) => companies.find({ name: 'Acme' })],
  ['count', (companies) => companies.count({ name: 'Acme' })],
  ['update', (companies, id) => companies.update(id, { name: 'Late' }, { _version: 7 })],
  ['update', (companies, id) => companies.update(id, { name: 'Late' }, 7)],
  ['remove', (companies, id) => companies.remove(id, { _version: 7 })],
])('%s refuses an option that it does not have', async (method, call) => {
  const companies = (await createStore(new EmbeddedDriver(), Company)).collection(Company);
  const company = await companies.create({});
  await expect(call(companies, company.id)).rejects.toThrow(`The options of ${method} are`);
  expect(await companies.find()).toEqual([company]);
});

test('a misspelt hook is refused', async () => {
  await expect(createStore(new EmbeddedDriver(), Company, { beforeSave() {} })).rejects.toThrow(
    '"beforeSave" is not an option',
  );
});

test.each([
  [false],
  ['No.'],
  [new Error('No.')],
  [{ message: 'No.' }],
  [['No.']],
  [[{ path: 'name', message: 'No.' }]],
])('beforeWrite lets no write through by refusing with %o', async (verdict) => {
  const driver = new EmbeddedDriver();
  const company = await (await createStore(driver, Company)).collection(Company).create({});
  const companies = (await createStore(driver, Company, { beforeWrite: () => verdict })).collection(Company);
  const advice = 'or a list of issues';
  await expect(companies.create({})).rejects.toThrow(advice);
  await expect(companies.update(company.id, {})).rejects.toThrow(advice);
  await expect(companies.remove(company.id)).rejects.toThrow(advice);
  expect(await companies.find()).toEqual([company]);
});

test('beforeWrite may return a record whose only field is named message', async () => {
  const Note = compile({ message: 'Text' }, 'Note');
  const store = await createStore(new EmbeddedDriver(), Note, { beforeWrite: () => ({ message: 'Hi' }) });
  expect(await store.collection(Note).create({})).toMatchObject({ message: 'Hi' });
});

test('a schema’s own translation also words the store’s issues', async () => {
  const Translated = Sale.with({ translate: (key) => `[${key}]` });
  const store = await createStore(new EmbeddedDriver(), Translated);
  const sales = store.collection(Translated);
  const { id } = await sales.create({ code: 'a' });
  await expect(sales.create({ code: 'a' })).rejects.toThrow('[unique]');
  await expect(sales.update(id, { customer: 'none' })).rejects.toThrow('[missingReference]');
  await expect(store.load({ Sale: [{ code: 'a' }] })).rejects.toThrow('[unique]');
});
