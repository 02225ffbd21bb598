import { expect, test } from 'vitest';
import { accessibilityFaults } from '../support/browser.js';
import { testLateAnswers } from './late-answers.js';
import { testRandomEditing } from './random-editing.js';
import { answer, eventually, focusedName } from './renderer.js';

function testIssues(open) {
  test('an issue shows on blur, not while typing, and goes as soon as it is mended', async () => {
    const user = await open('Profile');
    await user.control('age').pressSequentially('1.5');
    expect(await user.notesOn('age')).toBe('');
    await user.page.keyboard.press('Tab');
    expect(await user.notesOn('age')).toBe('Age must be a whole number.');
    expect(await user.notesOn('name')).toBe('');
    await user.control('age').fill('15');
    expect(await user.notesOn('age')).toBe('');
  });

  test('an issue that appears on blur does not push a button from under the pointer', async () => {
    const user = await open('Invoice', { record: { lines: [{ sku: 'A' }] }, width: 360 });
    await user.control('lines.0.price').fill('1.005');
    await user.page
      .getByRole('button', { name: 'Add to Lines' })
      .click({ position: { x: 20, y: 3 }, delay: 30 });
    expect(await focusedName(user.page)).toBe('lines.1.sku');
    await eventually(() => user.notesOn('lines.0.price')).toContain('decimal places');
  });

  test('a half-typed number or date is an issue, not a blank', async () => {
    const user = await open('Profile', { record: { name: 'Ada', age: 30 } });
    await user.control('age').fill('');
    await user.control('age').pressSequentially('3e');
    await user.control('at').pressSequentially('12');
    await user.fail();
    expect(await user.notesOn('age')).toBe('Age must be a number.');
    expect(await user.notesOn('at')).toBe('At must be a valid date and time.');
  });

  test('a half-typed number or date goes with `reset` and `setValue`', async () => {
    const user = await open('Server');
    const { page } = user;
    await user.control('born').pressSequentially('12');
    await page.evaluate(() => globalThis.form.reset());
    await user.control('age').pressSequentially('3e');
    await page.evaluate(() => globalThis.form.setValue('age', undefined));
    await user.submit.click();
    expect(await answer(page, 0)).toEqual({ name: 'Ada' });
  });

  test("`setIssues` leaves the form's own issues showing, and with none it leaves the focus", async () => {
    const user = await open('Server');
    const { page } = user;
    await user.control('age').fill('1.5');
    await user.control('name').focus();
    await page.evaluate(() => globalThis.form.setIssues([]));
    expect([await focusedName(page), await page.getByRole('alert').count()]).toEqual(['name', 0]);
    await page.evaluate(() => globalThis.form.setIssues([{ path: 'name', message: 'Taken.' }]));
    await eventually(() => user.notesOn('name')).toBe('Taken.');
    expect(await user.notesOn('age')).toBe('Age must be a whole number.');
  });

  test('a row keeps its issue when another goes, and the focus stays in the list', async () => {
    const user = await open('Invoice', { record: { lines: [{ sku: 'A' }, { sku: 'B' }] } });
    await user.control('lines.1.price').fill('1.005');
    await user.fail();
    await user.press('Remove Line 1');
    expect(await user.notesOn('lines.0.price')).toContain('decimal places');
    expect(await focusedName(user.page)).toBe('lines.0.sku');
    await user.press('Remove Line 1');
    expect(await focusedName(user.page)).toBe('Add to Lines');
    expect(await user.page.getByRole('alert').count()).toBe(0);
  });

  test("a server's issues show beside their fields until these are edited; a second submit meanwhile is ignored", async () => {
    const user = await open('Server');
    const { page } = user;
    await user.control('name').press('Enter');
    await user.control('name').press('Enter');
    expect(await page.locator('output').textContent()).toBe('true');
    const issues = [
      { path: ['age'], message: 'Too young.' },
      { path: 'name', message: 'Taken.' },
      { message: 'Closed today.' },
    ];
    expect(await answer(page, 0, { issues })).toEqual({ name: 'Ada' });
    await eventually(() => user.notesOn('age')).toBe('Too young.');
    expect(await page.getByRole('alert').textContent()).toContain('Closed today.');
    expect(await focusedName(page)).toBe('name');
    await user.control('name').fill('Grace');
    expect([await user.notesOn('name'), await user.notesOn('age')]).toEqual(['', 'Too young.']);
    expect(await page.evaluate(() => globalThis.calls.length)).toBe(1);
  });

  test('a thrown ValidationError is shown, and any other failure is reported without losing the entry', async () => {
    const user = await open('Server');
    const { page } = user;
    await user.control('age').fill('5');
    await user.submit.click();
    await page.evaluate(() =>
      globalThis.calls[0].reject(new globalThis.ValidationError([{ path: ['age'], message: 'No.' }])),
    );
    await eventually(() => user.notesOn('age')).toBe('No.');
    await user.submit.click();
    await page.evaluate(() => globalThis.calls[1].reject(new Error('Offline')));
    await eventually(() => page.locator('[role=alert]:focus').textContent()).toContain('could not be saved');
    expect(await page.evaluate(() => globalThis.reported)).toBe('Offline');
    expect(await user.control('age').inputValue()).toBe('5');
  });
}

function testSearch(open) {
  const grace = { value: 8, label: 'Grace' };

  test('a search labels the stored value, ignores late answers, and works by keyboard', async () => {
    const user = await open('Search');
    const { page } = user;
    await answer(page, 0, [{ value: 7, label: 'Ada' }]);
    await eventually(() => user.control('buyer').inputValue()).toBe('Ada');
    await user.control('buyer').fill('g');
    await page.waitForFunction(() => globalThis.calls[1]);
    await user.control('buyer').fill('gr');
    expect(await answer(page, 2, [{ value: 9, label: 'Greta' }, grace])).toBe('gr');
    await answer(page, 1, [{ value: 1, label: 'Late' }]);
    await eventually(() => page.getByRole('option').allTextContents()).toEqual(['Greta', 'Grace']);
    expect(await page.evaluate(() => globalThis.calls[1].given[1].signal.aborted)).toBe(true);
    // Material UI draws its list outside the page's landmarks.
    expect((await accessibilityFaults(page)).filter((fault) => !fault.startsWith('region'))).toEqual([]);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await user.control('buyer').inputValue()).toBe('Grace');
    expect(await user.save(() => page.keyboard.press('Enter'))).toEqual({ buyer: 8 });
  });

  test("words that are one choice's name choose it, and any others must be decided before saving", async () => {
    const user = await open('Search');
    const { page } = user;
    await answer(page, 0, [{ value: 7, label: 'Ada' }]);
    await eventually(() => user.control('buyer').inputValue()).toBe('Ada');
    const search = async (words) => {
      await user.control('buyer').selectText();
      await page.keyboard.type(words);
      const call = await page.waitForFunction(
        (query) => globalThis.calls.findIndex(({ given }) => given[0] === query) + 1,
        words,
      );
      await answer(page, (await call.jsonValue()) - 1, [grace]);
      await page.getByRole('option').waitFor();
      await page.keyboard.press('Tab');
    };
    await search('Gra');
    await user.fail();
    expect(await user.control('buyer').inputValue()).toBe('Gra');
    expect(await page.getByRole('alert').textContent()).toContain('Choose Buyer from the list.');
    await search('grace');
    expect(await user.save()).toEqual({ buyer: 8 });
  });

  test('a failed or abandoned search keeps the value, and emptying the picker clears it', async () => {
    const user = await open('Search');
    const { page } = user;
    await answer(page, 0, []);
    await user.control('buyer').fill('x');
    await answer(page, 1, 'Offline', 'reject');
    await page.getByText('The search failed.').waitFor();
    await page.keyboard.press('Escape');
    expect(await user.save()).toEqual({ buyer: 7 });
    await user.control('buyer').fill('');
    await page.keyboard.press('Tab');
    expect(await user.save()).toEqual({});
  });
}

/** What both React renderers do beyond the suite that all forms share. */
export function testBehaviour(open) {
  testIssues(open);
  testSearch(open);
  testLateAnswers(open);
  testRandomEditing(open);

  test('another locale respells what is stored and what was typed, and reads what follows', async () => {
    const user = await open('Languages');
    await user.retype('height', '1.234');
    await user.control('day').fill('2031-04-03');
    await user.page.evaluate(() => globalThis.setLocale('de'));
    const texts = () =>
      Promise.all(['width', 'height', 'day'].map((name) => user.control(name).inputValue()));
    await eventually(texts).toEqual(['2,5', '1,234', '03.04.2031']);
    await user.retype('depth', '1.234');
    expect(await user.save()).toEqual({
      width: 2.5,
      height: 1.234,
      depth: 1234,
      day: new Date('2031-04-03'),
    });
  });

  test('two forms hydrate cleanly, with their own ids, and keep what was typed before', async () => {
    const user = await open('SignUp');
    const { page } = user;
    await page.evaluate(() => globalThis.builds.development.serve('Twins'));
    await user.control('name').fill('Early');
    await page.evaluate(() => globalThis.hydrate());
    await user.control('lines.0.price').fill('3');
    await eventually(() => user.control('total').inputValue()).toBe('3.00');
    const ids = await page.locator('[id]').evaluateAll((elements) => elements.map(({ id }) => id));
    expect(ids).toEqual([...new Set(ids)]);
    expect(await user.save()).toEqual({ name: 'Early' });
  });
}
