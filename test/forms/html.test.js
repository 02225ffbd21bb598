import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { expect, test, vi } from 'vitest';
import { unpackScene } from './scenes.js';
import { describeForms } from './suite.js';

vi.stubEnv('TZ', 'Asia/Tokyo');

const renderer = {
  answer({ scene, body, save }) {
    const { schema, ...options } = unpackScene(scene);
    if (!body) return renderForm(schema, options);
    const { success, data, issues, submitted } = readForm(schema, body, options);
    if (!success) return renderForm(schema, { ...options, issues, submitted });
    save(data);
    return undefined;
  },
};

describeForms('HTML', renderer, (open) => {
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

  test('saving with another kind picked draws that kind first', async () => {
    const user = await open('Shapes');
    await user.choose('$kind:payment', 'Transfer');
    await user.settled(() => user.submit.click());
    expect(await user.control('payment.iban').count()).toBe(1);
    expect(await user.page.locator('.omni-summary').count()).toBe(0);
  });
});
