import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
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
    return { server, saves, visit };
  }

  test.for([
    ['Move Item 2 up', ['Brass 30', 'Punched 11']],
    ['Remove Item 1', ['Brass 30']],
  ])(
    'after "%s", a double click on Save leaves each cost with its row',
    async ([button, lines], { onTestFinished }) => {
      const { server, saves, visit } = await openOrder(onTestFinished);
      const { page, press } = await visit();
      await press(button);
      const save = page.getByRole('button', { name: 'Save' });
      await save.scrollIntoViewIfNeeded();
      const { x, y } = await save.boundingBox();
      // The first post is saved, and its answer is still on its way when the second click comes.
      server.prependOnceListener('request', (_, response) => (response.end = () => response));
      await page.mouse.move(x + 10, y + 10);
      for (const clickCount of [1, 2]) {
        await page.mouse.down({ clickCount });
        await page.mouse.up({ clickCount });
        await vi.waitUntil(() => saves.length === clickCount, { timeout: 30_000 });
      }
      await page.getByRole('status').waitFor();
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
