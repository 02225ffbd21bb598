import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printRatios } from '../support/report.js';
import { bundleSize, PROGRAMS } from './bundle-size.js';
import { countInstantiations } from './instantiations.js';
import { measureScaling } from './scaling.js';

const startUps = { omnischema: [], zod: [] };
for (let round = 0; round < 9; round++) {
  for (const [library, runs] of Object.entries(startUps)) {
    runs.push(
      JSON.parse(
        execFileSync(process.execPath, [fileURLToPath(new URL('start-up.js', import.meta.url)), library]),
      ),
    );
  }
}
const startUp = (job, key) => {
  const [ours, theirs] = Object.values(startUps).map((runs) => Math.min(...runs.map((run) => run[key])));
  return { job, unit: 'ms', ours, peer: 'Zod', theirs, atMost: 1 };
};

const [ours, theirs] = countInstantiations();
const zodSize = bundleSize(PROGRAMS.compiledZod);
const size = (job, program) => ({
  job,
  unit: 'kB',
  ours: bundleSize(program),
  peer: 'Zod with z.compile',
  theirs: zodSize,
  atMost: 20 / zodSize,
});

printRatios('The core', [
  startUp('import', 'importing'),
  startUp('define 200 schemas and use each once', 'defining'),
  {
    job: 'type-check 200 schemas of 20 fields',
    unit: 'instantiations',
    ours,
    peer: 'Zod',
    theirs,
    atMost: 1,
  },
  size('bundle of a program that parses', PROGRAMS.parsing),
  size('bundle of every export', PROGRAMS.everything),
  ...(await measureScaling()),
]);
