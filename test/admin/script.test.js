import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { accessibilityFaults, chromiumPath, launchBrowser } from '../support/browser.js';
import { openWorkshop, PIXEL } from './workshop.js';

const eventually = (read) => expect.poll(read, { timeout: 20_000 });
const rowsOf = ({ lines }) => lines.map(({ quantity, cost }) => [quantity, cost]);

/** Presses a button that the script handles, and waits for the form that it brings. */
async function act(page, name) {
  await page.getByRole('button', { name, exact: true }).click();
  await page.locator('form.omni-form:not([aria-busy])').waitFor();
}

function countLoads(page) {
  const loads = [];
  page.on('load', () => loads.push(page.url()));
  return loads;
}

describe.skipIf(!chromiumPath)("the admin's script in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test('a picker is typed in, and words alone choose nothing', async () => {
    const { page, press, edit, invoice, invoices, customers } = await openWorkshop(browser);
    await page.goto(edit);
    const picker = page.getByRole('combobox', { name: 'Customer' });
    const options = page.getByRole('listbox').getByRole('option');
    await picker.click();
    await page.keyboard.type('customer 6');
    await eventually(() => options.count()).toBe(14);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    expect(await picker.evaluate((input) => input.validationMessage)).toBe(
      'Choose from the list, or clear the box.',
    );
    await page.keyboard.press('Escape');
    expect([await picker.inputValue(), await invoices.get(invoice.id)]).toEqual(['Customer 10', invoice]);

    await picker.press('ControlOrMeta+a');
    await page.keyboard.type('customer 6');
    await options.first().waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await picker.inputValue()).toBe('Customer 26');
    // Enter and Tab need not wait for the matches.
    await picker.press('ControlOrMeta+a');
    await page.keyboard.type('zoe un');
    await page.keyboard.press('Tab');
    await page.getByRole('link', { name: 'Open Zoë Ünal' }).waitFor();
    await press('Save');
    expect(await customers.get((await invoices.get(invoice.id)).customer)).toMatchObject({
      name: 'Zoë Ünal',
    });
  });

  test('rows are added, moved and removed, and totals follow the typing, with no page load', async () => {
    const { page, press, type, value, edit, invoice, invoices } = await openWorkshop(browser);
    await page.goto(edit);
    const loads = countLoads(page);
    await act(page, 'Add to Lines');
    await page.keyboard.type('lam\n');
    await eventually(() => page.getByRole('link', { name: 'Open Lamp' }).count()).toBe(2);
    await type('lines.2.quantity', '3');
    await page.keyboard.press('Tab');
    await page.keyboard.type('1.5');
    await eventually(() => value('total')).toBe('54.50');
    await page.keyboard.type('5');
    await eventually(() => value('lines.2.amount')).toBe('4.65');
    await act(page, 'Move Line 3 up');
    await act(page, 'Remove Line 1');
    expect([await value('total'), loads]).toEqual(['44.65', []]);
    await press('Save');
    expect(rowsOf(await invoices.get(invoice.id))).toEqual([
      [3, undefined],
      [2, 2],
    ]);
  });

  test('a conditional field follows the typing, and a password stays in its box', async () => {
    const { page, press, type, control, value, shipments } = await openWorkshop(browser);
    await page.goto('/admin/Shipments/new');
    await type('pin', 'open sesame');
    await type('country', 'CH');
    await control('customs').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.type('Form 7');
    await type('country', 'DE');
    await control('customs').waitFor({ state: 'detached' });
    await type('country', 'CH');
    await eventually(() => value('customs')).toBe('Form 7');
    await act(page, 'Add to Parcels');
    await page.keyboard.type('Box');
    await press('Save');
    expect(await shipments.find()).toMatchObject([
      { customs: 'Form 7', pin: 'hash of open sesame', parcels: ['Box'] },
    ]);
  });

  test("another's save neither slips in during the typing nor is lost, and a failure loses nothing", async () => {
    const { page, press, type, value, text, setDown, edit, invoice, invoices } = await openWorkshop(browser);
    await page.goto(edit);
    await invoices.update(invoice.id, { status: 'sent' });
    await type('lines.0.quantity', '5');
    await eventually(() => value('total')).toBe('90.00');
    expect(await value('status')).toBe('draft');
    setDown(true);
    await act(page, 'Remove Line 2');
    expect(await text()).toContain('could not be updated');
    setDown(false);
    await act(page, 'Remove Line 2');
    expect(await text()).toMatch(/Someone else saved this record first[^]*Status: they changed it to Sent/);
    await press('Save');
    expect(await invoices.get(invoice.id)).toMatchObject({ status: 'sent', total: 50 });
  });

  test('leaving unsaved work is asked about, and Back brings the form as it was left', async () => {
    const { page, press, follow, type, value, edit, invoice, invoices } = await openWorkshop(browser);
    const questions = [];
    page.on('dialog', (dialog) => questions.push(dialog.type()) && dialog.accept());
    await page.goto(edit);
    await type('lines.0.quantity', '1');
    await follow('Products');
    await page.goto(edit);
    expect(questions).toEqual([]);
    await act(page, 'Move Line 2 up');
    await type('lines.0.quantity', '7');
    await follow('Products');
    await page.goBack();
    expect([questions, await value('lines.0.quantity'), await value('lines.1.quantity')]).toEqual([
      ['beforeunload'],
      '7',
      '1',
    ]);
    expect(await page.getByRole('combobox', { name: 'Product' }).first().inputValue()).toBe('Table');
    await press('Save');
    expect([questions.length, rowsOf(await invoices.get(invoice.id))]).toEqual([
      1,
      [
        [7, 2],
        [1, 1],
      ],
    ]);
  });

  test('all rows are ticked at once for an action, and a filter is typed in', async () => {
    const { page, press, text, names, invoice, invoices, customers } = await openWorkshop(browser);
    const zoe = await customers.findOne({ search: 'zoe' });
    await invoices.createMany([{ customer: invoice.customer }, { customer: zoe.id, status: 'paid' }]);
    await page.goto('/admin/Invoices');
    await page.getByLabel('Select all on this page').press('Space');
    expect(await page.locator('.bulk output').innerText()).toBe('3');
    await press('Post invoice');
    await press('Post invoice');
    expect(await text()).toContain('“Post invoice” was done for 2 records.');

    await page.getByText('Filters', { exact: true }).click();
    await page.getByRole('combobox', { name: 'Customer' }).pressSequentially('unal');
    await page.getByRole('option', { name: 'Zoë Ünal' }).click();
    await press('Apply filters');
    expect(await names()).toEqual(['#3']);
  });

  test.for([true, false])('steps keep what was typed, with scripts: %s', async (javaScriptEnabled) => {
    const { page, press, type, text, bookings } = await openWorkshop(browser, { javaScriptEnabled });
    const turn = (name) => (javaScriptEnabled ? act(page, name) : press(name));
    await page.goto('/admin/Bookings/new');
    expect(await page.locator('.omni-actions').innerText()).toBe('Next');
    await turn('Next');
    expect(await text()).toContain('Guest is required.');
    await type('guest', 'Ada');
    await turn('Next');
    await type('nights', '3');
    await turn('Back');
    await turn('Next');
    await press('Save');
    expect(await bookings.find()).toMatchObject([{ guest: 'Ada', nights: 3 }]);
  });

  test.for([true, false])(
    'a file is kept after an error, shown and downloaded, with scripts: %s',
    async (javaScriptEnabled) => {
      const { page, press, type, control, text, products } = await openWorkshop(browser, {
        javaScriptEnabled,
      });
      const attach = (name, file, buffer) =>
        control(name).setInputFiles({ name: file, mimeType: 'image/png', buffer });
      await page.goto('/admin/Products/new');
      await attach('photo', 'dot.png', PIXEL);
      await attach('manual', 'long.txt', Buffer.alloc(300_000, 'a'));
      await press('Save');
      expect(await text()).toMatch(/Name is required[^]*dot\.png[^]*Manual must be at most 1 kB/);
      await type('name', 'Dot');
      await attach('manual', 'page.html', Buffer.from('<html><script>alert(1)</script>'));
      await press('Save and continue');
      expect(await page.locator('img.omni-preview').evaluate((image) => image.naturalWidth)).toBe(1);
      const answer = await page.request.get(
        await page.getByRole('link', { name: 'page.html' }).getAttribute('href'),
      );
      expect([answer.headers()['content-disposition'], await answer.text()]).toEqual([
        expect.stringMatching(/^attachment/),
        '<html><script>alert(1)</script>',
      ]);

      // The refusal must outlast the merge with another's save.
      const { id, photo } = await products.findOne({ search: 'dot' });
      await products.update(id, {});
      await attach('photo', 'fake.png', Buffer.from('not an image'));
      await press('Save');
      expect(await text()).toContain('Photo must be a file of the type');
      await page.getByLabel('Remove Manual').check();
      await press('Save');
      const { manual, photo: kept } = await products.get(id);
      expect([manual, kept]).toEqual([undefined, photo]);
      expect(await page.getByRole('img', { name: 'dot.png' }).count()).toBe(1);
    },
  );

  test.each([
    ['light', 1280],
    ['dark', 360],
  ])('the new pages pass axe and fit the window, %s and %i wide', async (colorScheme, width) => {
    const { page, edit, invoice, invoices } = await openWorkshop(browser, {
      colorScheme,
      viewport: { width, height: 800 },
    });
    const { id, customer } = invoice;
    const others = await invoices.createMany(
      ['sent', 'paid', 'disputed'].map((status) => ({ customer, status })),
    );
    await invoices.update(id, { issued: '2025-04-04' });
    await invoices.remove(others[0].id);
    const below = [
      '/bin',
      `/${others[0].id}/purge`,
      `/${id}/history`,
      `/action?_action=Invoices:Reassign&id=${id}`,
      '',
    ];
    for (const path of [
      '/admin',
      edit,
      '/admin/Products/new',
      '/admin/Bookings/new',
      ...below.map((end) => `/admin/Invoices${end}`),
    ]) {
      await page.goto(path);
      if (path === '/admin/Invoices') await page.getByLabel('Select all on this page').check();
      const overflows = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
      expect([path, overflows, await accessibilityFaults(page)]).toEqual([path, false, []]);
    }
    const rightEdge = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((node) => node.getBoundingClientRect().right);
    expect(await rightEdge('td.amount')).toBeLessThan(width);
    await page.goto('/admin/Bookings');
    expect(await rightEdge('nav [aria-current]')).toBeLessThan(width);
  });
});
