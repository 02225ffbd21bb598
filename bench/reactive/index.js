import { Ajv } from 'ajv';
import { compile } from 'omnischema';
import { Model, Pipeline } from 'omnischema/reactive';
import { filter, map, Subject } from 'rxjs';
import { printRatios, printTable, race } from '../support/report.js';

const WRITES = 50_000;
const REVALIDATIONS = 50;
const VALUES = 200_000;

const rowJson = {
  type: 'object',
  properties: {
    id: { type: 'integer' },
    name: { type: 'string', minLength: 1 },
    team: { enum: ['red', 'blue'] },
    score: { type: 'integer', minimum: 0 },
    active: { type: 'boolean' },
  },
  required: ['id', 'name', 'team', 'score', 'active'],
  additionalProperties: false,
};
const boardJson = {
  type: 'object',
  properties: { rows: { type: 'array', items: rowJson } },
  required: ['rows'],
};
const Row = compile({
  id: { type: 'Integer', required: true },
  name: { type: 'String', required: true },
  team: { enum: ['red', 'blue'], required: true },
  score: { type: 'Integer', required: true, validation: { min: 0 } },
  active: { type: 'Boolean', required: true },
});
const KINDS = [
  { kind: 'OmniSchema', row: Row, board: compile({ rows: [Row] }) },
  { kind: 'JSON Schema', row: rowJson, board: boardJson },
];

const rowsOf = (length) =>
  Array.from({ length }, (_, id) => ({
    id,
    name: `Player ${id}`,
    team: id % 2 ? 'red' : 'blue',
    score: id,
    active: true,
  }));

function check(condition, fault) {
  if (!condition) throw new Error(`The benchmark is wrong: ${fault}.`);
}

/** Writes one field at a time, from the root down and all over the first `span` rows, with an observer listening. */
function writer(schema, size, span = size) {
  const board = new Model(schema);
  board.model = { rows: rowsOf(size) };
  let told = 0;
  board.subscribe(() => told++);
  return (count) => {
    told = 0;
    for (let index = 0; index < count; index++) board.model.rows[(index * 7919) % span].score = index;
    check(told === count, 'a write was refused');
  };
}

async function writeJobs({ kind, board }) {
  const [writeSmall, writeLarge] = [writer(board, 100), writer(board, 10_000)];
  // Scattered writes also pay for the processor's cache misses. These show what the document's size alone costs.
  const writeNear = writer(board, 10_000, 100);
  const [isValid, document] = [new Ajv().compile(boardJson), { rows: rowsOf(10_000) }];
  const times = await race({
    small: () => writeSmall(WRITES),
    large: () => writeLarge(WRITES),
    near: () => writeNear(WRITES),
    ajv() {
      for (let index = 0; index < REVALIDATIONS; index++)
        check(isValid(document), 'Ajv refused the document');
    },
  });
  const job = {
    job: `${kind}: one write among 10,000 rows`,
    unit: 'µs',
    ours: (times.large * 1000) / WRITES,
  };
  const small = { peer: 'among 100 rows', theirs: (times.small * 1000) / WRITES, atMost: 2 };
  return [
    { ...job, ...small },
    { ...job, ...small, job: `${kind}: the same, kept to 100 of them`, ours: (times.near * 1000) / WRITES },
    { ...job, peer: 'Ajv on the whole', theirs: (times.ajv * 1000) / REVALIDATIONS, atMost: 0.01 },
  ];
}

/** One value in ten fails the gate. */
async function pipelineJob({ kind, row }) {
  const rows = rowsOf(1000).map((each, index) => (index % 10 ? each : { ...each, score: -1 }));
  const scoreOf = ({ score }) => score;
  const [pipeline, subject, isValid] = [
    new Pipeline(row, scoreOf),
    new Subject(),
    new Ajv().compile(rowJson),
  ];
  let passed = 0;
  pipeline.subscribe(() => passed++);
  subject
    .pipe(
      filter((value) => isValid(value)),
      map(scoreOf),
    )
    .subscribe(() => passed++);
  const times = await race({
    ours() {
      for (let index = (passed = 0); index < VALUES; index++) pipeline.write(rows[index % rows.length]);
      check(passed === VALUES * 0.9, 'the gate passed the wrong values');
    },
    theirs() {
      for (let index = (passed = 0); index < VALUES; index++) subject.next(rows[index % rows.length]);
      check(passed === VALUES * 0.9, 'the filter passed the wrong values');
    },
  });
  const [ours, theirs] = [times.ours, times.theirs].map((time) => (time * 1e6) / VALUES);
  return { job: `${kind}: a gate and a map`, unit: 'ns', ours, peer: 'RxJS with Ajv', theirs, atMost: 1.5 };
}

function memoryRow({ kind, board }) {
  const write = writer(board, 10_000);
  const heapAfter = (count) => {
    write(count);
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  return [kind, heapAfter(20_000), heapAfter(500_000), heapAfter(500_000)];
}

const jobs = [];
for (const kind of KINDS) jobs.push(...(await writeJobs(kind)), await pipelineJob(kind));
printRatios('Observable models and pipelines', jobs);
printTable(
  'Heap in MiB over a million writes',
  ['Schema', 'Before', 'Halfway', 'After'],
  KINDS.map(memoryRow),
);
