// Imported JSON Schemas beside Ajv: checking good and bad values, and getting ready to check.
import assert from 'node:assert/strict';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { fromJsonSchema } from 'omnischema/json-schema';
import { printRatios, printTable, race } from '../support/report.js';
import { CASES } from './cases.js';

const ROUND_MS = 40;
const IMPORTS = 5;
const createAjv = ({ $schema }) => addFormats(new ($schema ? Ajv2020 : Ajv)({ strict: false }));

/** A loop of its own for each contender, as one call site shared by all would slow them all alike. */
function loopOver(values, check, expected) {
  const source = `// ${Math.random()}
    return (repeats) => {
      for (let repeat = 0; repeat < repeats; repeat++)
        for (const value of values) if (check(value) !== ${expected}) throw new Error('Wrong verdict');
    };`;
  // oxlint-disable-next-line typescript/no-implied-eval
  return new Function('values', 'check', source)(values, check);
}

async function timeChecks(job, values, expected, ours, theirs, atMost) {
  const loops = { ours: loopOver(values, ours, expected), theirs: loopOver(values, theirs, expected) };
  const trial = await race({ theirs: () => loops.theirs(10) }, 3);
  const repeats = Math.ceil((10 * ROUND_MS) / trial.theirs);
  const best = await race({ ours: () => loops.ours(repeats), theirs: () => loops.theirs(repeats) }, 9);
  const each = (ms) => (ms * 1e6) / repeats / values.length;
  return { job, unit: 'ns', ours: each(best.ours), peer: 'Ajv', theirs: each(best.theirs), atMost };
}

/** Importing is lazy, so the first check is timed with it. Ajv's instance is warm, and made outside the timing. */
async function timeImport({ name, schema, goodValues: [value] }) {
  const ajv = createAjv(schema);
  const setUp = () =>
    Array.from({ length: IMPORTS }, () => ({ ...structuredClone(schema), title: `T${Math.random()}` }));
  const best = await race({
    ours: { setUp, run: (copies) => assert(copies.every((copy) => fromJsonSchema(copy).is(value))) },
    theirs: { setUp, run: (copies) => assert(copies.every((copy) => ajv.compile(copy)(value))) },
  });
  return {
    job: `import and first check: ${name}`,
    unit: 'ms',
    ours: best.ours / IMPORTS,
    peer: 'Ajv',
    theirs: best.theirs / IMPORTS,
    atMost: 1,
  };
}

const jobs = [];
const parses = [];
for (const { name, schema, goodValues, badValues } of CASES) {
  const { is, safeParse } = fromJsonSchema(schema);
  const validate = createAjv(schema).compile(schema);
  jobs.push(await timeChecks(`is, good: ${name}`, goodValues, true, is, validate, 1.2));
  jobs.push(await timeChecks(`is, bad: ${name}`, badValues, false, is, validate, 1.2));
  const { ours, theirs } = await timeChecks(
    name,
    goodValues,
    true,
    (value) => safeParse(value).success,
    validate,
  );
  parses.push([name, ours, theirs, ours / theirs]);
}
for (const each of CASES) jobs.push(await timeImport(each));
printRatios('Imported JSON Schema', jobs);
printTable(
  'safeParse, which also builds a copy, beside a bare check',
  ['Good values', 'safeParse, ns', 'Ajv, ns', 'Ratio'],
  parses,
);
