// Follows docs/tutorial.md in an empty folder, with the packed package in place of the git URL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freePort } from '../support/free-port.js';
import { cleanEnv, INSTALL_TIME, root, run, useScratch } from './projects.js';

const { scratch, createTarball } = useScratch();
const project = join(scratch, 'tutorial');
const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', NO_COLOR: '1' };

const post = async (url, fields) =>
  (await fetch(url, { method: 'POST', body: new URLSearchParams(fields) })).text();

/** What the reader does while each of the two servers runs. */
const VISITS = {
  async 'server.ts'(url) {
    expect(await (await fetch(url)).text()).toMatch(/<input[^>]* name="email"/);
    expect(await post(url, { name: 'Twin', email: 'ada@example.com' })).toMatch(
      /Email is already in use.*value="Twin"/s,
    );
    expect(await post(url, { name: 'Zeno Zuse', email: 'zeno@example.com' })).toBe('Saved zeno@example.com.');
  },
  async studio(url) {
    expect(await (await fetch(url)).text()).toContain('Zeno Zuse');
  },
};

async function visit(command, url, look) {
  // Its own process group, so that the signal reaches npx and the server alike, as Ctrl+C does.
  const options = { cwd: project, env: { ...cleanEnv, ...env }, shell: true, detached: true };
  const server = spawn(command, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  server.stdout.resume();
  try {
    await vi.waitFor(() => fetch(url), { timeout: 60_000, interval: 200 });
    await look(url);
  } finally {
    process.kill(-Number(server.pid), 'SIGINT');
    await closed;
  }
}

/** A block that begins "// name" is that file, and one that begins "// in name" replaces the stub in that file. */
function write(code) {
  const [, isPart, name] = /^\/\/ (in )?(\S+)/.exec(code);
  const path = join(project, name);
  writeFileSync(path, isPart ? readFileSync(path, 'utf8').replace(/\/\/ \w+: \(old\).*/, () => code) : code);
}

test('the tutorial works as it is written', { timeout: INSTALL_TIME }, async () => {
  mkdirSync(project);
  const tutorial = readFileSync(join(root, 'docs/tutorial.md'), 'utf8')
    .replace('git+<url>', await createTarball())
    .replaceAll('3000', await freePort());
  let output;
  let outputsChecked = 0;
  for (const { 1: kind, 2: code, index } of tutorial.matchAll(/^```(\w+)[^\n]*\n(.*?)^```/gms)) {
    const server = Object.keys(VISITS).find((name) => kind === 'sh' && code.includes(name));
    if (server) await visit(code, /<(http:.+?)>/.exec(tutorial.slice(index))[1], VISITS[server]);
    else if (kind === 'sh') output = await run(project, 'sh', ['-ec', code], env);
    else if (kind === 'ts') write(code);
    else {
      expect(output).toContain(code);
      outputsChecked++;
    }
  }
  expect(outputsChecked).toBe(4);

  // fill.ts and server.ts were written for the first schema.
  const files = ['validate.ts', 'mocks.ts', 'list.ts', 'migrations/0002-split-name.ts'];
  const flags = ['--ignoreConfig', '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
  expect(await run(project, join(root, 'node_modules/.bin/tsc'), [...flags, ...files])).toBe('');
});
