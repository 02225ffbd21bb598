import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

export const SHOP = `import { compile, type Infer } from 'omnischema';
export const Customer = compile(
  { name: { type: 'FullName', required: true }, born: 'Date', balance: 'Currency', orders: [{ schema: 'Orders', db: { foreignKeyField: 'customer' } }] },
  'Customers',
);
export const Order = compile({ customer: { type: Customer, required: true }, total: 'Currency' }, 'Orders');
export type Order = Infer<typeof Order>;`;

/** A folder outside any project, holding `files`, and ways to run the built command in it. */
export function workspace(files) {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-cli-'));
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  afterAll(() => rmSync(folder, { recursive: true }));

  function start(line) {
    const child = spawn(process.execPath, [main, ...line.split(' ').filter(Boolean)], { cwd: folder });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
  }

  function run(line, input = '') {
    const { child, ended } = start(line);
    child.stdin.end(input);
    return ended;
  }
  return { folder, write, start, run };
}

export const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
