import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../support/browser.js';
import { linesOf, openOffice } from './office.js';

describe.skipIf(!chromiumPath)('editing in the admin loses nothing', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  const open = (size = 1, options) => openOffice(browser, { size, ...options });

  describe('a repeated request', () => {
    test('makes one record', async () => {
      const { page, type, doubleClick, text, clients } = await open(0, { storeOptions: {} });
      await page.goto('/admin/Clients/new');
      await type('name', 'Ada');
      await type('email', 'ADA@example.com');
      await type('password', 'open sesame');
      await doubleClick('Save');
      expect(await text()).toContain('Ada was saved.');
      expect(await clients.count()).toBe(1);
    });

    test('after Back makes no second record, unless it is asked for', async () => {
      const { page, type, press, back, text, value, clients } = await open(0);
      await page.goto('/admin/Clients/new');
      await type('name', 'Ada');
      await press('Save');
      await back();
      await press('Save');
      expect(await text()).toContain('Ada was saved.');
      await back();
      await type('name', 'Bo');
      await press('Save');
      expect(await text()).toMatch(/Ada is stored already, and may differ from this form in: Name\./);
      expect([await value('name'), await clients.count()]).toEqual(['Bo', 1]);
      await press('Save');
      expect((await clients.find()).map(({ name }) => name)).toEqual(['Ada', 'Bo']);
    });

    test('imports 500 rows once', async () => {
      const { page, attach, press, doubleClick, text, clients } = await open(0);
      await page.goto('/admin/Clients/import');
      await attach(`name\n${'Ada\n'.repeat(500)}`);
      await press('Preview');
      await doubleClick('Import 500 new records');
      expect(await text()).toContain('500 records were imported.');
      expect(await clients.count()).toBe(500);
    });

    test('saves an edit once, with hidden values on their rows, and deletes once', async () => {
      const { editOrder, type, press, follow, back, doubleClick, text, orders } = await open();
      const { id } = await editOrder(['Cog', 'Nut', 'Pin']);
      await press('Move Line 3 up');
      await press('Remove Line 1');
      await press('Add to Lines');
      await type('lines.2.item', 'Rod');
      await doubleClick('Save');
      expect(await text()).toContain('Spring was saved.');
      await back();
      await press('Save');
      expect(await text()).toContain('Spring was saved.');
      const saved = await orders.get(id);
      expect([saved._version, linesOf(saved)]).toEqual([2, ['Pin 12 3', 'Nut 11 2', 'Rod']]);

      await follow('Spring');
      await follow('Delete');
      await doubleClick('Yes, delete');
      expect(await text()).toContain('1 record was deleted.');
    });
  });

  describe('a record that has moved on', () => {
    test('keeps their row and mine, and names what they changed', async () => {
      const { editOrder, type, press, page, orders, first } = await open();
      const { id } = await editOrder(['Cog', 'Nut', 'Pin']);
      await type('lines.2.quantity', '99');
      await orders.update(id, { lines: { 0: { item: 'Gear', supplier: first.id } } });
      await press('Save');
      expect(await page.locator('.notice li').allInnerTexts()).toEqual([
        'Line 1, Item: they changed it to Gear.',
        'Line 1, Supplier: they changed it to Client 00000.',
      ]);
      await press('Save');
      expect(linesOf(await orders.get(id))).toEqual(['Gear 10 1', 'Nut 11 2', 'Pin 99 3']);
    });

    test.each(['Add to Lines', 'Search for Line 9, Supplier'])('is in view after %s', async (button) => {
      const { editOrder, type, press, page, orders } = await open(60);
      const { id } = await editOrder('A B C D E F G H I'.split(' '));
      await type('lines.0.item', 'Mine');
      await type('$find:lines.8.supplier', '00059');
      await orders.update(id, { lines: { 0: { item: 'Theirs' } } });
      await press(button);
      const notice = page.locator('.notice:focus');
      expect(await notice.innerText()).toContain(
        'Line 1, Item: you both changed it. Saving replaces their Theirs.',
      );
      const { y, height } = await notice.boundingBox();
      expect([y >= 0, y + height <= page.viewportSize().height]).toEqual([true, true]);
      expect(await page.locator('.omni-row').count()).toBe(button === 'Add to Lines' ? 10 : 9);
      expect((await orders.get(id)).lines[0].item).toBe('Theirs');
    });

    test('quotes what was typed into a field that no longer applies', async () => {
      const { editOrder, type, press, text, orders } = await open();
      const { id } = await editOrder([]);
      await type('vatId', 'DE123');
      await orders.update(id, { buyer: 'person' });
      await press('Save');
      expect(await text()).toMatch(
        /Vat id: after their change this field no longer applies.*You had entered DE123/,
      );
    });
  });

  describe('a save that fails', () => {
    test('while the database is down gives the form back, to be saved later', async () => {
      const { editOrder, type, press, text, value, setDown, orders, first } = await open();
      const { id } = await editOrder(['Cog', 'Nut'], { client: first.id });
      await press('Move Line 2 up');
      await type('lines.0.item', 'Bolt');
      setDown(true);
      await press('Save');
      await press('Save');
      expect(await text()).toContain('Saving did not finish');
      expect(await value('lines.0.item')).toBe('Bolt');
      setDown(false);
      await press('Save');
      const saved = await orders.get(id);
      expect([saved.client, linesOf(saved)]).toEqual([first.id, ['Bolt 11 2', 'Cog 10 1']]);
    });

    test('of a new record gives the form back too', async () => {
      const { page, type, press, setDown, clients } = await open(0);
      await page.goto('/admin/Clients/new');
      await type('name', 'Ada');
      setDown(true);
      await press('Save');
      setDown(false);
      await press('Save');
      expect(await clients.find()).toMatchObject([{ name: 'Ada' }]);
    });

    test('because the record was deleted offers to add it anew', async () => {
      const { editOrder, type, press, text, orders } = await open();
      const { id } = await editOrder(['Cog']);
      await type('title', 'Summer');
      await orders.remove(id);
      await press('Save');
      expect(await text()).toContain('This record has been deleted');
      await press('Save');
      expect(await orders.find()).toMatchObject([
        { title: 'Summer', lines: [{ item: 'Cog', quantity: 10 }] },
      ]);
    });
  });

  describe('Back', () => {
    test.each([
      ['the first page', () => {}],
      ['a page with a new row', ({ press }) => press('Add to Lines')],
      [
        'a page with an error',
        ({ type, press }) => type('lines.0.quantity', '1.5').then(() => press('Save')),
      ],
    ])('from a link finds the text on %s', async (_, prepare) => {
      const office = await open();
      const { editOrder, type, follow, back, value, first } = office;
      await editOrder(['Cog'], { client: first.id });
      await prepare(office);
      await type('title', 'Typed');
      await follow('Open Client 00000');
      await back();
      expect(await value('title')).toBe('Typed');
    });

    test('does not put old text into rows that have moved since', async () => {
      const { editOrder, type, follow, back, press, page, orders, first } = await open();
      const { id, lines } = await editOrder(['Cog', 'Nut'], { client: first.id });
      await type('lines.0.item', 'Gear');
      await follow('Open Client 00000');
      await orders.update(id, { lines: lines.toReversed() });
      await page.goto(`/admin/Orders/${id}/edit`);
      await back();
      await back();
      await press('Save');
      expect(linesOf(await orders.get(id))[0]).toBe('Nut 11 2');
    });
  });

  describe('a picker', () => {
    test('saves its choice once the search box is cleared', async () => {
      const { editOrder, type, enter, press, control, text, orders, clients } = await open(60);
      const { id } = await editOrder([]);
      await type('$find:client', '00059');
      await enter('$find:client');
      await control('client').press('End');
      await type('$find:client', '');
      await press('Save');
      expect(await text()).toContain('was saved');
      expect((await clients.get((await orders.get(id)).client)).name).toBe('Client 00059');
    });

    test('asks for a choice if a search was made and the old record is still chosen', async () => {
      const { editOrder, type, press, control, text, orders, clients, first } = await open(60);
      const { id } = await editOrder([], { client: first.id });
      await type('$find:client', 'Client 00059');
      await press('Save');
      expect(await text()).toContain('The list above holds 1 match. Choose there, then save.');
      await press('Save');
      expect(await text()).toContain(
        'Client: choose one of the matches for “Client 00059”, or clear the search box.',
      );
      expect((await orders.get(id))._version).toBe(1);
      await control('client').press('End');
      await press('Save');
      expect((await clients.get((await orders.get(id)).client)).name).toBe('Client 00059');
    });

    test('takes its search words along when its row moves or goes', async () => {
      const { editOrder, type, press, page } = await open(60);
      const words = async () =>
        Promise.all((await page.locator('.omni-row [type=search]').all()).map((box) => box.inputValue()));
      await editOrder(['Cog', 'Nut', 'Pin']);
      await type('$find:lines.0.supplier', 'one');
      await type('$find:lines.2.supplier', 'three');
      await press('Remove Line 1');
      expect(await words()).toEqual(['', 'three']);
      await press('Move Line 2 up');
      expect(await words()).toEqual(['three', '']);
    });
  });

  test('every button of a form is large enough for a finger on a phone', async () => {
    const { editOrder, page } = await open(60, { viewport: { width: 360, height: 800 } });
    await editOrder(['Cog', 'Nut']);
    const boxes = await Promise.all(
      (await page.getByRole('button').all()).map((button) => button.boundingBox()),
    );
    expect(boxes.length).toBeGreaterThan(10);
    expect(boxes.filter(({ width, height }) => width < 44 || height < 44)).toEqual([]);
  });

  test('a record that is referred to is not offered for deletion', async () => {
    const { page, text, invoices, first } = await open();
    await invoices.create({ client: first.id, amount: 5 });
    await page.goto(`/admin/Clients/delete?id=${first.id}`);
    expect(await text()).toMatch(/1 record cannot be deleted[^]*referred to by 1 record of Invoices/);
    expect(await page.getByRole('button').count()).toBe(0);
  });
});
