import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../../test/support/browser.js';

const root = fileURLToPath(new URL('.', import.meta.url));

test('the example type-checks', () => {
  const tsc = join(root, '../../node_modules/typescript/bin/tsc');
  expect(execFileSync(process.execPath, [tsc, '-p', root], { encoding: 'utf8' })).toBe('');
});

test.skipIf(!chromiumPath)('the built example edits an invoice and signs up', async ({ onTestFinished }) => {
  const outDir = mkdtempSync(join(tmpdir(), 'omnischema-example-'));
  onTestFinished(() => rmSync(outDir, { recursive: true }));
  const config = { root, logLevel: 'error', build: { outDir }, preview: { host: '127.0.0.1', port: 0 } };
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ baseURL: server.resolvedUrls.local[0] });

  await page.goto('?mui-invoice');
  await page.fill('[name=customer]', 'oak');
  await page.getByRole('option', { name: 'Oak & Iron' }).click();
  await page.fill('[name="lines.1.quantity"]', '20');
  await page.getByRole('button', { name: 'Save invoice' }).click();
  await page.getByText('Everything is saved.').waitFor();
  expect(JSON.parse(await page.locator('pre').textContent())).toMatchObject({
    customer: 'customer-6',
    total: 555,
  });

  await page.goto('?sign-up');
  const typed = {
    firstName: 'Ada',
    lastName: 'King',
    email: 'ada@example.com',
    password: 'long enough',
    repeated: 'long enough',
  };
  for (const [name, text] of Object.entries(typed)) await page.fill(`[name=${name}]`, text);
  await page.getByLabel('Terms of service').check();
  await page.getByRole('button', { name: 'Create account' }).click();
  expect(await page.getByRole('status').textContent()).toBe('Welcome, Ada.');
});
