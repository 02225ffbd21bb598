import { fork } from 'node:child_process';
import { once } from 'node:events';
import { printTable } from '../support/report.js';
import { SHAPES } from './shapes.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const FIELDS = [
  {
    title: 'With code generation',
    flags: [],
    libraries: ['omnischema', 'arktype', 'zod-compiled', 'ajv', 'joi'],
    targets: { check: 1, parse: 1, errors: 1, convert: 0.1 },
  },
  {
    title: 'Without code generation',
    flags: ['--disallow-code-generation-from-strings'],
    libraries: ['omnischema', 'valibot', 'zod', 'arktype'],
    targets: { check: 1 / 1.5, parse: 1 / 1.5, errors: 1 / 1.5 },
  },
];

async function startWorker(library, execArgv) {
  const worker = fork(new URL('worker.js', import.meta.url), [library], { execArgv });
  worker.on('exit', (status) => status && process.exit(status));
  await once(worker, 'message');
  return worker;
}

async function compare({ title, flags, libraries, targets }) {
  const workers = await Promise.all(libraries.map((library) => startWorker(library, flags)));
  const cases = Object.keys(targets).flatMap((job) =>
    Object.keys(SHAPES).map((shape) => ({ job, shape, best: [] })),
  );
  // Round 0 only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { job, shape, best } of cases) {
      for (const [index, worker] of workers.entries()) {
        worker.send({ shape, job, slices: round === 0 ? 60 : 25 });
        const [time] = await once(worker, 'message');
        if (round > 0 && time !== null) best[index] = Math.min(best[index] ?? Infinity, time);
      }
    }
  }
  for (const worker of workers) worker.disconnect();

  const rows = cases.map(({ job, shape, best }) => {
    const ratio = best[0] / Math.min(...best.slice(1).filter(Boolean));
    return [
      job,
      shape,
      ...libraries.map((_, index) => best[index]),
      ratio,
      ratio <= targets[job] ? 'met' : 'missed',
    ];
  });
  printTable(
    `${title}, in ns per call`,
    ['Job', 'Shape', ...libraries, 'Ours ÷ fastest peer', 'Target'],
    rows,
  );
}

for (const field of FIELDS) await compare(field);
