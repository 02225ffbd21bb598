import { expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/browser.js';

export const everything = {
  name: 'Ada Lovelace',
  email: 'ada@example.com',
  born: new Date('1815-12-10'),
  sex: 'F',
  favorite: true,
  balance: 1234.5,
  alerts: true,
  password: 'stored hash',
  joined: new Date('2025-01-15T08:30:00Z'),
  customer: 7,
  phone: ['555 0143', '555 0178'],
  lines: [{ sku: 'A', quantity: 2, price: 9.5, tags: ['fragile'] }],
  payment: { method: 'Transfer', iban: 'DE89' },
  labels: { en: 'Hello' },
  settings: { theme: 'dark' },
};

async function tabTo(page, target) {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reaches ${String(target)}.`);
}

/** Accessibility, the keyboard, small screens and translation. */
export function testAccess(open) {
  test('axe finds nothing on a new form', async () => {
    const { page } = await open('Everything');
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test.for([
    ['light', 1000],
    ['dark', 320],
  ])('axe finds nothing with errors showing, %s, at %i pixels', async ([colorScheme, width]) => {
    const user = await open('Everything', { record: everything, colorScheme, width });
    const mistakes = {
      code: 'abc',
      'phone.1': 'none',
      'address.street': 'Main Street',
      'payment.iban': '',
      settings: '{',
    };
    for (const [name, text] of Object.entries(mistakes)) await user.control(name).fill(text);
    await user.fail();
    expect(await user.notesOn('payment.iban')).toBe('Iban is required.');
    expect(await user.page.locator(':is(input, textarea)[aria-invalid=true]').count()).toBe(5);
    await user.page.evaluate(() =>
      Promise.allSettled(document.getAnimations().map(({ finished }) => finished)),
    );
    expect(await accessibilityFaults(user.page)).toEqual([]);
    expect(await user.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  });

  test('a box lines up with the input beside it, and on a phone a long label is not cut', async () => {
    const user = await open('Survey');
    const middleOf = async (name) => {
      const { y, height } = await user.control(name).boundingBox();
      return y + height / 2;
    };
    expect(Math.abs((await middleOf('age')) - (await middleOf('isMember')))).toBeLessThan(8);
    await open('Survey', { width: 320 });
    const label = user.page.locator('label').first();
    expect(await label.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  });

  test('on a phone, every button is big enough for a finger and has a name of its own', async () => {
    const record = { ...everything, lines: ['A', 'B'].map((sku) => ({ sku, tags: ['fragile'] })) };
    const { page } = await open('Everything', { record, width: 360 });
    const buttons = await page
      .locator('fieldset button')
      .evaluateAll((elements) =>
        elements.map((button) => [
          button.ariaLabel ?? button.textContent,
          button.offsetWidth,
          button.offsetHeight,
        ]),
      );
    expect(buttons.filter(([, width, height]) => width < 44 || height < 44)).toEqual([]);
    expect(new Set(buttons.map(([name]) => name)).size).toBe(buttons.length);
    expect(buttons.length).toBeGreaterThan(20);
  });

  test('the keyboard alone adds, fills, moves and saves rows', async () => {
    const user = await open('Invoice', { record: { lines: [{ sku: 'A', quantity: 1, tags: [] }] } });
    const { page } = user;
    const activate = async (name) => {
      await tabTo(page, page.getByRole('button', { name, exact: true }));
      await user.settled(() => page.keyboard.press('Enter'));
    };
    await activate('Add to Lines');
    await page.locator('[name="lines.1.sku"]:focus').waitFor();
    await page.keyboard.type('B');
    await activate('Move Line 2 up');
    await page.locator('form :focus').waitFor();
    await tabTo(page, user.submit);
    const { lines } = await user.save(() => page.keyboard.press('Enter'));
    expect(lines.map(({ sku }) => sku)).toEqual(['B', 'A']);
  });

  test('after a refusal the focus is on the first error, or on a summary that leads to it', async () => {
    const user = await open('Everything', { record: everything });
    await user.control('code').fill('abc');
    await user.fail();
    const focused = user.page.locator('[name=code]:focus, .omni-summary:focus');
    await focused.waitFor();
    if ((await focused.getAttribute('name')) === null) {
      await user.page.keyboard.press('Tab');
      await user.page.keyboard.press('Enter');
    }
    expect(await user.page.locator(':focus').getAttribute('name')).toBe('code');
  });

  test('the catalogue makes buttons, options and messages German', async () => {
    const user = await open('Everything', { record: everything, locale: 'de' });
    await user.press('Phone 2 entfernen');
    await user.control('address.street').fill('Hauptstraße');
    await user.fail();
    expect(await user.notesOn('address.zip')).toBe('Zip ist erforderlich.');
    expect(await user.page.getByRole('radio', { name: 'Weiblich' }).isChecked()).toBe(true);
    expect(await user.submit.textContent()).toBe('Speichern');
  });
}
