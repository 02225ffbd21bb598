import { expect, test } from 'vitest';
import { accessibilityFaults } from '../support/browser.js';
import { answer, eventually, focusedName } from './renderer.js';

const asked = (page) =>
  page.evaluate(() => globalThis.calls.map(({ given: [value, { signal }] }) => [value, signal.aborted]));

export function testAsyncRules(open) {
  test('an async rule is asked about a value that has passed, is aborted by an edit, and never moves the focus', async () => {
    const user = await open('Applying');
    const { page } = user;
    await user.control('email').fill('ada');
    await user.control('email').fill('ada@example.com');
    await eventually(() => user.notesOn('email')).toBe('Checking…');
    await user.control('email').fill('bo@example.com');
    await eventually(() => asked(page)).toEqual([
      ['ada@example.com', true],
      ['bo@example.com', false],
    ]);
    await user.control('name').focus();
    await answer(page, 0, 'Too late.');
    await answer(page, 1, 'That address is taken.');
    await eventually(() => user.notesOn('email')).toBe('That address is taken.');
    expect([await focusedName(page), await page.getByRole('status').textContent()]).toEqual([
      'name',
      'That address is taken.',
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('a submit waits for the answer, saves what it was about, and reports a rule that fails', async () => {
    const user = await open('Applying');
    const { page } = user;
    const submitWith = async (email) => {
      await user.control('email').fill(email);
      await user.control('email').press('Enter');
    };
    await submitWith('ada@example.com');
    await answer(page, 0, 'That address is taken.');
    await page.getByRole('link', { name: 'That address is taken.' }).waitFor();
    await submitWith('bo@example.com');
    await answer(page, 1, 'Offline', 'reject');
    await page.getByText('The form could not be saved.').waitFor();
    expect(await page.evaluate(() => globalThis.reported)).toBe('Offline');
    await submitWith('cy@example.com');
    await user.control('email').fill('half');
    expect(await user.save(() => answer(page, 2, true))).toEqual({ email: 'cy@example.com' });
  });

  test('Next waits for the async rules of its step, and an issue from the server leads back there', async () => {
    const user = await open('ApplyingInSteps');
    const { page } = user;
    await user.control('email').fill('ada@example.com');
    await user.press('Next');
    await page.waitForFunction(() => globalThis.calls[0]);
    expect(await user.control('name').isVisible()).toBe(false);
    await answer(page, 0, true);
    await user.control('name').waitFor();
    await user.press('Save');
    await answer(page, 1, [{ path: 'email', message: 'Taken meanwhile.' }]);
    await eventually(() => focusedName(page)).toBe('email');
    expect(await user.notesOn('email')).toBe('Taken meanwhile.');
  });

  test('a record that is saved from a later step stays on that step', async () => {
    const user = await open('EditingInSteps');
    await user.press('Next');
    await user.control('name').fill('Bo');
    await user.press('Save');
    await eventually(() => user.control('name').inputValue()).toBe('BO');
    expect(await user.control('name').isVisible()).toBe(true);
  });
}
