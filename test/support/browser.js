import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { findPart } from './parts.js';

/** Undefined on a machine without Chromium: use `describe.skipIf(!chromiumPath)`. */
export const chromiumPath = findPart('chromium');

export function launchBrowser(moreArgs = []) {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-background-networking',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
      ...moreArgs,
    ],
  });
}

/** What axe finds on a page against WCAG 2.2 AA, one line for each. It works under any content security policy. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) {
    await page.evaluate(createRequire(import.meta.url)('axe-core').source);
  }
  const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
  const { violations } = await page.evaluate(
    (values) => globalThis.axe.run({ runOnly: { type: 'tag', values } }),
    tags,
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
