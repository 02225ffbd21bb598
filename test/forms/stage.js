import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer, text as textOf } from 'node:stream/consumers';
import { compile } from 'omnischema';
import { mock } from 'omnischema/faker';
import { launchBrowser } from '../support/browser.js';
import { packScene, unpack } from './scenes.js';

/**
 * @typedef {object} Renderer What the suite needs to know of a way to draw forms. It has `answer` or `mount`.
 * @property {(request: Request) => Promise<string | undefined>} [answer] The form as the server draws it; none once it is saved.
 * @property {(page: object, scene: string) => Promise<void>} [mount] Has the page's scripts draw the form.
 * @property {() => Promise<Record<string, string>>} [scripts] JavaScript for the page, by path. Its nonce allows styles.
 * @property {(page: object, name: string, label: string) => Promise<void>} [choose] Picks from what is no `<select>`.
 *
 * @typedef {object} Request
 * @property {string} scene For `unpackScene`.
 * @property {FormData} [body] What the page posted to itself.
 * @property {(record: unknown) => void} save Reports the saved record. A script posts `pack(record)` to /saved instead.
 */

const STYLESHEET = `${readFileSync(new URL('../../packages/html/style.css', import.meta.url), 'utf8')}
  html { color-scheme: light dark; background: light-dark(#fff, #121212); }`;
/** A PNG of one pixel. */
export const PICTURE = Buffer.from(await mock(compile({ image: 'Image' }), { seed: 1 }).image.arrayBuffer());
const PATIENCE = 60_000;

function policy(nonce) {
  return `default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' blob:; style-src 'self' 'nonce-${nonce}'; form-action 'self'`;
}

function wholePage(form, locale, scriptPaths) {
  const nonce = randomUUID();
  const head = `<meta name="viewport" content="width=device-width"><title>Form</title><link rel="stylesheet" href="/style.css">`;
  const scripts = scriptPaths.map((path) => `<script src="${path}" nonce="${nonce}"></script>`).join('');
  return [
    { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy(nonce) },
    `<!doctype html><html lang="${locale}">${head}<main><h1>Form</h1><div id="app">${form}</div></main>${scripts}</html>`,
  ];
}

export async function startServer(renderer, show) {
  const scripts = (await renderer.scripts?.()) ?? {};
  const save = (record) => show.events.emit('saved', record);
  async function answer(request) {
    const { url, method } = request;
    const { scene, locale } = show;
    if (url === '/style.css') return [{ 'content-type': 'text/css' }, STYLESHEET];
    if (Object.hasOwn(scripts, url))
      return [{ 'content-type': 'text/javascript; charset=utf-8' }, scripts[url]];
    if (url.startsWith('/files/')) return [{ 'content-type': 'image/png' }, PICTURE];
    if (url === '/form') return [{}, await renderer.answer({ scene })];
    if (url === '/saved') save(unpack(await textOf(request)));
    if (url !== '/') return [];
    if (method === 'GET') return wholePage('', locale, Object.keys(scripts));
    const body = await new Response(await buffer(request), { headers: request.headers }).formData();
    const form = await renderer.answer({ scene, body, save });
    return form === undefined ? [] : wholePage(form, locale, []);
  }
  const server = createServer((request, response) => {
    answer(request).then(
      ([headers, body]) => response.writeHead(body === undefined ? 204 : 200, headers).end(body),
      (error) => {
        show.faults.push(String(error.stack));
        response.writeHead(500).end();
      },
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** What a user can do with the form on a page. */
function userOf(page, renderer, show) {
  const control = (name) => page.locator(`[name="${name}"]`);
  const submit = page.locator('button[type=submit]').last();
  const settled = (act) => Promise.all([renderer.answer && page.waitForEvent('load'), act()]);
  return {
    page,
    control,
    submit,
    settled,
    /** Replaces a control's text by pressing keys. */
    async retype(name, text) {
      await control(name).press('Control+a');
      await page.keyboard.press('Backspace');
      await page.keyboard.type(text);
    },
    press: (name) => settled(() => page.getByRole('button', { name, exact: true }).first().click()),
    choose: (name, label) => renderer.choose?.(page, name, label) ?? control(name).selectOption({ label }),
    /** The record that is saved, by the button or by `act`. */
    async save(act = () => submit.click()) {
      const saved = once(show.events, 'saved', { signal: AbortSignal.timeout(PATIENCE) });
      const [[record]] = await Promise.all([saved, act()]);
      return record;
    },
    /** Tries to save, and waits for the refusal. */
    async fail() {
      await settled(() => submit.click());
      await page.locator('[aria-invalid=true]').first().waitFor();
    },
    /** The texts that a screen reader gives as a control's description. */
    notesOn: (name) =>
      control(name).evaluate((element) =>
        (element.getAttribute('aria-describedby') ?? '')
          .split(' ')
          .map((id) => document.getElementById(id)?.textContent ?? '')
          .join(' '),
      ),
  };
}

export const mountFromServer = (page) =>
  page.evaluate(async () => {
    document.querySelector('#app').innerHTML = await (await fetch('/form')).text();
  });

/**
 * Starts a server for a renderer, and a browser whose zone is neither the server's nor the form's. Forms replace each
 * other in one page, as loading a page costs the browser more than most tests do.
 */
export async function openStage(renderer) {
  const show = { events: new EventEmitter(), faults: [], locale: 'en' };
  const [server, browser] = await Promise.all([startServer(renderer, show), launchBrowser()]);
  const page = await browser.newPage({ timezoneId: 'America/Los_Angeles' });
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', (error) => show.faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && show.faults.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`Blocked: ${event.violatedDirective}`),
    ),
  );
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return {
    /** Errors and policy violations since it was last asked. */
    takeFaults: () => show.faults.splice(0),
    async open(schema, { record, locale, isSlow, width = 1000, colorScheme = 'light' } = {}) {
      Object.assign(show, { scene: packScene({ schema, record, locale, isSlow }), locale: locale ?? 'en' });
      if (page.viewportSize().width !== width) await page.setViewportSize({ width, height: 800 });
      await Promise.all([page.emulateMedia({ colorScheme }), page.mouse.move(0, 0)]);
      await page.evaluate(
        (lang) => void Object.assign(document.documentElement, { lang, scrollTop: 0 }),
        show.locale,
      );
      await (renderer.mount ?? mountFromServer)(page, show.scene);
      return userOf(page, renderer, show);
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
