// Builds and starts a real Next.js application that has no configuration, under both bundlers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { chromiumPath, launchBrowser } from '../support/browser.js';
import { freePort } from '../support/mongod.js';
import { SERVERS, useServers } from './databases.js';
import { addApp, cleanEnv, INSTALL_TIME, run, useScratch } from './projects.js';

const { createProject, createTarball } = useScratch();
const PACKAGES = [
  'next@16',
  'react@19',
  'react-dom@19',
  'joi@18',
  '@faker-js/faker@10',
  'mongoose@9',
  'kysely@0.28',
  'pg@8',
];
const NEXT = 'node_modules/next/dist/bin/next';
const QUIET = { NEXT_TELEMETRY_DISABLED: '1' };

let project;
beforeAll(async () => {
  project = await createProject('next', [await createTarball(), ...PACKAGES]);
  addApp(project, 'next');
}, INSTALL_TIME);

async function start(databaseUrl) {
  const port = await freePort();
  const env = { ...cleanEnv, ...QUIET, DATABASE_URL: databaseUrl };
  const options = { cwd: project, env, stdio: ['ignore', 'ignore', 'inherit'] };
  const server = spawn(process.execPath, [NEXT, 'start', '-H', '127.0.0.1', '-p', String(port)], options);
  const exited = once(server, 'exit');
  onTestFinished(() => {
    server.kill('SIGKILL');
    return exited;
  });
  const origin = `http://127.0.0.1:${port}`;
  await vi.waitFor(() => fetch(origin), { timeout: 60_000, interval: 200 });
  return origin;
}

function addAda(origin) {
  const body = JSON.stringify({ name: 'Ada Lovelace', email: 'ada@example.com' });
  return fetch(`${origin}/office/api/Contacts`, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json' },
  });
}

describe.each(['turbopack', 'webpack'])('built with %s', (bundler) => {
  const urls = useServers();
  beforeAll(async () => {
    rmSync(join(project, '.next'), { recursive: true, force: true });
    const log = await run(project, process.execPath, [NEXT, 'build', `--${bundler}`], QUIET);
    if (!log.includes('Compiled successfully')) throw new Error(`The build has warnings:\n${log}`);
  }, INSTALL_TIME);

  test('it serves the API, the admin, the form and mocks', async () => {
    const origin = await start('nedb://memory');
    const text = async (path) => (await fetch(origin + path)).text();
    expect([(await addAda(origin)).status, (await addAda(origin)).status]).toEqual([201, 422]);
    expect(await text('/office/admin/Contacts')).toContain('Ada Lovelace');
    expect(await text('/office/admin/style.css')).toMatch(/^[^<].*\{/s);
    expect(JSON.parse(await text('/office/api/openapi.json')).servers).toEqual([{ url: '/office' }]);
    expect(await text('/')).toMatch(/<input[^>]* name="email"/);
    expect(JSON.parse(await text('/mock'))).toEqual({
      value: expect.objectContaining({ name: expect.any(String) }),
    });
  });

  for (const { name, isInstalled } of SERVERS) {
    test.skipIf(!isInstalled)(`it stores records in ${name}`, async () => {
      const origin = await start(urls[name]);
      expect([(await addAda(origin)).status, (await addAda(origin)).status]).toEqual([201, 422]);
    });
  }

  test.skipIf(!chromiumPath)('a form saves through a server action, and shows its refusal', async () => {
    const origin = await start('nedb://memory');
    await addAda(origin);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(origin, { waitUntil: 'networkidle' });
    await page.getByRole('textbox', { name: 'Name' }).pressSequentially('Grace Hopper');
    const email = page.getByRole('textbox', { name: 'Email' });
    await email.pressSequentially('ada@example.com');
    await email.press('Enter');
    await page.getByText('Email is already in use.').first().waitFor();
    await email.fill('grace@example.com');
    await email.press('Enter');
    const stored = async () =>
      (await (await fetch(`${origin}/office/api/Contacts?email=grace@example.com`)).json()).items;
    await expect.poll(stored, { timeout: 60_000 }).toMatchObject([{ name: 'Grace Hopper', initial: 'G' }]);
  });
});
