import { readFile } from 'node:fs/promises';
import { serve } from 'omnischema/http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { accessibilityFaults, chromiumPath, launchBrowser } from '../support/browser.js';
import { openOffice } from './office.js';

describe.skipIf(!chromiumPath)('the admin in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test('a list is searched, filtered, sorted, paged and exported, with scripts off', async () => {
    const { page, press, follow, enter, control, text, names } = await openOffice(browser);
    await page.goto('/');
    expect(await text()).toMatch(/Clients\s+60 records/);
    await follow('Clients');
    await page.getByText('Filters', { exact: true }).click();
    await control('tier').selectOption('Gold');
    await control('age[gte]').fill('23');
    await press('Apply filters');
    await follow('Age');
    await follow('Age');
    expect((await names())[0]).toBe('Client 00059');
    await follow('Next');
    expect(await text()).toContain('26–29 of 29 records');

    await control('search').fill('0001');
    await enter('search');
    expect(await names()).toEqual([19, 17, 15, 13, 11].map((number) => `Client 000${number}`));
    await follow('Remove Tier: Gold');
    expect(await names()).toHaveLength(10);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Export CSV').click(),
    ]);
    expect((await readFile(await download.path(), 'utf8')).trim().split('\n')).toHaveLength(11);
  });

  test('a record is created, corrected and deleted after a question', async () => {
    const { page, press, follow, enter, control, text, clients } = await openOffice(browser, { size: 1 });
    await page.goto('/admin/Clients/new');
    await control('name').fill('<b>Ada</b>');
    await control('email').fill('C0@example.com');
    await control('phones.0').fill('555 0100');
    await enter('name');
    expect(await text()).toContain('Email is already in use.');
    await control('email').fill('ada@example.com');
    await press('Save and continue');
    expect(await text()).toContain('<b>Ada</b> was saved.');
    expect((await clients.find())[1]).toMatchObject({ name: '<b>Ada</b>', phones: ['555 0100'] });

    await follow('Delete');
    expect(await clients.count()).toBe(2);
    await press('Yes, delete');
    expect(await text()).toContain('1 record was deleted.');
    expect(await clients.count()).toBe(1);
  });

  test('saving an untouched form changes nothing', async () => {
    const { page, press, clients } = await openOffice(browser, { size: 0 });
    const values = {
      name: ' Ada ',
      seen: '2030-01-02T03:04:05.678Z',
      notes: '\na\r\nb ',
      password: 'x',
      owner: 'me',
    };
    const record = await clients.create(values);
    await page.goto(`/admin/Clients/${record.id}`);
    await press('Save');
    expect(await clients.get(record.id)).toEqual({ ...record, _version: 2 });
  });

  test('a conflict keeps what was typed, and what the other changed', async () => {
    const { page, press, control, text, clients, first } = await openOffice(browser, { size: 1 });
    await page.goto(`/admin/Clients/${first.id}/edit`);
    await control('name').fill('Mine');
    await control('notes').fill('Typed\nat length');
    const theirs = await clients.update(first.id, { name: 'Theirs', age: 99, phones: ['555 0100'] });
    await press('Save');
    expect(await text()).toMatch(/Someone else saved this record first[^]*Saving replaces their Theirs/);
    expect(await clients.get(first.id)).toEqual(theirs);
    await press('Save');
    expect(await clients.get(first.id)).toEqual({
      ...theirs,
      _version: 3,
      name: 'Mine',
      notes: 'Typed\nat length',
    });
  });

  test('a picker finds one record among 20,000', async () => {
    const { page, press, enter, control, invoices, clients } = await openOffice(browser, { size: 20_000 });
    await page.goto('/admin/Invoices/new');
    expect(await page.locator('option').count()).toBe(51);
    await control('$find:client').fill('1999');
    await press('Search for Client');
    expect(await page.locator('option').count()).toBe(13);
    await control('client').selectOption('Client 19990');
    await control('amount').fill('12.50');
    await control('$find:client').fill('c19876@');
    await enter('$find:client');
    expect(await page.locator('option').allInnerTexts()).toEqual(['Client 19990', 'Client 19876']);
    expect(await invoices.count()).toBe(0);

    await control('client').selectOption('Client 19876');
    await enter('amount');
    const [invoice] = await invoices.find();
    expect([invoice.amount, (await clients.get(invoice.client)).name]).toEqual([12.5, 'Client 19876']);
  });

  test('related records are shown and added, and stand in the way of a deletion', async () => {
    const { page, press, follow, control, text, clients, first } = await openOffice(browser, { size: 3 });
    await page.goto(`/admin/Clients/${first.id}/edit`);
    await follow('Add to Invoices');
    await control('amount').fill('1234.5');
    await press('Save');
    await follow('Client 00000');
    expect(await page.locator('.related').first().innerText()).toMatch(/Invoices 1[^]*1,234\.50/);

    await follow('Clients');
    for (const box of await control('id').all()) await box.check();
    await press('Delete selected');
    expect(await text()).toContain('referred to by 1 record of Invoices');
    await press('Yes, delete');
    expect(await text()).toContain('2 records were deleted. 1 record could not be deleted.');
    expect(await clients.find()).toEqual([first]);
  });

  test('an import shows its errors by row, and writes only when confirmed', async () => {
    const { page, press, attach, text, clients } = await openOffice(browser, { size: 1 });
    await page.goto('/admin/Clients/import');
    await attach('Name;Email;Age\nZoë;zoe@example.com;30\n;;x\nTwin;C0@example.com;\n');
    await press('Preview');
    expect(await page.getByRole('group', { name: 'Errors' }).locator('tbody tr').allInnerTexts()).toEqual([
      '3\tname\tName is required.',
      expect.stringMatching(/^3\tage\t/),
      '4\temail\tEmail is already in use.',
    ]);
    expect(await clients.count()).toBe(1);
    await press('Import 1 new record and skip 2 rows');
    expect(await text()).toMatch(/1 record was imported[^]*Zoë/);
  });

  test('a form on another origin cannot post', async () => {
    const { url, page, press, text, clients } = await openOffice(browser, { size: 0 });
    const form = `<form method="post" action="${url}/admin/Clients/new"><button name="name" value="X">Go</button></form>`;
    const other = await serve(
      { fetch: () => new Response(form, { headers: { 'content-type': 'text/html' } }) },
      { port: 0 },
    );
    onTestFinished(() => other.close());
    await page.goto(other.url);
    await press('Go');
    expect(await text()).toContain('came from another site');
    expect(await clients.count()).toBe(0);
  });

  test.each([
    ['light', 1280],
    ['dark', 360],
  ])('every page passes axe and fits the window, %s and %i wide', async (colorScheme, width) => {
    const options = { javaScriptEnabled: true, colorScheme, viewport: { width, height: 800 } };
    const { page, press, attach, control, clients, invoices, first } = await openOffice(browser, options);
    const invoice = await invoices.create({ client: first.id, amount: 5 });
    const check = async () => {
      const overflows = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
      expect([page.url(), overflows, await accessibilityFaults(page)]).toEqual([page.url(), false, []]);
    };
    for (const path of ['', '/nowhere', `/Clients/delete?id=${first.id}`, `/Invoices/${invoice.id}/edit`]) {
      await page.goto(`/admin${path}`);
      await check();
    }
    await page.goto(`/admin/Clients?age[gte]=21&sort=age&offset=25&_saved=${first.id}`);
    await page.getByText('Filters', { exact: true }).click();
    await check();
    await page.goto(`/admin/Clients/${first.id}/edit`);
    await control('name').fill('');
    await clients.update(first.id, { age: 1 });
    await press('Save');
    await check();
    await page.goto('/admin/Clients/import');
    await check();
    await attach(`id,name,age,other\n,Al,1,\n,Bo,x,\n${first.id},Cy,5,`);
    await press('Preview');
    await check();
  });
});
