import { compile } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { faultsOf, openApp } from '../shop.test.support.js';

const hidden = { type: 'String', ui: { exclude: true } } as const;
const Region = compile({ name: 'String', code: hidden }, 'Region');
const Buyer = compile(
  {
    name: 'String',
    country: 'String',
    pin: { type: 'String', writeOnly: true },
    rating: hidden,
    region: Region,
    sales: [{ schema: 'Sale', db: { foreignKeyField: 'buyer' } }],
  },
  'Buyer',
);
const Sale = compile(
  {
    name: 'String',
    buyer: Buyer,
    broker: { schema: 'Buyer', ui: { exclude: true } },
    witnesses: [Buyer],
    total: 'Currency',
    margin: { type: 'Currency', ui: { exclude: true } },
    at: 'DateTime',
    due: 'Date',
    note: hidden,
    lines: [compile({ sku: 'String', cost: hidden })],
  },
  'Sale',
);

type Parameters = Record<string, unknown>;

async function openSales(options?) {
  const app = await openApp([Region, Buyer, Sale], options);
  await app.store.load({
    Region: [{ id: 'north', name: 'North', code: 'classified' }],
    Buyer: [
      { id: 'acme', name: 'Acme', country: 'DE', rating: 'classified', pin: 'classified', region: 'north' },
      { id: 'bolt', name: 'Bolt', country: 'FR' },
    ],
    Sale: [
      {
        id: 's1',
        name: 'Zed',
        buyer: 'acme',
        total: 0.1,
        at: '2025-03-31T14:00:00Z',
        due: '2025-03-01',
        note: 'classified',
      },
      {
        id: 's2',
        name: 'de Vries',
        buyer: 'acme',
        total: 0.2,
        at: '2025-03-31T23:00:00Z',
        due: '2025-03-09',
      },
      {
        id: 's3',
        name: 'Émile',
        buyer: 'bolt',
        total: 5,
        at: '2025-04-02T00:00:00Z',
        lines: [{ sku: 'A', cost: 'classified' }],
      },
    ],
  });
  const spelt = (parameters: Parameters) =>
    Object.entries(parameters).map(([name, value]) => [
      name,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]);
  const ask = (parameters: Parameters, name = 'Sale') =>
    app.get(`/api/${name}?${new URLSearchParams(spelt(parameters))}`);
  const ids = async (parameters: Parameters, name?: string) => {
    const { body } = await ask(parameters, name);
    return body.items?.map(({ id }) => id) ?? body.detail;
  };
  return { ...app, ask, ids };
}

test('$where takes any condition, alone or beside plain filters', async () => {
  const { ids } = await openSales();
  const $where = { $or: [{ 'buyer.country': 'FR' }, { total: { lt: 0.15 } }] };
  expect(await ids({ $where })).toEqual(['s1', 's3']);
  expect(await ids({ $where, 'total[gt]': 1 })).toEqual(['s3']);
  expect(await ids({ $where: { lines: { some: { sku: 'A' } } } })).toEqual(['s3']);
  expect(await ids({ $where: { sales: { every: { total: { lt: 1 } } } } }, 'Buyer')).toEqual(['acme']);
  expect(await ids({ 'buyer.region.name': 'North', 'name[startsWith]': 'DE' })).toEqual(['s2']);
  expect(await ids({ 'name[contains]': 'emi' })).toEqual(['s3']);
  expect(await ids({ 'buyer[notIn]': 'acme,other' })).toEqual(['s3']);
});

test('a day stands for all of itself, in the time zone that is asked for', async () => {
  const { ids } = await openSales();
  expect(await ids({ 'at[lte]': '2025-03-31' })).toEqual(['s1', 's2']);
  expect(await ids({ at: '2025-03-31', $timeZone: 'Europe/Berlin' })).toEqual(['s1']);
  expect(await ids({ $where: { due: { lt: '2025-03-09T10:00:00Z' } } })).toEqual(['s1']);
});

test('sorts follow references and collate, and $select narrows', async () => {
  const { ids, ask, get } = await openSales();
  expect(await ids({ sort: 'name' })).toEqual(['s1', 's2', 's3']);
  expect(await ids({ sort: 'name', $collate: true })).toEqual(['s2', 's3', 's1']);
  expect(await ids({ sort: '-buyer.name' })).toEqual(['s3', 's1', 's2']);
  expect(await ids({ search: 'bolt', $searchFields: 'name,buyer.name' })).toEqual(['s3']);
  const narrow = {
    id: 's3',
    _version: 1,
    lines: [{ sku: 'A' }],
    buyer: { id: 'bolt', _version: 1, name: 'Bolt' },
  };
  expect((await ask({ $select: 'lines,buyer.name', offset: 2 })).body.items).toEqual([narrow]);
  expect((await get('/api/Sale/s3?$select=lines,buyer.name')).body).toEqual(narrow);
});

test('$after pages by cursor, and $total=false spares the count', async () => {
  const { ask, get } = await openSales();
  const first = (await ask({ sort: '-total', limit: 2, $after: '' })).body;
  expect(first).toMatchObject({ items: [{ id: 's3' }, { id: 's2' }], total: 3 });
  const last = (await ask({ sort: '-total', limit: 2, $after: first.next, $total: false })).body;
  expect(last).toEqual({ items: [expect.objectContaining({ id: 's1' })] });
  expect(faultsOf(await ask({ sort: 'name', $after: first.next }))[0]).toMatch(/^\$after/);
  expect(faultsOf(await get(`/api/Sale?$after=&$after=${first.next}`))).toEqual(['$after type']);
  expect(Buffer.from(first.next, 'base64url').toString()).not.toContain('classified');
});

test('$aggregate gives groups, with each value spelt as its field spells it', async () => {
  const { ask } = await openSales();
  const by = { who: 'buyer.name', month: { path: 'due', unit: 'month' } };
  const values = { revenue: { sum: 'total' }, sales: 'count', first: { min: 'at' } };
  expect((await ask({ $aggregate: { by, values }, 'total[lt]': 1 })).body).toEqual({
    items: [{ who: 'Acme', month: '2025-03-01', revenue: 0.3, sales: 2, first: '2025-03-31T14:00:00.000Z' }],
  });
});

test('a long query is posted as a form', async () => {
  const { post } = await openSales();
  const $where = JSON.stringify({
    id: { in: ['s2', ...Array.from({ length: 5000 }, (_, n) => `other${n}`)] },
  });
  expect(JSON.parse((await post('/api/Sale/$query', { $where })).text)).toMatchObject({
    items: [{ id: 's2' }],
    total: 1,
  });
});

test.each([
  [{ $where: '{' }, '$where type'],
  [{ $where: [] }, '$where type'],
  [{ $where: { total: { gtt: 1 } } }, '$where.total.gtt unknown'],
  [{ $where: { total: 'x' }, name: 'Zed' }, '$where.total type'],
  [{ $where: {}, 'total[gt]': 'x' }, 'total[gt] type'],
  [{ $or: 'x' }, '$or unknown'],
  [{ $total: 'no' }, '$total type'],
  [{ $deleted: 'all' }, '$deleted enum'],
  [{ $deleted: 'only' }, '$deleted rule'],
  [{ $timeZone: 'Mars/Olympus' }, expect.stringMatching(/^\$timeZone /)],
  [{ $after: 'nonsense' }, expect.stringMatching(/^\$after /)],
  [{ $aggregate: { values: { n: 'count' }, deleted: 'only' } }, '$aggregate type'],
  [{ $aggregate: { values: { n: 'count' } }, sort: 'name' }, 'sort unknown'],
  [{ $aggregate: {} }, expect.stringMatching(/^\$aggregate\.values /)],
  [{ $where: `${'{"$not":'.repeat(5000)}{}${'}'.repeat(5000)}` }, expect.stringMatching(/^\$where.* limit$/)],
])('a bad query is a 400 at its parameter: %#', async (parameters, fault) => {
  const answer = await (await openSales()).ask(parameters);
  expect([answer.status, ...faultsOf(answer)]).toEqual([400, fault]);
});

/** Every way in which a query can name a path. */
function uses(path: string): Parameters[] {
  const [outer, ...inner] = path.split('.');
  const wheres = [
    ...['x', null, { ne: null }, { gt: 'a' }, { in: ['x'] }, { contains: 'class' }, { startsWith: 'c' }].map(
      (operand) => ({ [path]: operand }),
    ),
    { $not: { $or: [{ $and: [{ [path]: 'x' }] }] } },
    { name: { gte: { field: path } } },
    { [path]: { lt: { field: 'name' } } },
    ...['some', 'every', 'none'].flatMap((quantifier) => [
      { [outer]: { [quantifier]: inner.length > 0 ? { [inner.join('.')]: 'x' } : {} } },
      ...(inner.length > 0
        ? [{ [outer]: { [quantifier]: { id: { gt: { field: inner.join('.') } } } } }]
        : []),
    ]),
  ];
  return [
    ...wheres.map(($where) => ({ $where })),
    { [path]: 'x' },
    { [`${path}[contains]`]: 'class' },
    { sort: path },
    { sort: `-${path}`, $collate: true, $after: '', limit: 1 },
    { $select: path },
    { search: 'classified', $searchFields: path },
    { $aggregate: { by: { key: path }, values: { n: 'count' } } },
    { $aggregate: { by: { key: { path, unit: 'day' } }, values: { n: 'count' } } },
    ...['count', 'sum', 'avg', 'min', 'max'].map((measure) => ({
      $aggregate: { values: { n: { [measure]: path } } },
    })),
  ];
}

describe('nothing leaks', () => {
  test.each([
    ['Sale', 'note', 'note'],
    ['Sale', 'margin', 'margin'],
    ['Sale', 'lines.cost', 'cost'],
    ['Sale', 'broker.name', 'broker'],
    ['Sale', 'buyer.rating', 'rating'],
    ['Sale', 'buyer.pin', 'pin'],
    ['Sale', 'witnesses.rating', 'rating'],
    ['Sale', 'buyer.region.code', 'code'],
    ['Buyer', 'sales.note', 'note'],
    ['Buyer', 'sales.lines.cost', 'cost'],
  ])('on %s, %s is answered as a field that does not exist', async (name, path, key) => {
    const { ask } = await openSales();
    const absent = uses(path.replace(key, 'zzqq'));
    for (const [index, parameters] of uses(path).entries()) {
      const [real, control] = [await ask(parameters, name), await ask(absent[index], name)];
      expect([parameters, real.status, real.text]).toEqual([
        parameters,
        400,
        control.text.replaceAll('zzqq', key),
      ]);
    }
  });

  test('what one kind of a family hides stays hidden, whatever is selected or searched', async () => {
    const Pet = compile({ name: 'String' }, { name: 'Pet', db: { inheritance: 'single' } });
    const Dog = compile({ tag: hidden, home: compile({ city: 'String', gate: hidden }) }, 'Dog', Pet);
    const Cat = compile({ tag: 'String' }, 'Cat', Pet);
    const { store, get } = await openApp([Pet, Dog, Cat]);
    await store.load({ Dog: [{ id: 'rex', tag: 'classified', home: { city: 'Oslo', gate: 'classified' } }] });
    expect((await get('/api/Pet/rex?$select=home')).body.home).toEqual({ city: 'Oslo' });
    expect((await get('/api/Pet?search=classified')).body.total).toBe(0);
    for (const query of ['$select=tag', 'sort=tag', 'tag[contains]=c'])
      expect((await get(`/api/Pet?${query}`)).status).toBe(400);
  });

  test('a search of a whole reference leaves its hidden fields alone', async () => {
    const { ids } = await openSales();
    expect(await ids({ search: 'acme', $searchFields: 'buyer' })).toEqual(['s1', 's2']);
    expect(await ids({ search: 'classified', $searchFields: 'buyer' })).toEqual([]);
    expect(await ids({ search: 'classified' })).toEqual([]);
  });

  test.each([
    ['Sale', 'buyer.name', 'Buyer'],
    ['Sale', 'buyer.zzqq', 'Buyer'],
    ['Sale', 'witnesses.name', 'Buyer'],
    ['Sale', 'buyer.region.name', 'Buyer'],
    ['Sale', 'buyer.region.name', 'Region'],
    ['Buyer', 'sales.name', 'Sale'],
    ['Buyer', 'sales', 'Sale'],
  ])('on %s, %s needs list on %s', async (name, path, closed) => {
    const authorize = (_, { action, schema }) => action !== 'list' || schema.collectionName !== closed;
    const [guarded, open] = [await openSales({ authorize }), await openSales()];
    let refused = 0;
    for (const parameters of uses(path)) {
      const [{ status }, control] = [await guarded.ask(parameters, name), await open.ask(parameters, name)];
      expect([parameters, status]).toEqual([
        parameters,
        control.status === 200 || status !== 400 ? 403 : 400,
      ]);
      if (status === 403) refused++;
    }
    expect(refused).toBeGreaterThan(2);
  });

  test('the id that a reference holds, and populating it, need no list', async () => {
    const { ids } = await openSales({
      authorize: (_, { action, schema }) => action !== 'list' || schema === Sale,
    });
    expect(await ids({ buyer: 'bolt', sort: 'buyer', populate: 'buyer' })).toEqual(['s3']);
    for (const through of [
      { search: 'acme', $searchFields: 'buyer' },
      { sort: 'buyer.name' },
      { 'buyer.name': 'x' },
    ])
      expect(await ids({ ...through, populate: 'buyer' })).toMatch(/may not list/);
  });
});
