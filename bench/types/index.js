import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { printRatios, race } from '../support/report.js';
import { drizzleProgram, ourProgram } from './programs.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SCHEMAS = 200;
const COMPILERS = {
  'TypeScript 5.9': [here('node_modules/typescript/bin/tsc')],
  'TypeScript 7': [here('../../node_modules/.bin/tsc'), '--singleThreaded'],
};

const folder = here(`output/${process.pid}`);
const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true, types: [] };
for (const [name, program] of Object.entries({ ours: ourProgram, theirs: drizzleProgram })) {
  mkdirSync(`${folder}/${name}`, { recursive: true });
  writeFileSync(`${folder}/${name}/program.ts`, program(SCHEMAS));
  writeFileSync(`${folder}/${name}/tsconfig.json`, JSON.stringify({ compilerOptions }));
}

try {
  const jobs = [];
  for (const [job, [tsc, ...flags]] of Object.entries(COMPILERS)) {
    const check = (name) => () =>
      execFileSync(tsc, ['-p', `${folder}/${name}`, ...flags], { stdio: 'inherit' });
    const times = await race({ ours: check('ours'), theirs: check('theirs') }, 2);
    jobs.push({ job, unit: 'ms', ...times, peer: 'Drizzle', atMost: 1 });
  }
  printRatios(`Type-checking ${SCHEMAS} linked schemas with ${5 * SCHEMAS} queries`, jobs);
} finally {
  rmSync(folder, { recursive: true });
}
