import { expect, test } from 'vitest';
import { describeForms } from '../forms/suite.js';
import { testBehaviour } from './behaviour.js';
import { reactRenderer } from './renderer.js';

const renderer = {
  ...reactRenderer(`import './mui-client.jsx';`),
  async choose(page, name, label) {
    await page.locator(`div:has(> [name="${name}"]) > [role=combobox]`).click();
    await page.getByRole('option', { name: label, exact: true }).click();
    await page.locator('[role=listbox]').waitFor({ state: 'detached' });
  },
};

describeForms('Material UI', renderer, (open) => {
  testBehaviour(open);

  test('the classic component invalidates, submits, resets, cancels and removes', async () => {
    const user = await open('Classic');
    expect(await user.page.locator('.MuiInput-underline').count()).toBe(3);
    await user.control('name').fill('Taken');
    await user.fail();
    expect(await user.notesOn('name')).toBe('That name is taken.');
    await user.control('name').fill('Grace');
    expect(await user.save(() => user.press('Store'))).toEqual({ name: 'Grace', age: 36 });
    expect(await user.control('name').inputValue()).toBe('Ada');
    expect(await user.save(() => user.press('Back'))).toBe('cancelled');
    expect(await user.save(() => user.press('Remove'))).toEqual({ removed: { name: 'Ada', age: 36 } });
  });
});
