import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../../test/support/browser.js';
import { createOrderServer } from './server.js';

describe.skipIf(!chromiumPath)('a post that is repeated, or meets an order that has moved on', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function openOrder(onTestFinished) {
    const saves = [];
    const server = createOrderServer(({ lines }) =>
      saves.push(lines.map(({ article, cost }) => `${article.split(' ')[0]} ${cost}`)),
    ).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    async function visit() {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(`http://127.0.0.1:${server.address().port}/en`);
      const press = (name) =>
        Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).click()]);
      return { page, press };
    }
    return { saves, visit };
  }

  test.for([
    ['Move Item 2 up', ['Brass 30', 'Punched 11']],
    ['Remove Item 1', ['Brass 30']],
  ])(
    'after "%s", saving twice leaves each cost with its row',
    async ([button, lines], { onTestFinished }) => {
      const { saves, visit } = await openOrder(onTestFinished);
      const { page, press } = await visit();
      await press(button);
      // The first answer never arrives, as when a second click overtakes it.
      const loseAnswer = async (route) => {
        await route.fetch();
        await route.fulfill({ status: 204 });
      };
      await page.route('**/en', loseAnswer, { times: 1 });
      await Promise.all([page.waitForResponse('**/en'), page.getByRole('button', { name: 'Save' }).click()]);
      await press('Save');
      expect(saves).toEqual([lines, lines]);
    },
  );

  test('Save, Back, Save does too', async ({ onTestFinished }) => {
    const { saves, visit } = await openOrder(onTestFinished);
    const { page, press } = await visit();
    await press('Move Item 2 up');
    await press('Save');
    await page.goBack();
    await press('Save');
    expect(saves).toEqual(Array(2).fill(['Brass 30', 'Punched 11']));
  });

  test('an older page is told of moved rows, and then saves its edit on the right one', async ({
    onTestFinished,
  }) => {
    const { saves, visit } = await openOrder(onTestFinished);
    const [first, second] = [await visit(), await visit()];
    await first.press('Remove Item 1');
    await first.press('Save');
    await second.page.locator('[name="lines.1.article"]').press('Control+a');
    await second.page.keyboard.type('Steel gear');
    await second.press('Save');
    expect(await second.page.getByRole('alert').textContent()).toContain(
      'Items changed after this page was opened.',
    );
    await second.press('Save');
    expect(saves).toEqual([['Brass 30'], ['Steel 30']]);
  });
});
