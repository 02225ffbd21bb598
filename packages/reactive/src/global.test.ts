import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../../../test/support/browser.js';

const PAGE = '<!doctype html><script src="reactive.js"></script><script src="app.js"></script>';
const APP = `
  const told = (window.told = []);
  document.addEventListener('securitypolicyviolation', () => told.push('violation'));
  const schemas = [{ type: 'object', properties: { n: { type: 'integer', default: 0 } } }];
  for (const schema of [{ schemas }, OmniSchema.compile({ n: { type: 'Integer', default: 0 } })]) {
    const counter = new Model(schema);
    counter.pipeline(({ n }) => n).subscribe({ next: (n) => told.push(n), error: ([{ code }]) => told.push(code) });
    counter.model.n += 1;
    counter.model.n = 'two';
  }
  told.push(new Pipeline([{ type: 'string' }]).exec(['a', 1]), OmniSchema.Pipeline === Pipeline);`;

function buildBundle(): string {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-bundle-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'reactive.js');
  execFileSync(process.execPath, [fileURLToPath(new URL('../build.js', import.meta.url)), file]);
  return readFileSync(file, 'utf8');
}

test.skipIf(!chromiumPath)(
  'the single file works from a script tag, under a policy that forbids eval',
  async () => {
    const files = { '/': PAGE, '/reactive.js': buildBundle(), '/app.js': APP };
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      const contentType = pathname === '/' ? 'text/html' : 'text/javascript';
      return route.fulfill({
        body: files[pathname] ?? '',
        contentType,
        headers: { 'content-security-policy': "script-src 'self'" },
      });
    });
    await page.goto('http://localhost/');
    expect(await page.evaluate(() => window.told)).toEqual([1, 'type', 1, 'type', ['a'], true]);
  },
);
