// Runs every benchmark, or those named: npm run bench -- validators faker
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeMachine } from './support/report.js';

const entryOf = (name) => fileURLToPath(new URL(`${name}/index.js`, import.meta.url));
const available = readdirSync(new URL('.', import.meta.url)).filter((name) => existsSync(entryOf(name)));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;

const unknown = chosen.find((name) => !available.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

console.log(describeMachine());
for (const name of chosen) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', entryOf(name)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
