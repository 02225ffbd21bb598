import { definePolicy } from 'omnischema/store';
import { expect, test } from 'vitest';
import { Bill, Firm, openBooks } from './books.test.support.js';
import { formFields, partOf, rowTitles } from './page.test.support.js';

const policies = [
  definePolicy(Bill, (user: { id: string }) => ({
    read: { seller: user.id },
    create: { status: 'draft' },
    update: { status: 'draft' },
    remove: { status: 'draft' },
    fields: { cost: { read: false }, total: { read: true, write: false } },
  })),
  definePolicy(Firm, () => ({ read: { id: 'acme' } })),
];

async function openAsSeller(secret = 4711) {
  const books = await openBooks({ admin: { columns: { Bill: ['status', 'total', 'cost'] } } }, { policies });
  const at = '2025-01-05T00:00:00Z';
  const mine = { firm: 'acme', seller: 'sam', total: 10, cost: secret, at };
  await books.store.load({
    Bill: [
      { id: 'draft', number: 1, ...mine },
      { id: 'sent', number: 2, ...mine, status: 'sent' },
      {
        id: 'theirs',
        number: 3,
        ...mine,
        seller: 'eve',
        total: secret,
        at: `2024-0${secret % 9}-01T00:00:00Z`,
      },
    ],
  });
  await books.firms.update('munoz', { name: `Firm ${secret}` });
  return books;
}

test('lists, counts, sums, pickers and buttons are those of the user', async () => {
  const { page } = await openAsSeller();
  const list = await page('/admin/Bill');
  expect([rowTitles(list), partOf(list, 'thead'), partOf(list, 'tfoot')]).toEqual([
    ['#1', '#2'],
    'Select Number Status Total',
    'Total €20.00',
  ]);
  expect(partOf(await page('/admin'), 'main')).toMatch(/^Overview Bill 2 records Add .* Firm 1 record$/);
  expect(await page('/admin/Firm')).not.toMatch(/Add record|Import|Delete selected|>Bin</);
  expect(JSON.parse(await page('/admin/Bill/choices.json?of=Firm')).choices).toMatchObject([
    { label: 'Acme' },
  ]);
  expect(await page('/admin/Bill/sent/edit')).not.toMatch(/<form|>Delete</);
  expect(await page('/admin/Bill/draft/edit')).toMatch(/>Delete<[^]*<form/);
});

test('no page differs with what the user may not read', async () => {
  const [one, other] = [await openAsSeller(4711), await openAsSeller(815)];
  const paths = [
    '',
    '/Bill',
    '/Bill?search=4711',
    '/Bill?cost[gte]=1000',
    '/Bill?sort=cost',
    '/Bill/export.csv',
    '/Bill/draft/edit',
    '/Bill/sent/edit',
    '/Bill/theirs/edit',
    '/Bill/theirs/history',
    '/Bill/bin',
    '/Firm',
    '/Firm/acme/edit',
    '/Bill/choices.json?of=Firm&search=4711',
  ];
  for (const path of paths)
    expect([path, await one.send(`/admin${path}`)]).toEqual([path, await other.send(`/admin${path}`)]);
  await one.bills.update('draft', { cost: 1234 });
  for (const path of ['/Bill/draft/history', '/Bill/new', '/Bill/import', '/Bill/export.csv'])
    expect(await one.page(`/admin${path}`)).not.toMatch(/cost/i);
});

test('a form shows what may not be written, and saving keeps that and what may not be read', async () => {
  const { page, save, bills } = await openAsSeller();
  expect(await page('/admin/Bill/draft/edit')).toMatch(/<input[^>]* name="total"[^>]* readonly/);
  expect((await save('/admin/Bill/draft/edit', { at: '', total: '1', cost: '1' })).status).toBe(303);
  expect(await bills.get('draft')).toMatchObject({ total: 10, cost: 4711, _version: 2 });
  expect((await save('/admin/Bill/sent/edit', { status: 'draft' })).status).toBe(403);
});

test('of some ticked rows, those that the policy keeps are named and stay', async () => {
  const { page, send, bills } = await openAsSeller();
  expect(partOf(await page('/admin/Bill/delete?id=sent&id=draft'), 'main')).toMatch(
    /Delete 1 record\? #2 You may not delete it\. #1/,
  );
  expect(await send('/admin/Bill/delete', { id: 'sent' })).toMatchObject({
    status: 409,
    text: expect.stringContaining('may not delete'),
  });
  expect(await bills.count()).toBe(3);
});

test('a form that the policy refuses comes back with what was typed', async () => {
  const { save, bills } = await openAsSeller();
  const { status, text } = await save('/admin/Bill/new', {
    firm: 'acme',
    status: 'sent',
    'lines.0.item': 'Typed',
  });
  expect([status, formFields(text)['lines.0.item'], await bills.count()]).toEqual([403, 'Typed', 3]);
});
