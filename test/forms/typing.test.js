// What people type, key by key, in browsers that differ in how their own inputs would have read it.
import { EventEmitter } from 'node:events';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { bundle } from '../react/bundle.js';
import { BROWSERS } from '../support/browsers.js';
import { findPart } from '../support/parts.js';
import { htmlRenderer } from './html-renderer.js';
import { packScene } from './scenes.js';
import { mountFromServer, startServer } from './stage.js';

function reactRenderer(source) {
  let script;
  const options = { format: 'iife', define: { 'process.env.NODE_ENV': '"production"' } };
  return {
    scripts: async () => ({ '/production.js': await (script ??= bundle(source, options)) }),
    mount: (page, scene) => page.evaluate((text) => globalThis.builds.production.mount(text), scene),
  };
}

const RENDERERS = [
  ['HTML', htmlRenderer],
  [
    'React',
    reactRenderer(
      `import * as forms from 'omnischema/react'; import { start } from './client.jsx'; start(forms);`,
    ),
  ],
  ['Material UI', reactRenderer(`import './mui-client.jsx';`)],
];

/** The controls that the form or the browser has refused, each with its text and its message. */
function refusedControls() {
  const refused = [
    ...document.querySelectorAll('input[aria-invalid=true], form:not([novalidate]) input:invalid'),
  ];
  const noteOn = (input) => document.getElementById(input.getAttribute('aria-describedby'))?.textContent;
  return refused.map((input) => [input.name, input.value, noteOn(input) ?? 'browser']);
}

/** Uses only what Playwright and Puppeteer have in common. */
async function openTyping(browser, renderer) {
  const show = { events: new EventEmitter(), faults: [], locale: 'en' };
  const [server, page] = await Promise.all([startServer(renderer, show), browser.newPage()]);
  let saved;
  show.events.on('saved', (record) => (saved = record));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const { keyboard } = page;
  const soon = (read) => vi.waitUntil(read, { timeout: 60_000, interval: 25 });
  const saveButton = 'button[type=submit]';
  return {
    page,
    async open(locale, record) {
      saved = undefined;
      show.scene = packScene({ schema: 'Typing', record, locale });
      await (renderer.mount ?? mountFromServer)(page, show.scene);
    },
    async type(texts) {
      for (const [name, text] of Object.entries(texts)) {
        await page.$eval(`[name=${name}]`, (input) => (input.focus(), input.select()));
        await keyboard.type(text);
      }
    },
    async save() {
      await page.click(saveButton);
      return soon(() => saved);
    },
    /** Saves, and gives what is refused once `count` controls are. */
    async fail(count) {
      await page.click(saveButton);
      const refused = await soon(async () => {
        const found = await page.evaluate(refusedControls).catch(() => []);
        return (saved || found.length >= count) && found;
      });
      expect(saved).toBeUndefined();
      return refused;
    },
    async close() {
      await page.close();
      server.close();
    },
  };
}

for (const [browserName, part, launch] of BROWSERS) {
  describe.skipIf(!findPart(part))(`typing in ${String(browserName)}`, () => {
    let browser;
    beforeAll(async () => {
      browser = await launch();
    });
    afterAll(() => browser?.close());

    test('the browser speaks the language that it should', async () => {
      const page = await browser.newPage();
      const message = await page.evaluate(
        () => Object.assign(document.createElement('input'), { required: true }).validationMessage,
      );
      expect(message).toMatch(part === 'germanChromium' ? /Feld/ : /field/);
      await page.close();
    });

    describe.for(RENDERERS)('%s', ([, renderer]) => {
      let user;
      beforeAll(async () => {
        user = await openTyping(browser, renderer);
      });
      afterAll(() => user?.close());

      test('a German form shows and reads German numbers and dates', async () => {
        await user.open('de', { price: 1001.1 });
        expect(await user.page.$eval('[name=price]', ({ value }) => value)).toBe('1001,10');
        await user.type({
          weight: '1.234',
          quantity: '1.000',
          price: '1.200,00',
          day: '03.04.2031',
          at: '1.2.2031 9:30',
        });
        expect(await user.save()).toEqual({
          weight: 1234,
          quantity: 1000,
          price: 1200,
          day: new Date('2031-04-03'),
          at: new Date('2031-02-01T08:30Z'),
          tags: [],
        });
        await user.open('de');
        await user.type({ weight: '12,-', price: '1.299' });
        expect(await user.save()).toEqual({ weight: 12, price: 1299, tags: [] });
      });

      test('an English form takes a decimal comma, and scrolling changes no number', async () => {
        await user.open(undefined);
        await user.type({ price: '12,50', quantity: '1,000', weight: '480' });
        await user.page.hover('[name=weight]');
        await (part === 'firefox' ? user.page.mouse.wheel({ deltaY: 120 }) : user.page.mouse.wheel(0, 120));
        expect(await user.save()).toEqual({ weight: 480, quantity: 1000, price: 12.5, tags: [] });
      });

      test('what cannot be read is refused, and stays as it was typed', async () => {
        await user.open('de', { quantity: 40, price: 900, day: new Date('1992-02-29') });
        await user.type({ quantity: '40-', price: '900-', day: '03.04.31', at: '03.04.2031' });
        expect(await user.fail(4)).toEqual([
          ['quantity', '40-', expect.stringContaining('Zahl')],
          ['price', '900-', expect.stringContaining('Zahl')],
          ['day', '03.04.31', expect.stringContaining('vierstellige')],
          ['at', '03.04.2031', expect.stringContaining('Uhrzeit')],
        ]);
      });

      test("the browser's date input lets no impossible, half-typed or two-digit date pass", async () => {
        const typeInto = async (name, keys) => {
          await user.page.focus(`[name=${name}]`);
          for (const key of keys) await user.page.keyboard.press(key);
        };
        for (const [name, keys] of [
          ['day', ['ArrowRight', 'ArrowRight', '1', '9', '9', '1']],
          ['day', '030431'],
          ['at', '03042031'],
        ]) {
          await user.open(undefined, { day: new Date('1992-02-29') });
          await typeInto(name, keys);
          expect((await user.fail(1)).map(([refused]) => refused)).toEqual([name]);
        }
      });
    });
  });
}
