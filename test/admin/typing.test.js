import { compile } from 'omnischema';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { BROWSERS } from '../support/browsers.js';
import { findPart } from '../support/parts.js';
import { serveAdmin } from './desk.js';

const Member = compile(
  {
    name: 'String',
    born: 'Date',
    seen: 'DateTime',
    age: 'Integer',
    balance: { type: 'Currency', default: 0 },
    sponsor: { schema: 'Members' },
    tags: ['String'],
  },
  'Members',
);

/** Opens Ada's form. It uses only what Playwright and Puppeteer have in common. */
async function editAda(browser, locale) {
  const [server, page] = await Promise.all([serveAdmin([Member], { admin: { locale } }), browser.newPage()]);
  onTestFinished(async () => {
    await page.close();
    await server.close();
  });
  const members = server.store.collection(Member);
  const sponsor = await members.create({ name: 'Bo' });
  const ada = await members.create({ name: 'Ada', born: '1992-02-29', age: 40, balance: 1001.1, sponsor });
  await page.goto(`${server.url}/admin/Members/${ada.id}/edit`);
  const soon = (read) => vi.waitUntil(() => read().catch(() => false), { timeout: 60_000, interval: 25 });
  const box = (name) => `[name="${name}"]`;
  return {
    page,
    ada,
    soon,
    url: server.url,
    stored: () => members.get(ada.id),
    value: (name) => page.$eval(box(name), ({ value }) => value),
    /** Puppeteer's own wait misses a navigation from a page that Back has brought up. */
    click: async (selector) => {
      await page.evaluate('document.isOld = true');
      await page.click(selector);
      await soon(() => page.evaluate('!document.isOld && document.readyState === "complete"'));
    },
    type: async (texts) => {
      for (const [name, text] of Object.entries(texts)) {
        await page.$eval(box(name), (input) => (input.focus(), input.select()));
        await page.keyboard.type(text);
      }
    },
    press: async (name, keys) => {
      await page.focus(box(name));
      for (const key of keys) await page.keyboard.press(key);
    },
    refused: (selector) => page.$$eval(selector, (inputs) => inputs.map(({ name, value }) => [name, value])),
  };
}

const SAVE = '.omni-submit';

for (const [browserName, part, launch] of BROWSERS) {
  describe.skipIf(!findPart(part))(`typing into the admin in ${String(browserName)}`, () => {
    let browser;
    beforeAll(async () => {
      browser = await launch();
    });
    afterAll(() => browser?.close());

    test('a number that cannot be read is refused and kept, and a decimal comma is read', async () => {
      const { type, click, refused, stored, ada } = await editAda(browser);
      await type({ age: '40-', balance: '900-' });
      await click(SAVE);
      expect(await refused('[aria-invalid=true]')).toEqual([
        ['age', '40-'],
        ['balance', '900-'],
      ]);
      expect(await stored()).toEqual(ada);
      await type({ age: '41', balance: '12,50' });
      await click(SAVE);
      expect(await stored()).toMatchObject({ age: 41, balance: 12.5 });
    });

    test.each([
      ['an impossible date', 'born', ['ArrowRight', 'ArrowRight', '1', '9', '9', '1']],
      ['a date without its time', 'seen', '03042031'],
    ])('%s is stopped at its control, whichever button is pressed', async (_, name, keys) => {
      const { page, press, soon, stored, ada } = await editAda(browser);
      await press(name, keys);
      for (const button of [SAVE, '.omni-add']) {
        await page.click(button);
        await soon(() => page.$eval('input:invalid:focus', (input) => input.name));
        expect(await page.$eval(':focus', (input) => input.name)).toBe(name);
      }
      expect(await stored()).toEqual(ada);
    });

    test('a German admin shows and reads German numbers and dates, in forms and filters', async () => {
      const { page, url, type, click, value, refused, stored } = await editAda(browser, 'de');
      expect(await value('balance')).toBe('1001,10');
      await type({ born: '29.02.1991', seen: '03.04.2031' });
      await click(SAVE);
      expect((await refused('[aria-invalid=true]')).map(([name]) => name)).toEqual(['born', 'seen']);
      await type({ born: '03.04.1991', seen: '1.2.2031 9:30', age: '1.000', balance: '1.299' });
      await click(SAVE);
      expect(await stored()).toMatchObject({
        born: new Date('1991-04-03'),
        seen: new Date('2031-02-01T09:30Z'),
        age: 1000,
        balance: 1299,
      });
      await page.click('summary');
      await type({ 'balance[gte]': '1.298,50' });
      await click('.filters .primary');
      expect(decodeURI(page.url())).toBe(`${url}/admin/Members?balance[gte]=1298.5`);
    });

    test('Back from a link finds what was typed, also on a page that a button drew', async () => {
      const { page, type, click, value, soon } = await editAda(browser);
      page.on('dialog', (dialog) => dialog.accept());
      for (const name of ['Once', 'Twice']) {
        await type({ name });
        await click('.combo-link[href]');
        await page.evaluate('history.back()');
        await soon(async () => (await page.title()).startsWith('Ada') && (await value('name')) === name);
        const countRows = () => page.evaluate('document.querySelectorAll(".omni-row").length');
        const rows = await countRows();
        await page.click('.omni-add');
        await soon(async () => (await countRows()) > rows);
        expect(await value('name')).toBe(name);
      }
    });
  });
}
