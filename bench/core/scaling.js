import { compile } from 'omnischema';
import { race } from '../support/report.js';

const KINDS = [
  [{ type: 'String', validation: { max: 20 } }, 'some text'],
  [{ type: 'Integer', validation: { min: 0 } }, 42],
  ['Boolean', true],
  ['Email', 'ada@example.com'],
];

function wide(fields) {
  const column = (side) =>
    Object.fromEntries(Array.from({ length: fields }, (_, index) => [`f${index}`, KINDS[index % 4][side]]));
  return [compile(column(0)), JSON.parse(JSON.stringify(column(1)))];
}

function long(rows) {
  const [Row, row] = wide(4);
  return [compile({ rows: [Row] }), { rows: Array.from({ length: rows }, () => ({ ...row })) }];
}

/** A schema generates its code once it is in heavy use. */
function warmed([schema, input]) {
  const end = performance.now() + 500;
  for (let call = 0; call < 5000 && performance.now() < end; call++) schema.parse(input);
  return [schema, input];
}

function bytesPerResult([schema, input], count) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const results = Array.from({ length: count }, () => schema.parse(input));
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / results.length;
}

async function growth(what, make, size, calls) {
  const [small, large] = [make(size), make(size * 10)].map(warmed);
  const repeat =
    ([schema, input]) =>
    () => {
      for (let call = 0; call < calls; call++) schema.parse(input);
    };
  const times = await race({ small: repeat(small), large: repeat(large) }, 30);
  const shared = { peer: `${size} ${what}`, atMost: 12 };
  const microseconds = (time) => (time * 1000) / calls;
  return [
    {
      job: `parse ${size * 10} ${what}: time`,
      unit: 'µs',
      ours: microseconds(times.large),
      theirs: microseconds(times.small),
      ...shared,
    },
    {
      job: `parse ${size * 10} ${what}: memory`,
      unit: 'B',
      ours: bytesPerResult(large, calls * 5),
      theirs: bytesPerResult(small, calls * 5),
      ...shared,
    },
  ];
}

/** Past about 128 keys the engine holds an object as a hash table, which slows any code that reads or builds one. */
async function againstCopying(fields, calls) {
  const [schema, input] = warmed(wide(fields));
  const copy = (record) => {
    const result = {};
    for (const key in record) result[key] = record[key];
    return result;
  };
  const repeat = (run) => () => Array.from({ length: calls }, () => run(input));
  const times = await race({ ours: repeat((record) => schema.parse(record)), theirs: repeat(copy) }, 30);
  const [ours, theirs] = [times.ours, times.theirs].map((time) => (time * 1000) / calls);
  return { job: `parse ${fields} fields`, unit: 'µs', ours, peer: 'a plain copying loop', theirs, atMost: 3 };
}

export async function measureScaling() {
  return [
    ...(await growth('rows', long, 1000, 10)),
    ...(await growth('fields', wide, 12, 2000)),
    await againstCopying(120, 200),
    await againstCopying(400, 50),
    await againstCopying(1200, 20),
    await againstCopying(12_000, 2),
  ];
}
