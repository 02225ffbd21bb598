// Two server processes share one database. A proxy sends each request to the other process than the one before.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { accessibilityFaults, chromiumPath, launchBrowser } from '../../test/support/browser.js';
import { mongodPath, startReplicaSet } from '../../test/support/mongod.js';
import { postgresPath, startPostgres } from '../../test/support/postgres.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function startApp(env) {
  const child = spawn(process.execPath, [here('node_modules/jiti/lib/jiti-cli.mjs'), here('src/main.ts')], {
    env: { ...process.env, NODE_ENV: 'development', PORT: '0', SESSION_SECRET: 's'.repeat(32), ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  onTestFinished(() => child.kill('SIGKILL') && closed);
  for await (const line of createInterface({ input: child.stdout }))
    if (line.startsWith('Invoicing is at')) return line.split(' ').at(-1);
  throw new Error('The application did not start.');
}

async function startProxy(targets) {
  let turn = 0;
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const relay = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.rawHeaders));
    const sent = request(targets[turn++ % targets.length] + url, { method, headers }, relay);
    incoming.pipe(sent.on('error', () => outgoing.destroy()));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}`;
}

async function signIn(browser, baseURL, email) {
  const page = await browser.newPage({ baseURL });
  await page.goto('/admin');
  await page.getByLabel('Email').pressSequentially(email);
  for (const password of ['wrong', 'analytical engine']) {
    await page.getByLabel('Password').pressSequentially(password);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    if (password === 'wrong') await page.getByText('The email or the password is wrong.').first().waitFor();
  }
  await page.getByRole('table', { name: 'Revenue' }).waitFor();
  return page;
}

async function pick(page, name, text) {
  await page.getByRole('combobox', { name }).pressSequentially(text);
  await page.getByRole('option', { name: text }).first().click();
}

async function writeInvoice(page, customer) {
  await pick(page, 'Customer', customer);
  await page.getByRole('textbox', { name: 'Due' }).fill('2001-01-01');
  await pick(page, 'Product', 'Lever');
  await page.getByLabel('Quantity').pressSequentially('3');
  await page.getByLabel('Price').pressSequentially('45');
  await page
    .getByLabel('Signed order')
    .setInputFiles({ name: 'order.pdf', mimeType: 'text/plain', buffer: Buffer.from('%PDF-1.7') });
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Due must not be before the date.').first().waitFor();
  await page.getByRole('textbox', { name: 'Due' }).fill('2101-01-01');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('link', { name: 'Invoice 19 is saved as a draft.' }).click();
}

async function walkThrough(url) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const json = async (page, path) => (await page.request.get(path)).json();
  const seller = await signIn(browser, url, 'seller@example.com');
  expect(await accessibilityFaults(seller)).toEqual([]);

  await writeInvoice(seller, (await json(seller, '/api/Customer')).items[0].name);
  await seller.getByRole('button', { name: 'Post invoice' }).click();
  await expect
    .poll(async () => (await json(seller, '/api/Invoice?number=19')).items[0].status)
    .toBe('issued');
  const [invoice] = (await json(seller, '/api/Invoice?number=19')).items;
  expect(invoice).toMatchObject({ total: 135, order: { type: 'application/pdf' } });
  expect(
    (await seller.request.patch(`/api/Invoice/${invoice.id}`, { data: { due: '2102-01-01' } })).status(),
  ).toBe(403);
  const download = await seller
    .getByRole('link', { name: /order\.pdf/ })
    .first()
    .getAttribute('href');
  expect(await (await seller.request.get(download)).text()).toBe('%PDF-1.7');

  const owner = await signIn(browser, url, 'owner@example.com');
  const lever = async (page) => (await json(page, '/api/Product?name=Lever')).items[0];
  expect([await lever(seller), await lever(owner)].map(({ stock, cost }) => [stock, cost])).toEqual([
    [97, undefined],
    [97, 22],
  ]);
  expect([(await json(seller, '/api/Invoice')).total, (await json(owner, '/api/Invoice')).total]).toEqual([
    10, 19,
  ]);
  await owner.goto(`/admin/Invoice/${invoice.id}`);
  await owner.getByRole('link', { name: 'History' }).click();
  await owner.getByText('Sam').first().waitFor();

  await owner.goto('/');
  await owner.getByRole('button', { name: 'Sign out' }).click();
  await owner.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect((await owner.request.get('/api/Invoice', { maxRedirects: 0 })).ok()).toBe(false);
}

test.skipIf(!chromiumPath)('it starts with no setting, on the embedded store', async () =>
  walkThrough(await startApp({})),
);

for (const [name, isInstalled, start, database] of [
  ['PostgreSQL', postgresPath, startPostgres, (url) => url],
  ['MongoDB', mongodPath, () => startReplicaSet(1), (url) => url.replace('/?', '/invoicing?')],
]) {
  test.skipIf(!chromiumPath || !isInstalled)(`two processes serve it from ${name}`, async () => {
    const server = await start();
    const FILES = mkdtempSync(join(tmpdir(), 'omnischema-invoicing-'));
    onTestFinished(() => server.stop().then(() => rmSync(FILES, { recursive: true })));
    const env = { DATABASE_URL: database(server.url), FILES };
    await walkThrough(await startProxy([await startApp(env), await startApp(env)]));
  });
}
