// One library's process. It checks the library's verdicts, then times whichever job it is asked for.
import assert from 'node:assert/strict';
import { poolOf, SHAPES } from './shapes.js';

const { prepare } = await import(`./libraries/${process.argv[2]}.js`);

async function prepareJobs(shape) {
  const { model, parsed = (record) => record } = shape;
  const { check, parse, errors, convert } = await prepare(model);
  // Libraries differ in how many errors a union that matches nothing is.
  const hasUnions = shape === SHAPES.unions;
  const [good, bad, typed] = [{}, { isBad: true }, { asText: true }].map((options) => poolOf(shape, options));
  for (const [index, record] of good.entries()) {
    assert.equal(check(record), true);
    assert.equal(check(bad[index]), false);
    assert.equal(check(Object.assign(structuredClone(record), { undeclared: 1 })), false);
    assert.ok(hasUnions ? errors(bad[index]) >= 3 : errors(bad[index]) === 3);
    if (parse) assert.deepEqual(parse(record), parsed(record));
    if (parse) assert.notEqual(parse(record), record);
    if (convert && !hasUnions) assert.deepEqual(convert(typed[index]), parsed(record));
  }
  return { check: [check, good], parse: [parse, good], errors: [errors, bad], convert: [convert, typed] };
}

// All shapes share the process, as an application's schemas do.
const jobs = {};
for (const [name, shape] of Object.entries(SHAPES)) jobs[name] = await prepareJobs(shape);
const results = Array.from({ length: 64 });

function nanosecondsPerCall(run, pool, passes) {
  let calls = 0;
  const start = performance.now();
  do {
    for (let pass = 0; pass < passes; pass++) {
      for (let index = 0; index < pool.length; index++) results[index] = run(pool[index]);
    }
    calls += passes * pool.length;
  } while (performance.now() - start < 1);
  const elapsed = performance.now() - start;
  assert.ok(results.every(Boolean));
  return (elapsed * 1e6) / calls;
}

/** The best of many short slices: whatever else the machine does can only add to one. */
function measure(run, pool, milliseconds) {
  const end = performance.now() + milliseconds;
  let best = nanosecondsPerCall(run, pool, 1);
  // Reading the clock must not count, so a quick job makes several passes between readings.
  while (performance.now() < end) best = Math.min(best, nanosecondsPerCall(run, pool, Math.ceil(500 / best)));
  return best;
}

/** Some libraries, ours among them, generate code only after many calls. */
function warmUp(run, pool) {
  const end = performance.now() + 300;
  for (let call = 0; call < 10_000 && performance.now() < end; call++) run(pool[call % pool.length]);
}

process.on('message', ({ shape, job, milliseconds, isFirst }) => {
  const [run, pool] = jobs[shape][job];
  if (run && isFirst) warmUp(run, pool);
  process.send(run ? measure(run, pool, milliseconds) : null);
});
process.send('ready');
