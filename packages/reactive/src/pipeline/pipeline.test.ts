import { compile, DefinitionError, ValidationError } from 'omnischema';
import { from, lastValueFrom, toArray } from 'rxjs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Pipeline } from '../index.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** All that a pipeline tells, in order. */
function log(pipeline: Pipeline): unknown[] {
  const told: unknown[] = [];
  pipeline.subscribe({
    next: (output) => told.push(output),
    error: (fault) => told.push(`error: ${Array.isArray(fault) ? fault[0].code : fault.message}`),
    complete: () => told.push('complete'),
  });
  return told;
}

function writeAll(pipeline: Pipeline, ...values: unknown[]): void {
  for (const value of values) pipeline.write(value);
}

const double = (n: number) => n * 2;
const after = (delay: number) => new Promise((resolve) => setTimeout(resolve, delay, delay));
const positive = { type: 'number', exclusiveMinimum: 0 };
function odd(n: number): number {
  if (n % 2 === 0) throw new Error('even');
  return n;
}

describe('steps', () => {
  test('gates of both kinds pass parsed data, report the rest, and live on', () => {
    const pipeline = new Pipeline(
      compile({ n: { type: 'Number', default: 4 } }),
      ({ n }) => n,
      positive,
      double,
    );
    const told = log(pipeline);
    writeAll(pipeline, { n: 'a' }, { n: -1 });
    expect(pipeline.errors).toMatchObject([{ code: 'min' }]);
    pipeline.write({});
    expect([told, pipeline.errors]).toEqual([['error: type', 'error: min', 8], []]);
    expect([pipeline.tap(), JSON.stringify(pipeline), String(pipeline)]).toEqual([8, '8', '8']);
  });

  test.each([odd, async (n: number) => odd(n)])('one that throws fails only that value', async (step) => {
    const pipeline = new Pipeline(step, double);
    const told = log(pipeline);
    writeAll(pipeline, 1, 2, 3);
    await vi.runAllTimersAsync();
    expect(told).toEqual([2, 'error: even', 6]);
  });

  test('async ones keep their order, and finish before a close', async () => {
    const pipeline = new Pipeline(positive, (n: number) => (n === 1 ? n : after(n)));
    const told = log(pipeline);
    writeAll(pipeline, 30, -1, 1, 10);
    pipeline.close();
    await vi.runAllTimersAsync();
    expect(told).toEqual([30, 'error: min', 1, 10, 'complete']);
  });

  test('a list runs over each item, and drops those that fail', async () => {
    expect(new Pipeline([positive, odd, double]).exec([1, -1, 2, 'a', 3])).toEqual([2, 6]);
    const pending = new Pipeline([after, odd]).exec([31, 20, 11]);
    await vi.runAllTimersAsync();
    expect(await pending).toEqual([31, 11]);
    expect(() => new Pipeline([double]).exec(1)).toThrow('must be a list');
  });

  test('exec tells nobody', () => {
    const pipeline = new Pipeline(positive, odd);
    const told = log(pipeline);
    expect(pipeline.exec(1)).toBe(1);
    expect(() => pipeline.exec(-1)).toThrow(ValidationError);
    expect(() => pipeline.exec(2)).toThrow('even');
    expect([told, pipeline.tap(), pipeline.errors]).toEqual([[], undefined, []]);
  });

  test.each([7, undefined, { type: 'nmber' }])('%j is refused', (step) => {
    expect(() => new Pipeline(double, step)).toThrow(DefinitionError);
  });
});

test('a write by an observer waits its turn, and a throwing observer disturbs nobody', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const pipeline = new Pipeline();
  pipeline.subscribe((n) => n < 3 && pipeline.write(n + 1));
  pipeline.subscribe(odd);
  const told = log(pipeline);
  pipeline.write(1);
  expect([told, logged.mock.calls.length]).toEqual([[1, 2, 3], 1]);
  logged.mockRestore();
});

test('subscribing what is no observer warns, once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const pipeline = new Pipeline();
  pipeline.subscribe({ count: 0, next: double });
  expect(warn).not.toHaveBeenCalled();
  for (const given of [positive, compile({}), new Pipeline(), { next: double, eror: double }])
    pipeline.subscribe(given);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('use pipeline(')],
    [expect.stringContaining('Did you mean "error"')],
  ]);
  warn.mockRestore();
});

test('RxJS takes a pipeline', async () => {
  const pipeline = new Pipeline(positive);
  const streams = [from(pipeline), pipeline.errors$].map((stream) => lastValueFrom(stream.pipe(toArray())));
  writeAll(pipeline, 1, -1, 2);
  pipeline.close();
  expect(await Promise.all(streams)).toMatchObject([[1, 2], [[{ code: 'min' }]]]);
});

describe('joining', () => {
  test('segments follow their source, errors and close included', () => {
    const source = new Pipeline(positive);
    const told = [source.pipeline(double, double), ...source.split(double, String)].map(log);
    writeAll(source, 1, -1);
    source.close();
    expect(told).toEqual([4, 2, '1'].map((output) => [output, 'error: min', 'complete']));
    expect(() => source.write(1)).toThrow('closed');
    expect([source.writable, log(source), source.pipeline().writable]).toEqual([false, ['complete'], false]);
  });

  test('a clone has the steps and settings, and a life of its own', () => {
    const original = new Pipeline(double).sample(2).once();
    const copy = original.clone();
    const told = [original, copy].map(log);
    writeAll(copy, 1, 2);
    expect(told).toEqual([[], [4, 'complete']]);
  });

  test('a merge closes with the last of its sources', () => {
    const [first, second] = [new Pipeline(), new Pipeline(double)];
    const told = log(first.merge(second));
    first.write(1).close();
    second.write(2).close();
    expect(told).toEqual([1, 4, 'complete']);
  });

  test('a pipeline is a step wherever a schema is, and its own observers hear nothing', async () => {
    const other = new Pipeline(positive, double);
    const heard = log(other);
    const source = new Pipeline();
    const told = [source.pipeline(other), ...source.split(other, String)].map(log);
    writeAll(source, 1, -1);
    expect([...told, heard]).toEqual([[2, 'error: min'], [2, 'error: min'], ['1', '-1'], []]);
    expect(new Pipeline(other, other).exec(1)).toBe(4);
    expect(new Pipeline([other]).exec([1, -1, 2])).toEqual([2, 4]);
    expect(await new Pipeline(new Pipeline(async (n: number) => n), other).exec(3)).toBe(6);
    for (const paced of [other.clone().once(), other.clone().sample(2), other.clone().throttle(1)])
      expect(() => new Pipeline(paced)).toThrow('Use link');
  });

  test('schemas and functions in a merge apply to all that is merged', () => {
    const [first, second] = [new Pipeline(), new Pipeline(double)];
    const told = [first.merge(positive), first.merge(second, positive), first.merge([second], String)].map(
      log,
    );
    first.write(-1).write(1);
    second.write(2);
    expect(told).toEqual([
      ['error: min', 1],
      ['error: min', 1, 4],
      ['-1', '1', '4'],
    ]);
  });

  test('a link feeds its target until it is unlinked, or either closes', () => {
    const [source, target, step] = [new Pipeline(), new Pipeline(String), vi.fn(double)];
    const told = log(target);
    source.link(target).link(target, positive, step).write(1).write(-1).unlink(target).write(2);
    source.link(target, step).write(3);
    target.close();
    source.write(4);
    expect([told, step.mock.calls.length]).toEqual([['2', 'error: min', '6', 'complete'], 2]);
    const other = new Pipeline();
    source.link(other).close();
    expect(other.writable).toBe(true);
  });

  test('a cycle is refused, however it would come about', () => {
    const [first, second] = [new Pipeline(), new Pipeline()];
    first.link(second, double);
    for (const last of [first, second, second.pipeline(), new Pipeline().merge(second)]) {
      expect(() => last.link(first)).toThrow('cycle');
    }
    first.unlink(second);
    expect(second.link(first)).toBe(second);
  });

  test('a segment that closes leaves no subscription behind', () => {
    const source = new Pipeline();
    const step = vi.fn();
    source.pipeline(step).once();
    source.pipeline(step).close();
    writeAll(source, 1, 2);
    expect(step).toHaveBeenCalledOnce();
  });
});

describe('pacing', () => {
  test('sample passes every nth output', () => {
    const pipeline = new Pipeline(positive).sample(3);
    const told = log(pipeline);
    writeAll(pipeline, 1, 2, -1, 3, 4, 5, 6, 7);
    expect(told).toEqual(['error: min', 3, 6]);
    expect(() => pipeline.sample(0)).toThrow(RangeError);
  });

  test('a throttle gives one output per interval, refuses past its limit, and stops its timer when idle', () => {
    const pipeline = new Pipeline().throttle(100, 2);
    const told = log(pipeline);
    writeAll(pipeline, 1, 2, 3, 4);
    vi.advanceTimersByTime(199);
    expect(told).toEqual([1, 'error: limit', 2]);
    vi.advanceTimersByTime(101);
    expect([told.at(-1), vi.getTimerCount()]).toEqual([3, 0]);
    expect(() => pipeline.throttle(NaN)).toThrow(RangeError);
  });

  test('the queue holds 10,000 unless told otherwise', () => {
    const pipeline = new Pipeline().throttle(1);
    writeAll(pipeline, ...Array(10_001).keys());
    expect([pipeline.errors.length, pipeline.write(0).errors.length]).toEqual([0, 1]);
  });

  test.each([
    [(pipeline) => pipeline.unthrottle().write(4), [1, 2, 3, 4]],
    [(pipeline) => pipeline.unthrottle(true).write(4), [1, 4]],
    [(pipeline) => pipeline.close(), [1, 'complete']],
    [(pipeline) => pipeline.once().unthrottle(), [1, 2, 'complete']],
  ])('no timer is left after %s', (end, expected) => {
    const pipeline = new Pipeline().throttle(100);
    const told = log(pipeline);
    writeAll(pipeline, 1, 2, 3);
    end(pipeline);
    expect([told, vi.getTimerCount()]).toEqual([expected, 0]);
  });
});
