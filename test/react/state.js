import { expect, test } from 'vitest';
import { eventually } from './renderer.js';

/** The hook, custom layouts and components, changing props, and how much is drawn again. These need no skin. */
export function testState(open) {
  test('a custom layout watches, sets and resets values, and keeps what it does not show', async () => {
    const user = await open('Layout');
    const shown = () => user.page.locator('output').allTextContents();
    expect(await shown()).toEqual(['4', 'false']);
    await user.control('lines.0.price').fill('5');
    expect(await shown()).toEqual(['7', 'true']);
    await user.press('Ten');
    expect(await user.control('lines.1.quantity').inputValue()).toBe('10');
    await user.press('Move Line 2 up');
    expect(await user.save()).toMatchObject({
      buyer: 'p1',
      lines: [{ sku: 'S1', amount: 20 }, { sku: 'S0' }],
      total: 25,
    });
    await user.press('Three rows');
    await user.press('Remove Line 1');
    expect(await user.page.locator('input').count()).toBe(4);
    for (const button of ['Reset', 'Start again']) {
      await user.control('lines.0.price').fill('9');
      await user.press(button);
      expect(await shown()).toEqual(['4', 'false']);
      expect(await user.control('lines.0.price').inputValue()).toBe('2.00');
    }
  });

  test("the first issue in the layout's own order gets the focus", async () => {
    const user = await open('Layout');
    for (const name of ['quantity', 'price']) await user.control(`lines.0.${name}`).fill('1.005');
    await user.fail();
    expect(await user.page.locator(':focus').getAttribute('name')).toBe('lines.0.price');
  });

  test('a keystroke among 200 rows redraws its own field and those calculated from it', async () => {
    const user = await open('Long');
    const redrawnBy = async (name, key) => {
      await user.control(name).focus();
      await user.page.evaluate(() => globalThis.drawn.clear());
      await user.page.keyboard.press(key);
      return user.page.evaluate(() => [...globalThis.drawn]);
    };
    expect(await redrawnBy('lines.100.note', 'x')).toEqual(['lines.100.note']);
    expect(await redrawnBy('lines.100.quantity', '2')).toEqual([
      'lines.100.quantity',
      'lines.100.amount',
      'total',
    ]);
  });

  test('components replace controls by path before type, and keep their state when another row goes', async () => {
    const user = await open('Replaced');
    await user.page.getByRole('button', { name: 'Quantity 1, pressed 0' }).last().click();
    await user.press('Remove Line 2');
    expect(await user.page.getByRole('button', { name: 'Quantity' }).allTextContents()).toEqual([
      'Quantity 1, pressed 0',
      'Quantity 2, pressed 1',
    ]);
    expect((await user.save()).lines).toMatchObject([
      { sku: 'S0', quantity: 1 },
      { sku: 'S2', quantity: 2 },
    ]);
  });

  test('components may show `value` and hand `onChange` text, an event or a value; the hook takes onSubmit', async () => {
    const user = await open('Usual');
    expect(await user.control('password').inputValue()).toBe('');
    await user.control('name').fill('');
    for (const [name, text] of Object.entries({ name: 'Ada L', email: 'a@b.de', age: '15', pin: 'xy' }))
      await user.control(name).pressSequentially(text);
    await user.control('news').check();
    await user.press('Five');
    expect(await user.save()).toEqual({
      name: 'Ada L',
      email: 'a@b.de',
      age: 15,
      password: 'stored hash',
      news: true,
      pin: 'xy',
      stars: 5,
    });
  });

  test('what was typed outlives new props, until they bring another record', async () => {
    const user = await open('Props');
    const setProps = (props) => user.page.evaluate((next) => globalThis.setProps(next), props);
    const name = () => user.control('name').inputValue();
    await setProps({ record: { id: 'a', name: 'Ada L.' } });
    await eventually(name).toBe('Ada L.');
    await user.control('name').fill('Typed');
    await setProps({ record: { id: 'a', name: 'Refetched' }, isGerman: true });
    await eventually(() => user.submit.textContent()).toBe('Speichern');
    expect(await user.save()).toEqual({ id: 'a', name: 'Typed' });
    await setProps({ record: { id: 'a', name: 'As stored' } });
    await eventually(name).toBe('As stored');
    await user.control('name').fill('Typed');
    await setProps({ record: { id: 'b', name: 'Grace' } });
    await eventually(name).toBe('Grace');
  });

  test('a schema is a resolver for react-hook-form', async () => {
    const user = await open('HookForm');
    await user.submit.click();
    await eventually(() => user.page.locator('output').textContent()).toBe('Name is required.');
    await user.control('name').fill('Ada');
    await user.control('born').fill('1815-12-10');
    expect(await user.save()).toEqual({ name: 'Ada', born: new Date('1815-12-10') });
  });
}
