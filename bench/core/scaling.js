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

function bytesPerResult([schema, input], count) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const results = Array.from({ length: count }, () => schema.parse(input));
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / results.length;
}

async function growth(what, make, size, calls) {
  const [small, large] = [make(size), make(size * 10)];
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

export async function measureScaling() {
  return [
    ...(await growth('rows', long, 1000, 10)),
    ...(await growth('fields', wide, 12, 2000)),
    ...(await growth('fields', wide, 120, 100)),
    ...(await growth('fields', wide, 1200, 4)),
  ];
}
