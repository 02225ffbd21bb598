import { createApp, serve } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { expect, onTestFinished } from 'vitest';

/** Two apps on one store, which take requests in turn as the processes behind a load balancer do. */
export async function serveAdmin(schemas, { admin, storeOptions } = {}) {
  const store = await openNedbStore('nedb://memory', schemas, storeOptions);
  const errors = [];
  const state = { isDown: false, turn: 0, onPost: undefined };
  const options = {
    schemas,
    admin,
    store: () => (state.isDown ? Promise.reject(new Error('The database is down.')) : store),
    authorize: () => true,
    onError: (error) => state.isDown || errors.push(error),
  };
  const apps = [createApp(options), createApp(options)];
  const fetch = async (request) => {
    const answer = await apps[state.turn++ % apps.length].fetch(request);
    if (request.method === 'POST') await state.onPost?.();
    return answer;
  };
  const server = await serve({ fetch }, { port: 0 });
  return {
    url: server.url,
    store,
    setDown: (isDown) => (state.isDown = isDown),
    /** Withholds the answer to the next post, as a slow network does, until another post has been handled. */
    holdAnswer() {
      return new Promise((handled) => {
        state.onPost = () =>
          new Promise((release) => {
            state.onPost = () => {
              state.onPost = undefined;
              release();
            };
            handled();
          });
      });
    },
    close: async () => {
      await server.close();
      await store.close();
      expect(errors).toEqual([]);
    },
  };
}

/** A person at a Playwright page, who uses real keys and a real mouse. */
export function personAt(page, server) {
  const control = (name) => page.locator(`[name="${name}"]:not([type=hidden])`);
  const named = (role, name) => page.getByRole(role, { name, exact: true }).first();
  const leaving = (act) => Promise.all([page.waitForEvent('load'), act()]);
  const target = (button) => (typeof button === 'string' ? named('button', button) : button);
  return {
    page,
    control,
    value: (name) => control(name).inputValue(),
    text: () => page.locator('main').innerText(),
    names: () => page.locator('tbody th').allInnerTexts(),
    press: (button) => leaving(() => target(button).click()),
    follow: (name) => leaving(() => named('link', name).click()),
    enter: (name) => leaving(() => control(name).press('Enter')),
    back: () => page.goBack(),
    /** Replaces what a box holds. */
    type: async (name, text) => {
      await control(name).press('ControlOrMeta+a');
      await (text === '' ? page.keyboard.press('Delete') : page.keyboard.type(text));
    },
    /** The second click comes when the server has dealt with the first, and before its answer is back. */
    doubleClick: async (button) => {
      await target(button).scrollIntoViewIfNeeded();
      const { x, y, width, height } = await target(button).boundingBox();
      const click = () => page.mouse.click(x + width / 2, y + height / 2);
      await Promise.all([server.holdAnswer(), click()]);
      await leaving(click);
    },
    attach: (content, name = 'rows.csv') =>
      page.setInputFiles('[name=file]', { name, mimeType: 'text/csv', buffer: Buffer.from(content) }),
  };
}

/** A running admin and a page on it, with scripts off. Whatever the security policy blocks fails the test. */
export async function openDesk(browser, schemas, { admin, storeOptions, ...pageOptions } = {}) {
  const server = await serveAdmin(schemas, { admin, storeOptions });
  const page = await browser.newPage({ javaScriptEnabled: false, baseURL: server.url, ...pageOptions });
  const violations = [];
  page.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && violations.push(message.text()),
  );
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(violations).toEqual([]);
  });
  return { ...server, ...personAt(page, server) };
}
