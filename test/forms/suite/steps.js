import { expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/browser.js';

const heading = ({ page }) => page.getByRole('heading', { level: 2, name: /Step \d/ });
const isAt = (user, text) => expect.poll(() => heading(user).textContent(), { timeout: 15_000 }).toBe(text);
const boxOf = (user, name) => user.control(name).boundingBox();

/** Steps, and lists that are drawn as tables. */
export function testStepsAndTables(open) {
  test('each step is checked before the next, and going back loses nothing', async () => {
    const user = await open('Checkout');
    await isAt(user, 'Step 1 of 2 Contact');
    expect(await user.page.getByRole('button', { name: 'Save' }).count()).toBe(0);
    await user.retype('name', 'Ada');
    await user.retype('email', 'nonsense');
    await user.press('Next');
    await user.page.locator('[name=email][aria-invalid=true]').waitFor();
    expect(await user.page.locator('[aria-invalid=true]').count()).toBe(1);
    expect(await accessibilityFaults(user.page)).toEqual([]);

    await user.retype('email', 'ada@example.com');
    await user.control('ships').check();
    await user.settled(() => user.control('name').press('Enter'));
    await isAt(user, 'Step 2 of 3 Delivery');
    await expect
      .poll(() => heading(user).evaluate((element) => element === document.activeElement))
      .toBe(true);
    await user.retype('city', 'London');
    await user.press('Back');
    await isAt(user, 'Step 1 of 3 Contact');
    expect(await user.control('email').inputValue()).toBe('ada@example.com');
    for (const _ of [1, 2]) await user.press('Next');
    await isAt(user, 'Step 3 of 3 Payment');
    await user.retype('amount', '12.5');
    expect(await user.save()).toEqual({
      name: 'Ada',
      email: 'ada@example.com',
      ships: true,
      city: 'London',
      amount: 12.5,
    });
  });

  test('a stored record is saved from any step, and an issue leads to its own', async () => {
    const record = { name: 'Ada', email: 'ada@example.com', ships: false };
    const user = await open('Checkout', { record, width: 320, colorScheme: 'dark' });
    await user.retype('name', 'Grace');
    await user.fail();
    await isAt(user, 'Step 2 of 2 Payment');
    expect(await user.page.locator('[aria-current=step]').textContent()).toContain('has a problem');
    expect(await accessibilityFaults(user.page)).toEqual([]);
    await user.retype('amount', '3');
    await user.press('Contact');
    await isAt(user, 'Step 1 of 2 Contact');
    expect(await user.save()).toEqual({ ...record, name: 'Grace', amount: 3 });
  });

  test('simple rows are lines of a table where there is room, and cards where there is none', async () => {
    const record = { lines: [1, 2].map((quantity) => ({ product: 'Tea', quantity, price: 4 })) };
    const user = await open('Cart', { record });
    const [first, price, second] = await Promise.all(
      ['lines.0.product', 'lines.0.price', 'lines.1.product'].map((name) => boxOf(user, name)),
    );
    expect([Math.abs(price.y - first.y) < 2, second.y - first.y < 80, second.x]).toEqual([
      true,
      true,
      first.x,
    ]);
    await user.retype('lines.1.quantity', 'many');
    await user.fail();
    expect(await accessibilityFaults(user.page)).toEqual([]);
    await user.press('Remove Line 2');
    expect((await user.save()).lines).toMatchObject([record.lines[0]]);

    const phone = await open('Cart', { record, width: 320 });
    expect((await boxOf(phone, 'lines.0.price')).y).toBeGreaterThan(
      (await boxOf(phone, 'lines.0.product')).y + 40,
    );
    expect(await phone.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  });
}
