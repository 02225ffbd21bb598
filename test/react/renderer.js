import { expect } from 'vitest';
import { bundle } from './bundle.js';

// React's development build draws slowly. The scenes that are left to it have every kind of control between them.
const UNWATCHED = ['Profile', 'Invoice', 'Limits', 'Long'];
const isUnwatched = ({ schema }) => typeof schema !== 'string' || UNWATCHED.includes(schema);

/** The shared suite's adapter for the forms that `source` starts in the browser. */
export function reactRenderer(source) {
  const build = (mode) => bundle(source, { format: 'iife', define: { 'process.env.NODE_ENV': `"${mode}"` } });
  return {
    scripts: async () => ({
      '/production.js': await build('production'),
      '/development.js': await build('development'),
    }),
    mount: (page, scene) =>
      page.evaluate(
        ([mode, text]) => globalThis.builds[mode].mount(text),
        [isUnwatched(JSON.parse(scene)) ? 'production' : 'development', scene],
      ),
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });

export const focusedName = (page) =>
  page.evaluate(() => document.activeElement.name || document.activeElement.textContent);

/** Answers the call with this number, once the page has made it, and gives its first argument. */
export async function answer(page, index, outcome, how = 'resolve') {
  await page.waitForFunction((at) => globalThis.calls[at], index);
  return page.evaluate(
    ([at, verb, value]) => (globalThis.calls[at][verb](value), globalThis.calls[at].given[0]),
    [index, how, outcome],
  );
}
