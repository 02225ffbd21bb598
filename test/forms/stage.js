import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { launchBrowser } from '../support/browser.js';
import { packScene, unpack } from './scenes.js';

/**
 * @typedef {object} Renderer What the suite needs to know of a way to draw forms.
 * @property {(request: Request) => string | Promise<string>} draw The HTML inside the page's `<main>`.
 * @property {() => Promise<Record<string, string>>} [scripts] JavaScript to serve, by path.
 * @property {boolean} [loadsPages] Every button loads a page, and nothing changes in between.
 * @property {(page: object, name: string, label: string) => Promise<void>} [choose] Picks from what is no `<select>`.
 *
 * @typedef {object} Request
 * @property {string} scene For `unpackScene`, here or in the browser.
 * @property {string} nonce Allows a `<style>` element.
 * @property {URLSearchParams} [body] What the page posted to itself.
 * @property {(record: unknown) => void} save Reports the saved record. A script posts `pack(record)` to /saved instead.
 */

const STYLESHEET = `${readFileSync(new URL('../../packages/html/style.css', import.meta.url))}
  html { color-scheme: light dark; background: light-dark(#fff, #121212); }`;
const PATIENCE = 60_000;

function policy(nonce) {
  return `default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; style-src 'self' 'nonce-${nonce}'; form-action 'self'`;
}

async function startServer(renderer, show) {
  const scripts = (await renderer.scripts?.()) ?? {};
  async function answer(request) {
    const { url, method } = request;
    if (url === '/style.css') return [{ 'content-type': 'text/css' }, STYLESHEET];
    if (Object.hasOwn(scripts, url))
      return [{ 'content-type': 'text/javascript; charset=utf-8' }, scripts[url]];
    const posted = method === 'POST' ? await textOf(request) : undefined;
    const save = (record) => show.events.emit('saved', record);
    if (url === '/saved') save(unpack(posted));
    if (url !== '/') return [{}, ''];
    const nonce = randomUUID();
    const body = posted === undefined ? undefined : new URLSearchParams(posted);
    const main = await renderer.draw({ scene: show.scene, nonce, body, save });
    const head = `<meta name="viewport" content="width=device-width"><title>Form</title><link rel="stylesheet" href="/style.css">`;
    return [
      { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy(nonce) },
      `<!doctype html><html lang="${show.locale}">${head}<main><h1>Form</h1>${main}</main></html>`,
    ];
  }
  const server = createServer((request, response) => {
    answer(request).then(
      ([headers, body]) => response.writeHead(200, headers).end(body),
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
  const settled = (act) => Promise.all([renderer.loadsPages && page.waitForEvent('load'), act()]);
  return {
    page,
    control,
    submit,
    settled,
    press: (name) => settled(() => page.getByRole('button', { name, exact: true }).first().click()),
    choose: (name, label) => renderer.choose?.(page, name, label) ?? control(name).selectOption({ label }),
    /** The record that is saved, by the button or by `act`. */
    async save(act = () => submit.click()) {
      const saved = once(show.events, 'saved', { signal: AbortSignal.timeout(PATIENCE) });
      const [[record]] = await Promise.all([saved, settled(act)]);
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

/** Starts a server for a renderer, and a browser whose zone is neither the server's nor the form's. */
export async function openStage(renderer) {
  const show = { events: new EventEmitter(), faults: [] };
  const server = await startServer(renderer, show);
  // With this, the page's language stands in for the browser's, of which Debian's build knows only English.
  const browser = await launchBrowser(['--enable-blink-features=LangAttributeAwareFormControlUI']);
  const page = await browser.newPage({ timezoneId: 'America/Los_Angeles' });
  page.setDefaultTimeout(PATIENCE);
  page.on('pageerror', (error) => show.faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && show.faults.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`Blocked: ${event.violatedDirective}`),
    ),
  );
  return {
    /** Errors and policy violations since it was last asked. */
    takeFaults: () => show.faults.splice(0),
    async open(schema, { record, locale, width = 1000, colorScheme = 'light' } = {}) {
      Object.assign(show, { scene: packScene({ schema, record, locale }), locale: locale ?? 'en' });
      await Promise.all([page.setViewportSize({ width, height: 800 }), page.emulateMedia({ colorScheme })]);
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      const user = userOf(page, renderer, show);
      await user.submit.waitFor();
      return user;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
