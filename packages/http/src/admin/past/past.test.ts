import { expect, test } from 'vitest';
import { openBooks, User } from '../books.test.support.js';
import { partOf, rowTitles, textOf } from '../page.test.support.js';

const entriesOf = (page: string) =>
  (page.match(/<li data-action.*?<\/li>/gs) ?? []).map((entry) =>
    textOf(entry.replace(/<time.*?<\/time>/, '')),
  );

test('an export has no column for the time of deletion', async () => {
  const { page } = await openBooks();
  expect((await page('/admin/Firm/export.csv')).split('\r\n')[0]).toBe('id,name,phone,_version');
});

test('a history says who changed what, with labels, titles and single rows', async () => {
  const { bills, page, save } = await openBooks({ admin: { users: User } });
  const lines = [
    { item: 'Cogs', count: 1 },
    { item: 'Cards', count: 2 },
  ];
  const { id } = await bills.create({ firm: 'acme', total: 5, lines });
  await save(`/admin/Bill/${id}/edit`, {
    firm: 'munoz',
    status: 'sent',
    total: '',
    pin: 'open sesame',
    'lines.1.count': '3',
  });
  await bills.update(id, {
    lines: [{ item: 'Cards', count: 3 }, { item: 'Ink', maker: 'acme' }, { item: 'Nibs' }],
  });
  const history = await page(`/admin/Bill/${id}/history`);
  expect(entriesOf(history)).toEqual([
    'Changed Lines 1 Before: Cogs, 1 Lines 2 After: Ink, Acme Lines 3 After: Nibs',
    'Changed by Sam Seller Firm Before: Acme After: Inés Muñoz Status Before: Draft After: Sent Total Before: €5.00 Lines 2, Count Before: 2 After: 3 Pin Changed',
    'Created Number 1 Firm Acme Status Draft Total €5.00 Lines 1 Cogs, 1 Lines 2 Cards, 2',
  ]);
  expect(history).not.toContain('sesame');
});

test('a long history has pages, and a schema without one has no tab', async () => {
  const { bills, page, send } = await openBooks({ admin: { pageSize: 2 } });
  const { id } = await bills.create({ firm: 'acme' });
  for (const total of [1, 2]) await bills.update(id, { total });
  expect(entriesOf(await page(`/admin/Bill/${id}/history?page=2`))).toEqual([
    expect.stringMatching(/^Created/),
  ]);
  expect(await page(`/admin/Bill/${id}/edit`)).toContain('>History<');
  expect(await page('/admin/Firm/acme/edit')).not.toContain('>History<');
  expect((await send('/admin/Firm/acme/history')).status).toBeGreaterThanOrEqual(400);
});

test('a deleted record waits in the bin, and comes back with what went with it', async () => {
  const { bills, firms, page, send, save } = await openBooks();
  const { id } = await bills.create({ firm: 'acme' });
  expect(await page('/admin/Firm/delete?id=acme')).toContain('go to the bin');
  await save('/admin/Firm/delete?id=acme', {});
  expect([rowTitles(await page('/admin/Firm/bin')), rowTitles(await page('/admin/Bill/bin'))]).toEqual([
    ['Acme'],
    ['#1'],
  ]);
  expect(rowTitles(await page('/admin/Firm/bin?search=other'))).toEqual([]);
  expect(await send(`/admin/Bill/${id}/restore`, {})).toMatchObject({
    status: 409,
    text: expect.stringContaining('#1 could not be restored'),
  });

  const usurper = await firms.create({ name: 'Acme' });
  expect((await send('/admin/Firm/acme/restore', {})).text).toContain('Name is already in use.');
  await firms.purge(usurper.id);
  const [first, second] = [
    await send('/admin/Firm/acme/restore', {}),
    await send('/admin/Firm/acme/restore', {}),
  ];
  expect(second).toEqual(first);
  expect(partOf(await page(first.location), 'main')).toMatch(/Acme was restored\. The bin is empty\./);
  expect(await bills.count()).toBe(1);
});

test('only a record in the bin can be deleted for good', async () => {
  const { firms, page, send } = await openBooks();
  expect((await send('/admin/Firm/acme/purge', {})).status).toBe(404);
  await firms.remove('acme');
  expect(await page('/admin/Firm/acme/purge')).toContain('Delete Acme for good?');
  expect((await send('/admin/Firm/acme/purge', {})).status).toBe(303);
  expect(await firms.count({ deleted: 'include' })).toBe(1);
});
