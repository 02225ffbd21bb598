import { compile } from 'omnischema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { openBooks, User } from '../books.test.support.js';
import { addressOf, formAddress, formFields, partOf, rowTitles } from '../page.test.support.js';
import { boundsOf, dayIn, PERIODS } from './periods.js';

function stopClock(now: string): void {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(now) });
  onTestFinished(() => void vi.useRealTimers());
}

test('search finds a record by its number, and by the title of what it refers to', async () => {
  const { bills, page } = await openBooks();
  await bills.createMany([{ firm: 'acme', seller: 'sam' }, { firm: 'munoz' }, { firm: 'acme' }]);
  const found = async (words: string, name = 'Bill') =>
    rowTitles(await page(`/admin/${name}?search=${encodeURIComponent(words)}`));
  expect(await found('Acme')).toEqual(['#1', '#3']);
  expect(await found('acme sam')).toEqual(['#1']);
  expect(await found('ines munoz')).toEqual(['#2']);
  expect(await found('#3')).toEqual(['#3']);
  expect(await found('2025550143')).toEqual([]);
  expect(await found('2025550143', 'Firm')).toEqual(['Inés Muñoz']);
});

test.each([
  [({ n }) => `Invoice ${n}`, 'Invoice 18'],
  [({ n }) => `INV-${String(n).padStart(4, '0')}`, 'INV-0018'],
  [({ n, on }) => `No. ${n.toFixed(0)} (${on ? 'old' : 'new'})`, 'no. 18'],
  [({ n, to }) => `Bill #${n} → ${to.toUpperCase()}`, 'Bill #18 → ROME'],
])(
  'a title that a function makes is found in its list, in a picker and through a reference (%#)',
  async (recordTitle, words) => {
    const Sale = compile(
      { n: 'Integer', days: 'Integer', to: 'String', on: 'Boolean' },
      { name: 'Sale', recordTitle },
    );
    const Refund = compile({ name: 'String', sale: Sale }, 'Refund');
    const { store, get, post } = await openApp([Sale, Refund]);
    const sales = await store.collection(Sale).createMany([
      { n: 18, to: 'Rome' },
      { n: 19, days: 18, to: 'Rome' },
    ]);
    await store
      .collection(Refund)
      .createMany(sales.map(({ id, n }) => ({ name: n === 18 ? 'Hit' : 'Miss', sale: id })));
    const found = async (name: string) =>
      rowTitles((await get(`/admin/${name}?search=${encodeURIComponent(words)}`)).text);
    expect([await found('Sale'), await found('Refund')]).toEqual([[recordTitle(sales[0])], ['Hit']]);
    const form = formFields((await get('/admin/Refund/new')).text);
    const { text } = await post('/admin/Refund/new', { ...form, '$find:sale': words });
    expect(sales.map(({ id }) => text.includes(id))).toEqual([true, false]);
  },
);

test('search does not pass through records that may not be listed', async () => {
  const { bills, page } = await openBooks({ authorize: (_, { schema }) => schema !== User });
  await bills.create({ firm: 'acme', seller: 'sam' });
  expect(rowTitles(await page('/admin/Bill?search=Seller'))).toEqual([]);
  expect(rowTitles(await page('/admin/Bill?search=Acme'))).toEqual(['#1']);
});

test('search finds the id that the list shows, and no id by chance', async () => {
  const Mark = compile({ done: 'Boolean' }, 'Mark');
  const { store, get } = await openApp([Mark]);
  await store.collection(Mark).createMany([{ done: true }, { done: false }]);
  const [, title = ''] = rowTitles((await get('/admin/Mark')).text);
  const found = async (words: string) =>
    rowTitles((await get(`/admin/Mark?search=${encodeURIComponent(words)}`)).text);
  expect([await found(title), await found(title.slice(1)), await found(title.slice(-2))]).toEqual([
    [title],
    [title],
    [],
  ]);
});

test('names are sorted without regard to case and accents, also through a reference', async () => {
  const { firms, bills, page } = await openBooks();
  const made = await firms.createMany(['Zed', 'de Vries', 'Émile', 'Abel'].map((name) => ({ name })));
  await bills.createMany(made.map(({ id }) => ({ firm: id })));
  expect(rowTitles(await page('/admin/Firm?sort=name'))).toEqual([
    'Abel',
    'Acme',
    'de Vries',
    'Émile',
    'Inés Muñoz',
    'Zed',
  ]);
  const heading = /href="([^"]*)">Firm<\/a><\/th>/.exec(await page('/admin/Bill'))?.[1] ?? '';
  expect(rowTitles(await page(heading))).toEqual(['#4', '#2', '#3', '#1']);
});

test('a day in a filter, and a period, are whole days in the zone of the admin', async () => {
  stopClock('2025-03-31T22:30:00Z');
  const { bills, page, send } = await openBooks({ admin: { timeZone: 'Europe/Berlin' } });
  const times = [
    '2025-02-28T22:59:00Z',
    '2025-02-28T23:00:00Z',
    '2025-03-31T12:00:00Z',
    '2025-03-31T22:00:00Z',
  ];
  await bills.createMany(times.map((at) => ({ firm: 'acme', at })));
  const found = async (query: string) => rowTitles(await page(`/admin/Bill?${query}`));
  expect(await found('at[gte]=2025-03-01&at[lte]=2025-03-31')).toEqual(['#2', '#3']);
  expect(await found('at[period]=lastMonth')).toEqual(['#2', '#3']);
  expect(await found('at[period]=today')).toEqual(['#4']);
  expect(await found('at[period]=lastQuarter&at[gte]=2025-03-02')).toEqual(['#3']);
  expect(formFields(await page('/admin/Bill?at[period]=today'))['at[period]']).toBe('today');
  expect((await send('/admin/Bill?at[period]=soon')).status).toBe(400);
});

test('each period has the days that its name says', () => {
  const today = dayIn('UTC', new Date('2024-03-31T10:00:00Z'));
  const spans = PERIODS.map((period) => `${period} ${Object.values(boundsOf(period, today)).join(' ')}`);
  expect(spans).toEqual([
    'today 2024-03-31 2024-03-31',
    'yesterday 2024-03-30 2024-03-30',
    'thisWeek 2024-03-25 2024-03-31',
    'lastWeek 2024-03-18 2024-03-24',
    'thisMonth 2024-03-01 2024-03-31',
    'lastMonth 2024-02-01 2024-02-29',
    'thisQuarter 2024-01-01 2024-03-31',
    'lastQuarter 2023-10-01 2023-12-31',
    'thisYear 2024-01-01 2024-12-31',
    'lastYear 2023-01-01 2023-12-31',
    'last30Days 2024-03-02 2024-03-31',
    'next30Days 2024-03-31 2024-04-29',
    'past 2024-03-30',
  ]);
});

test('a reference with many records is filtered by typed words', async () => {
  const { firms, bills, page, send } = await openBooks();
  const made = await firms.createMany(
    Array.from({ length: 60 }, (_, index) => ({ name: `Shop ${100 + index}` })),
  );
  const last = made[59]?.id as string;
  await bills.createMany([{ firm: 'acme' }, { firm: last }]);
  const apply = (words: string) => send(`/admin/Bill?_typed=1&firm=&_find:firm=${words}`);
  const { location } = await apply('159');
  expect([location, rowTitles(await page(location)), formFields(await page(location)).firm]).toEqual([
    `/admin/Bill?firm=${last}`,
    ['#2'],
    last,
  ]);
  expect((await apply('Shop 15')).text).toMatch(/several records match[^]*>Shop 159</);
  expect((await apply('nobody')).text).toContain('nothing matches');
});

test('money columns have the sums of all that match, one for each currency', async () => {
  const { bills, page } = await openBooks({ admin: { pageSize: 2 } });
  await bills.createMany(
    [0.1, 0.2, 0.4, 50].map((total) => ({ firm: total < 1 ? 'acme' : 'munoz', total, cost: 1 })),
  );
  expect(partOf(await page('/admin/Bill?firm=acme'), 'tfoot')).toBe('Total of all 3 records €0.70 €3.00');

  const Fee = compile(
    { currency: 'CurrencyCode', amount: { type: 'Currency', currency: { field: 'currency' } } },
    'Fee',
  );
  const { store, get } = await openApp([Fee]);
  await store.collection(Fee).createMany(['JPY', 'USD', 'JPY'].map((currency) => ({ currency, amount: 5 })));
  expect(partOf((await get('/admin/Fee')).text, 'tfoot')).toBe('Total ¥10 $5.00');
});

test('the overview counts the records of twelve months, in the zone of the admin', async () => {
  stopClock('2025-06-15T00:00:00Z');
  const { bills, page } = await openBooks({ admin: { timeZone: 'Europe/Berlin' } });
  const times = [
    '2020-01-01T00:00:00Z',
    '2024-05-05T00:00:00Z',
    '2025-03-31T22:30:00Z',
    '2025-04-02T00:00:00Z',
    '2099-01-01T00:00:00Z',
  ];
  await bills.createMany(times.map((at) => ({ firm: 'acme', at })));
  const charts = (await page('/admin')).match(/(?<=role="img" aria-label=")[^"]*/g);
  expect(charts).toEqual([expect.stringMatching(/^May 2024: 1, Jun 2024: 0, .* Mar 2025: 0, Apr 2025: 2$/)]);
});

test('"Save and add another" keeps what the link filled in', async () => {
  const { page, send } = await openBooks();
  const form = await page(addressOf(await page('/admin/Firm/munoz/edit'), 'Add to Bill'));
  const { location } = await send(formAddress(form), { ...formFields(form), '$next:': 'new' });
  expect(await page(location)).toContain('was saved');
  expect(formFields(await page(location)).firm).toBe('munoz');
});
