import { expect, test } from 'vitest';
import { answer, eventually, focusedName } from './renderer.js';

const lines = ['A', 'B', 'C'].map((sku, index) => ({ sku, quantity: 1, tags: [], cost: index + 1 }));

/** Answers that arrive while the user is still working. */
export function testLateAnswers(open) {
  const openSlow = (schema, record) => open(schema, { record, isSlow: true });
  const expectState = ({ page }, state) => eventually(() => page.locator('output').textContent()).toBe(state);

  test('a late refusal, or one from a check on blur, shows without taking the focus', async () => {
    const user = await openSlow('Profile', { name: 'Ada' });
    const { page } = user;
    await user.submit.click();
    await user.control('password').click();
    await page.keyboard.type('open');
    await answer(page, 0, { issues: [{ path: 'name', message: 'Taken.' }] });
    await eventually(() => user.notesOn('name')).toBe('Taken.');
    await page.keyboard.type(' ses');
    await page.evaluate(() => globalThis.form.setIssues([{ path: 'note', message: 'Rude.' }]));
    await eventually(() => user.notesOn('note')).toBe('Rude.');
    await page.keyboard.type('ame');
    expect(await user.control('password').inputValue()).toBe('open sesame');
  });

  test('a check on blur leaves the focus in the field from which the form was once submitted', async () => {
    const user = await openSlow('Profile', { name: 'Ada' });
    const { page } = user;
    await user.control('nickname').press('Enter');
    await answer(page, 0);
    await user.control('note').click();
    await user.control('nickname').click();
    await page.evaluate(() => globalThis.form.setIssues([{ path: 'note', message: 'Rude.' }]));
    await eventually(() => user.notesOn('note')).toBe('Rude.');
    await page.keyboard.type('Countess');
    expect(await user.control('nickname').inputValue()).toBe('Countess');
  });

  test('a late issue finds the row that it was about, and spares a field that was mended', async () => {
    const user = await openSlow('Invoice', { title: 'Old', lines });
    await user.submit.click();
    await user.press('Remove Line 1');
    await user.retype('title', 'New');
    const issues = ['title', 'lines.0.sku', 'lines.1.sku'].map((path) => ({ path, message: `Bad ${path}.` }));
    await answer(user.page, 0, issues);
    await eventually(() => user.notesOn('lines.0.sku')).toBe('Bad lines.1.sku.');
    expect(await user.page.locator('input[aria-invalid=true]').count()).toBe(1);
  });

  test('what is typed during a slow save stays, on top of the record that was stored', async () => {
    const user = await openSlow('Invoice', { lines });
    const { page } = user;
    await user.press('Remove Line 1');
    await user.submit.click();
    await user.press('Move Line 2 up');
    await user.retype('title', 'Ren');
    const sent = await page.evaluate(() => globalThis.calls[0].given[0]);
    await answer(page, 0, { stored: { ...sent, id: 'i1', _version: 1 } });
    await expectState(user, 'idle, dirty');
    await page.keyboard.type('t');
    await page.keyboard.press('Enter');
    expect(await answer(page, 1)).toEqual({
      id: 'i1',
      _version: 1,
      title: 'Rent',
      lines: [lines[2], lines[1]],
      total: 0,
    });
  });

  test('a refusal that names no field is shown, and is no success', async () => {
    const user = await openSlow('Profile', { name: 'Ada' });
    const outcomeOf = (response) =>
      user.page.evaluate((given) => {
        const accepted = globalThis.form.submit();
        globalThis.calls.at(-1).resolve(given);
        return accepted;
      }, response);
    expect(await outcomeOf({ message: 'The books are closed.' })).toBe(false);
    expect(await user.page.getByRole('alert').textContent()).toContain('The books are closed.');
    expect(await outcomeOf({ ok: false })).toBe(false);
    expect(await user.page.getByRole('alert').textContent()).toContain('could not be saved');
    for (const success of [
      { ok: true, message: 'Saved.' },
      { id: 1, message: 'Hello' },
      { issues: [] },
      'done',
    ])
      expect(await outcomeOf(success)).toBe(true);
  });

  test('other text for the stored value is no change', async () => {
    const user = await openSlow('Typing', { price: 1.1, tags: [] });
    await user.retype('price', '1.');
    await expectState(user, 'idle, dirty');
    await user.page.keyboard.type('1');
    await expectState(user, 'idle, clean');
  });

  test('after saving with Enter, typing goes on where it stopped', async () => {
    const user = await openSlow('Invoice', { lines });
    const { page } = user;
    await user.retype('lines.1.sku', 'Te');
    await page.keyboard.press('Enter');
    await answer(page, 0, { stored: await page.evaluate(() => globalThis.calls[0].given[0]) });
    await expectState(user, 'idle, clean');
    expect(await focusedName(page)).toBe('lines.1.sku');
    await page.keyboard.type('a');
    expect(await user.control('lines.1.sku').inputValue()).toBe('Tea');
  });

  test('a double click removes one row', async () => {
    const user = await openSlow('Invoice', { lines });
    await user.page.getByRole('button', { name: 'Remove Line 1', exact: true }).dblclick();
    await user.submit.click();
    expect((await answer(user.page, 0)).lines).toEqual(lines.slice(1));
  });

  test('a Day.js object is shown and saved as its own day', async () => {
    const user = await openSlow('Typing', { tags: [] });
    await user.page.evaluate(() => globalThis.form.setValue('day', globalThis.dayjs('2031-04-03T23:30')));
    await eventually(() => user.control('day').inputValue()).toBe('2031-04-03');
    await user.submit.click();
    expect((await answer(user.page, 0)).day).toEqual(new Date('2031-04-03'));
  });
}
