import { expect, test, vi } from 'vitest';
import { htmlRenderer } from './html-renderer.js';
import { describeForms } from './suite.js';

vi.stubEnv('TZ', 'Asia/Tokyo');

describeForms('HTML', htmlRenderer, (open) => {
  test('without the stylesheet, a button brings up a conditional field', async () => {
    const user = await open('Profile', { record: { name: 'Ada' } });
    await user.page.locator('link').evaluate((link) => link.remove());
    await user.control('isCompany').check();
    expect(await user.control('vatId').isVisible()).toBe(false);
    await user.press('Update form');
    expect(await user.control('vatId').isVisible()).toBe(true);
  });

  test('a conditional field stays in view while the browser would refuse what it holds', async () => {
    const user = await open('Limits');
    await user.control('isCompany').check();
    await user.control('founded').pressSequentially('12');
    await user.control('isCompany').uncheck();
    const areShown = () => Promise.all(['billing', 'founded'].map((name) => user.control(name).isVisible()));
    expect(await areShown()).toEqual([false, true]);
    await user.control('founded').fill('2020-01-01');
    expect(await areShown()).toEqual([false, false]);
    expect(await user.save()).toEqual({});
  });

  test('saving with another kind picked draws that kind, and says that nothing was saved', async () => {
    const user = await open('Shapes');
    await user.choose('$kind:payment', 'Transfer');
    await user.settled(() => user.submit.click());
    expect(await user.control('payment.iban').count()).toBe(1);
    expect(await user.page.locator('.omni-summary').textContent()).toContain(
      'Payment is now of another kind.',
    );
  });

  test('a value typed just after changing the kind is saved as that kind, or refused with its text', async () => {
    const saveAs = async (kind, record, text) => {
      const user = await open('Setting', { record });
      await user.choose('$kind:value', kind);
      await user.retype('value', text);
      return user;
    };
    expect(await (await saveAs('Text', { value: 5 }, 'many')).save()).toEqual({ value: 'many' });
    const user = await saveAs('Whole number', { value: 'few' }, 'many');
    await user.fail();
    expect([await user.control('value').inputValue(), await user.notesOn('value')]).toEqual([
      'many',
      'Value must be a number.',
    ]);
  });

  test('a new password that a redraw dropped is asked for again', async () => {
    const record = { name: 'Ada', password: 'stored hash' };
    const user = await open('Profile', { record });
    await user.retype('password', 'new secret');
    await user.retype('age', 'ten');
    await user.fail();
    expect(await user.page.content()).not.toContain('new secret');
    expect(await user.notesOn('password')).toContain('Type it again');
    await user.retype('age', '10');
    await user.fail();
    expect(await user.notesOn('password')).toContain('Password was not saved.');
    await user.retype('password', 'new secret');
    expect((await user.save()).password).toBe('new secret');
  });

  test('the demand for a password outlasts buttons, and may be declined', async () => {
    const user = await open('Typing', { record: { password: 'stored hash' } });
    await user.retype('password', 'new secret');
    for (const _ of [1, 2]) await user.press('Add to Tags');
    await user.fail();
    expect(await user.notesOn('password')).toContain('Password was not saved.');
    expect(await user.save()).toEqual({ password: 'stored hash', tags: [] });
  });

  test('no button posts a half-typed date, and a blank required field stops none', async () => {
    const user = await open('Everything');
    await user.control('born').pressSequentially('12');
    await user.page.getByRole('button', { name: 'Add to Phone' }).click();
    await user.page.locator('[name=born]:focus').waitFor();
    await user.control('born').fill('1990-12-01');
    await user.press('Add to Phone');
    expect(await user.control('phone.1').count()).toBe(1);
  });

  test('a date that is both typed and picked is a question', async () => {
    const user = await open('Typing', { locale: 'de' });
    await user.retype('day', '1.2.2031');
    await user.control('$picked:day').fill('2031-04-03');
    await user.fail();
    expect(await user.notesOn('day')).toContain('eingetippt und auch im Kalender');
  });
});
