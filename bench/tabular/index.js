// Checks a million CSV rows of eight fields, beside CSV parsers that only cut them into records of text.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { outcome, printRatios, printTable } from '../support/report.js';

const ROWS = Number(process.env.ROWS ?? 1_000_000);
const CITIES = ['Lisbon', 'São Paulo', 'Zürich', '"Washington, D.C."'];

function rowAt(index) {
  const born = `${1950 + (index % 50)}-0${1 + (index % 9)}-${10 + (index % 18)}`;
  const note = index % 3 ? '' : 'Prefers to be called in the morning';
  const balance = ((index % 90_000) / 100).toFixed(2);
  return `Person ${index},person${index}@example.com,${born},${balance},${18 + (index % 70)},${index % 2 === 0},${CITIES[index % 4]},${note}\n`;
}

function readOnce(name, file) {
  const script = fileURLToPath(new URL('contenders.js', import.meta.url));
  const run = JSON.parse(execFileSync(process.execPath, [script, name, file]));
  if (run.rows !== ROWS) throw new Error(`${name} did not read ${ROWS} good rows.`);
  return run;
}

/** The readers take turns, so that a slow spell of the machine does not fall on one alone. */
function measure(names, file, rounds) {
  const runs = Array.from({ length: rounds }, () => names.map((name) => readOnce(name, file)));
  return names.map((_, index) => ({
    seconds: Math.min(...runs.map((round) => round[index].seconds)),
    megabytes: Math.max(...runs.map((round) => round[index].megabytes)),
  }));
}

const folder = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
try {
  const file = join(folder, 'people.csv');
  appendFileSync(file, 'name,email,born,balance,age,active,city,note\n');
  for (let start = 0; start < ROWS; start += 10_000) {
    const length = Math.min(10_000, ROWS - start);
    appendFileSync(file, Array.from({ length }, (_, index) => rowAt(start + index)).join(''));
  }
  const [ours, papa] = measure(['omnischema', 'papaparse'], file, 5);
  const job = {
    job: `Read and check ${ROWS.toLocaleString('en')} rows`,
    unit: 's of CPU',
    ours: ours.seconds,
    atMost: 2,
  };
  printRatios('Tables', [
    { ...job, peer: 'Papa Parse alone', theirs: papa.seconds },
    { ...job, peer: 'csv-parse alone', theirs: readOnce('csv-parse', file).seconds },
  ]);
  const verdict = `under 200: ${outcome(ours.megabytes < 200)}`;
  printTable('Memory while reading', ['Peak of the process, MB', 'Target'], [[ours.megabytes, verdict]]);
} finally {
  rmSync(folder, { recursive: true });
}
