import { definePolicy } from 'omnischema/store';
import { expect, test, vi } from 'vitest';
import { createApp, defineAction } from '../index.js';
import type { AdminOptions } from './options.js';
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

async function openAsSeller(secret = 4711, actions: AdminOptions['actions'] = []) {
  const books = await openBooks(
    { admin: { columns: { Bill: ['status', 'total', 'cost'] }, actions } },
    { policies },
  );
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

test('a list asks the policy about its whole page at once', async () => {
  const { store, bills } = await openAsSeller();
  await bills.createMany(Array(20).fill({ firm: 'acme', seller: 'sam' }));
  const own = store.as({ id: 'sam' });
  const collection = own.collection(Bill);
  const [can, permitted] = [vi.spyOn(collection, 'can'), vi.spyOn(collection, 'permitted')];
  const watched = {
    ...own,
    collection: (schema: never) => (schema === Bill ? collection : own.collection(schema)),
  };
  const app = createApp({ store: watched as never, schemas: [Bill], authorize: () => true });
  expect(await (await app.request('/admin/Bill')).text()).toContain('Delete selected');
  expect(can.mock.calls.filter(([, id]) => id !== undefined)).toEqual([]);
  expect(permitted.mock.calls.map(([action, ids]) => [action, ids.length])).toEqual([['remove', 22]]);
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

test('an action neither runs on a record that the user may not read, nor tells of one, or of a hidden field', async () => {
  const seen: unknown[] = [];
  const report = (label: string, when?: Record<string, unknown>) =>
    defineAction(Bill, {
      label,
      when,
      needs: 'read',
      async run({ record, store, refuse }) {
        seen.push(record.id);
        refuse(
          JSON.stringify([record, await store.collection(Bill).find(), await store.collection(Firm).find()]),
        );
      },
    });
  const actions = [report('Report'), report('Dear', { cost: { gt: 1000 } })];
  async function answers(secret: number, id: string) {
    const { send } = await openAsSeller(secret, actions);
    const all = [await send('/admin/Bill'), await send(`/admin/Bill/${id}/edit`)];
    for (const { label } of actions) {
      const url = `/admin/Bill/action?_action=Bill:${label}`;
      all.push(await send(`${url}&id=sent&id=${id}`));
      all.push(await send(url, { '$shown:sent': '1', [`$shown:${id}`]: '1', '$ticket:': label }));
    }
    return all.map(({ status, text }) => [status, text.replace(/[\da-f]{24}/g, 'ticket')]);
  }
  const unreadable = await answers(4711, 'theirs');
  expect([unreadable.map(([status]) => status), seen]).toEqual([[200, 404, 404, 404, 404, 404], []]);
  expect(unreadable).toEqual(await answers(4711, 'missing'));
  expect(await answers(4711, 'draft')).toEqual(await answers(815, 'draft'));
  expect(seen).toEqual(['sent', 'sent']);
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
