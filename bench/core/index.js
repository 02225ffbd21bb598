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
const size = (job, program, peer, theirs) => ({
  job: `bundle: ${job}`,
  unit: 'kB',
  ours: bundleSize(program),
  peer,
  theirs,
  atMost: 1,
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
  size('a generated validator', PROGRAMS.generated, 'the budget', 4),
  size('a generated validator', PROGRAMS.generated, 'Zod Mini', bundleSize(PROGRAMS.zodMini)),
  size('a program that compiles and parses', PROGRAMS.parsing, 'Zod', bundleSize(PROGRAMS.zod)),
  size('only ValidationError', PROGRAMS.errorOnly, 'the budget', 1),
  ...(await measureScaling()),
]);
