// Runs every benchmark, or those named: npm run bench -- validators faker
// With --check, the exit status is 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeMachine } from './support/report.js';

const entryOf = (name) => fileURLToPath(new URL(`${name}/index.js`, import.meta.url));
const available = readdirSync(new URL('.', import.meta.url)).filter((name) => existsSync(entryOf(name)));
const names = process.argv.slice(2).filter((word) => word !== '--check');
const chosen = names.length > 0 ? names : available;
const env = { ...process.env, ...(process.argv.includes('--check') && { BENCH_CHECK: '1' }) };

const unknown = chosen.find((name) => !available.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

console.log(describeMachine());
for (const name of chosen) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', entryOf(name)], { stdio: 'inherit', env });
  if (status !== 0) process.exitCode = 1;
}
