// One library's process. It checks the library's verdicts, then times whichever job it is asked for.
import assert from 'node:assert/strict';
import { poolOf, SHAPES } from './shapes.js';

const { prepare } = await import(`./libraries/${process.argv[2]}.js`);

function prepareJobs(shape) {
  const { check, parse, errors, convert } = prepare(shape.model);
  const [good, bad, typed] = [{}, { isBad: true }, { asText: true }].map((options) => poolOf(shape, options));
  for (const [index, record] of good.entries()) {
    assert.equal(check(record), true);
    assert.equal(check(bad[index]), false);
    assert.equal(check(Object.assign(structuredClone(record), { undeclared: 1 })), false);
    assert.equal(errors(bad[index]), 3);
    if (parse) assert.deepEqual(parse(record), record);
    if (parse) assert.notEqual(parse(record), record);
    if (convert) assert.deepEqual(convert(typed[index]), record);
  }
  return { check: [check, good], parse: [parse, good], errors: [errors, bad], convert: [convert, typed] };
}

// All shapes share the process, as an application's schemas do.
const jobs = Object.fromEntries(Object.entries(SHAPES).map(([name, shape]) => [name, prepareJobs(shape)]));
const results = Array.from({ length: 64 });

function nanosecondsPerCall(run, pool, milliseconds) {
  let calls = 0;
  const start = performance.now();
  do {
    for (let pass = 0; pass < 4; pass++) {
      for (let index = 0; index < pool.length; index++) results[index] = run(pool[index]);
    }
    calls += 4 * pool.length;
  } while (performance.now() - start < milliseconds);
  const elapsed = performance.now() - start;
  assert.ok(results.every(Boolean));
  return (elapsed * 1e6) / calls;
}

/** The best of several short slices: whatever else the machine does can only add to one. */
function measure(run, pool, slices) {
  return Math.min(...Array.from({ length: slices }, () => nanosecondsPerCall(run, pool, 1)));
}

process.on('message', ({ shape, job, slices }) => {
  const [run, pool] = jobs[shape][job];
  process.send(
    run ? measure(run, pool, Math.ceil(slices / Math.max(1, nanosecondsPerCall(run, pool, 1) / 4000))) : null,
  );
});
process.send('ready');
