import { cpus } from 'node:os';

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/**
 * Times each contender in interleaved rounds, after one round to warm up, and gives the least milliseconds of
 * each: whatever else the machine does can only add to a round. A contender is a function, or `{ setUp, run }`,
 * whose `setUp` is not timed and hands its result to `run`.
 */
export async function race(contenders, rounds = 7) {
  const best = {};
  for (let round = 0; round <= rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      const prepared = await contender.setUp?.();
      const start = performance.now();
      await (contender.run ?? contender)(prepared);
      if (round > 0) best[name] = Math.min(best[name] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}

export function figure(number) {
  return number.toLocaleString(
    'en',
    number >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

/** A Markdown table. Numbers are rounded, and missing cells stay blank. */
export function printTable(title, header, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : (cell ?? ''))).join(' | ')} |`;
  console.log(
    [`\n### ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

/** The word for a target's outcome. Under `--check`, a miss also makes the benchmark fail. */
export function outcome(isMet) {
  if (!isMet && process.env.BENCH_CHECK) process.exitCode = 1;
  return isMet ? 'met' : 'missed';
}

/** One row for each job: `{ job, unit, ours, peer, theirs, atMost }`, where `atMost` is the target for ours ÷ theirs. */
export function printRatios(title, jobs) {
  printTable(
    title,
    ['Job', 'OmniSchema', 'Compared with', 'Ratio', 'Target'],
    jobs.map(({ job, unit, ours, peer, theirs, atMost }) => [
      job,
      `${figure(ours)} ${unit}`,
      `${peer}: ${figure(theirs)} ${unit}`,
      ours / theirs,
      `at most ${figure(atMost)}: ${outcome(ours / theirs <= atMost)}`,
    ]),
  );
}

export function describeMachine() {
  return `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`;
}
