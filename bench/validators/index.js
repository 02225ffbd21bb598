// ONLY=parse,flat narrows a run to some jobs, shapes, peers or contests (generating, interpreting, ahead).
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { outcome, printTable } from '../support/report.js';
import { SHAPES } from './shapes.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const NO_EVAL = ['--disallow-code-generation-from-strings'];
const CONTESTS = {
  generating: {
    title: 'With code generation',
    flags: [],
    libraries: ['omnischema', 'arktype', 'zod-compiled', 'ajv', 'typebox', 'joi'],
    targets: { check: 1, parse: 1, errors: 1, convert: 0.1 },
  },
  interpreting: {
    title: 'Without code generation',
    flags: NO_EVAL,
    libraries: ['omnischema', 'valibot', 'zod', 'arktype'],
    targets: { check: 1 / 1.5, parse: 1 / 1.5, errors: 1 / 1.5 },
  },
  ahead: {
    title: 'Generated ahead of time, without code generation',
    flags: NO_EVAL,
    libraries: ['omnischema-generated', 'valibot'],
    targets: { check: 0.25, parse: 0.25, errors: 0.25 },
  },
};

function chosen(names) {
  const named = names.filter((name) => process.env.ONLY?.split(',').includes(name));
  return named.length > 0 ? named : names;
}

async function startWorker(library, execArgv) {
  const worker = fork(new URL('worker.js', import.meta.url), [library], { execArgv });
  worker.on('exit', (status) => status && process.exit(status));
  await once(worker, 'message');
  return worker;
}

async function compare({ title, flags, libraries: [ours, ...peers], targets }) {
  const libraries = [ours, ...chosen(peers)];
  const workers = await Promise.all(libraries.map((library) => startWorker(library, flags)));
  const cases = chosen(Object.keys(targets)).flatMap((job) =>
    chosen(Object.keys(SHAPES)).map((shape) => ({ job, shape, best: [] })),
  );
  // Round 0 only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { job, shape, best } of cases) {
      for (const [index, worker] of workers.entries()) {
        worker.send({ shape, job, milliseconds: 25, isFirst: round === 0 });
        const [time] = await once(worker, 'message');
        if (round > 0 && time !== null) best[index] = Math.min(best[index] ?? Infinity, time);
      }
    }
  }
  for (const worker of workers) worker.disconnect();

  const rows = cases.map(({ job, shape, best }) => {
    const ratio = best[0] / Math.min(...best.slice(1).filter(Boolean));
    return [job, shape, ...libraries.map((_, index) => best[index]), ratio, outcome(ratio <= targets[job])];
  });
  printTable(
    `${title}, in ns per call`,
    ['Job', 'Shape', ...libraries, 'Ours ÷ fastest peer', 'Target'],
    rows,
  );
}

for (const name of chosen(Object.keys(CONTESTS))) await compare(CONTESTS[name]);
