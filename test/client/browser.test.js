import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { createRegistry } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../support/browser.js';
import { defineSchemas } from './schemas.js';
import { startServer } from './serve.js';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

describe.skipIf(!chromiumPath)('in Chromium', () => {
  const { Customer, Invoice } = defineSchemas(createRegistry().compile);
  let server, browser, page, acme;

  beforeAll(async () => {
    server = await startServer();
    const { store, app } = await server.open([Customer, Invoice], { files: memoryStorage() });
    acme = await store.collection(Customer).create({ name: 'Acme' });
    await store.collection(Invoice).create({ code: 'A-1' });
    // With no polyfills, this fails if the client imports any server code.
    const { outputFiles } = await build({
      entryPoints: [beside('page.jsx')],
      bundle: true,
      write: false,
      jsx: 'automatic',
      nodePaths: [beside('../../packages/react/node_modules')],
    });
    app.get('/', (hono) => hono.html('<!doctype html><main></main><script src="/page.js"></script>'));
    app.get('/page.js', (hono) => hono.body(outputFiles[0].text, 200, { 'content-type': 'text/javascript' }));
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.goto(server.url);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  test('a form picks a reference, shows a 422 at its field, and then saves', async () => {
    const code = page.getByLabel('Code');
    await code.pressSequentially('A-1');
    await page.getByRole('combobox', { name: 'Customer' }).pressSequentially('acm');
    await page.getByRole('option', { name: 'Acme' }).click();
    await code.press('Enter');
    await page.locator('[name=code][aria-invalid=true]').waitFor();
    const described = (input) => document.getElementById(input.getAttribute('aria-describedby')).textContent;
    expect(await code.evaluate(described)).toMatch(/already in use/);
    await code.pressSequentially('2');
    await code.press('Enter');
    await page.waitForFunction(() => globalThis.saved);
    expect(await page.evaluate(() => globalThis.saved)).toMatchObject({
      customer: acme.id,
      due: new Date('2025-03-31'),
    });
  });

  test('an uploaded page or drawing never runs on the site', async () => {
    const script = '<script>localStorage.ran = "yes"</script>';
    const contents = [`<!doctype html>${script}`, `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`];
    const urls = await page.evaluate(async (texts) => {
      const papers = texts.map((text) => new File([text], 'a.html', { type: 'text/html' }));
      const { id } = await globalThis.invoices.create({ papers });
      return texts.map((_, index) => globalThis.invoices.fileUrl(id, `papers.${index}`));
    }, contents);
    for (const url of urls) {
      const download = page.waitForEvent('download');
      await page.evaluate((href) => void (location.href = href), url);
      expect((await download).suggestedFilename()).toBe('a.html');
    }
    expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
  });
});
