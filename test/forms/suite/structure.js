import { expect, test } from 'vitest';

const line = (sku, cost) => ({ sku, quantity: 1, tags: [], ...(cost && { cost }) });
const invoice = { customer: 7, lines: [line('A', 1), line('B', 2), line('C', 3)], total: 0 };

/** Lists, maps, unions, references and recursion. */
export function testStructure(open, renderer) {
  test('rows are added, removed and moved, each with its own text and hidden values', async () => {
    const user = await open('Invoice', { record: invoice });
    await user.control('lines.2.price').fill('2.5');
    await user.press('Remove Line 2');
    expect(await user.control('lines.1.price').inputValue()).toBe('2.5');
    await user.press('Move Line 2 up');
    await user.press('Add to Lines');
    await user.press('Add to Lines');
    await user.control('lines.3.sku').fill('D');
    expect(await user.save()).toEqual({
      customer: 7,
      lines: [{ ...line('C', 3), price: 2.5 }, line('A', 1), line('D')],
      total: 2.5,
    });
  });

  test('a list inside a row has rows of its own', async () => {
    const user = await open('Invoice', { record: { lines: [{ ...line('A'), tags: ['x', 'y'] }] } });
    await user.press('Add to Tags (Line 1)');
    await user.control('lines.0.tags.2').fill('z');
    await user.press('Move Tags 2 down (Line 1)');
    await user.press('Remove Tags 1 (Line 1)');
    expect((await user.save()).lines[0].tags).toEqual(['z', 'y']);
  });

  test('an error stays with its row, past a blank one', async () => {
    const user = await open('Invoice', { record: invoice });
    for (const name of ['sku', 'quantity']) await user.control(`lines.0.${name}`).fill('');
    await user.control('lines.2.price').fill('1.005');
    await user.fail();
    expect(await user.notesOn('lines.2.price')).toBe('Price must have at most 2 decimal places.');
    expect(await user.control('lines.2.price').inputValue()).toBe('1.005');
    expect(await user.page.locator('input[aria-invalid=true]').count()).toBe(1);
  });

  test('a required list that is left empty asks for an item', async () => {
    const user = await open('Basket');
    await user.settled(() => user.submit.click());
    expect(await user.page.getByRole('alert').textContent()).toContain('Items must have at least 1 item.');
  });

  test('Enter in a text box saves, and changes no row', async () => {
    const user = await open('Invoice', { record: invoice });
    expect(await user.save(() => user.control('lines.1.sku').press('Enter'))).toEqual(invoice);
  });

  test('a reference is picked from its choices, and one that is not among them is kept', async () => {
    const user = await open('Invoice', { record: { ...invoice, customer: 99 } });
    expect((await user.save()).customer).toBe(99);
    await open('Invoice', { record: invoice });
    await user.choose('customer', 'Grace Hopper');
    expect((await user.save()).customer).toBe(8);
  });

  test('schemas that point at each other open on demand', async () => {
    const user = await open('Employee');
    expect(await user.control('team.lead.name').count()).toBe(0);
    await user.press('Add Lead (Team)');
    await user.control('team.lead.name').fill('Grace');
    await user.press('Add Team (Team, Lead)');
    expect(await user.save()).toEqual({ team: { lead: { name: 'Grace' } } });
  });

  test('going back to a kind brings back what was typed, and a blank new kind deletes nothing', async () => {
    const user = await open('Shapes', { record: { payment: { method: 'Transfer', iban: 'DE89' } } });
    const switchTo = async (name, kind) => {
      await user.choose(`$kind:${name}`, kind);
      if (renderer.answer) await user.press('Update form');
    };
    await user.retype('payment.iban', 'FR76');
    await switchTo('payment', 'Card');
    await switchTo('payment', 'Transfer');
    expect(await user.save()).toEqual({ payment: { method: 'Transfer', iban: 'FR76' } });

    await open('Setting', { record: { value: 5 } });
    await switchTo('value', 'Text');
    await user.fail();
    expect(await user.notesOn('value')).toBe('Value is required.');
  });

  test('a union changes its kind, a map its keys, and a tuple its members', async () => {
    const payment = { method: 'Card', number: '4242424242424242' };
    const user = await open('Shapes', {
      record: { payment, labels: { en: 'Hi', 'de.AT': 'Servus' }, position: [1, 2] },
    });
    await user.choose('$kind:payment', 'Transfer');
    if (renderer.answer) await user.press('Update form');
    await user.control('payment.iban').fill('DE89');
    await user.control('$key:labels.en').fill('en-GB');
    await user.press('Add to Labels');
    await user.control('$key:labels.new1').fill('fr');
    await user.control('labels.new1').fill('Salut');
    await user.control('position.1').fill('13.4');
    expect(await user.save()).toEqual({
      payment: { method: 'Transfer', iban: 'DE89' },
      labels: { 'en-GB': 'Hi', 'de.AT': 'Servus', fr: 'Salut' },
      position: [1, 13.4],
    });
  });
}
