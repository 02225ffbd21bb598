import { createIssue, DefinitionError } from 'omnischema';
import { Blueprint, isSchemaSource, type SchemaSource } from '../schemas/blueprint.js';
import { Failure, LateFailure } from './failure.js';
import type { Flow } from './flow.js';
import type { Pipeline } from './pipeline.js';

// Declared as a method, whose parameters TypeScript compares both ways, so that a typed callback is accepted.
type Mapper<Output> = { map(value: unknown): Output | PromiseLike<Output> }['map'];

/** A function maps, a schema is a gate, a pipeline lends its steps, and a list of steps runs over each item of an array. */
export type Step<Output = unknown> =
  Mapper<Output> | SchemaSource<Output> | Pipeline<Output> | readonly Step[];

/** The last step gives the type of the output. */
export type Steps<Output> = [...Step[], Step<Output>] | [] | Step<never>[];

/** Gives an output or a `Failure`, or a promise of either. */
export type Runner = (value: unknown) => unknown;

/** The flow of each pipeline, which is private to it. */
export const flows = new WeakMap<object, Flow<unknown>>();

const isThenable = (value: unknown): boolean =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

function mapper(map: Runner): Runner {
  return (value) => {
    const result = map(value);
    return isThenable(result)
      ? Promise.resolve(result).catch((thrown: unknown) => new Failure(thrown))
      : result;
  };
}

function gate(schema: SchemaSource<unknown>): Runner {
  const { parser, onlyValidates } = new Blueprint(schema);
  const { is, safeParse } = parser;
  if (onlyValidates) return (value) => (is(value) ? value : new LateFailure(parser, value));
  return (value) => {
    const result = safeParse(value);
    return result.success ? result.data : new Failure(result.issues);
  };
}

function eachItem(run: Runner): Runner {
  const passed = (results: unknown[]): unknown[] => results.filter((result) => !(result instanceof Failure));
  return (items) => {
    if (!Array.isArray(items))
      return new Failure([createIssue({ label: 'Value' }, 'type', [], { expected: 'list' })]);
    const results = Array.from(items, (item) => run(item));
    return results.some((result) => result instanceof Promise)
      ? Promise.all(results).then(passed)
      : passed(results);
  };
}

function toRunner(step: unknown, index: number): Runner {
  const flow = flows.get(step as object);
  if (flow?.isPaced) {
    throw new DefinitionError(
      `Pipeline: step ${index + 1} has once, sample or throttle, which a step cannot keep to. Use link to feed it.`,
    );
  }
  if (flow) return flow.run;
  if (typeof step === 'function') return mapper(step as Runner);
  if (Array.isArray(step)) return eachItem(chain(step));
  if (isSchemaSource(step)) return gate(step);
  throw new DefinitionError(
    `Pipeline: step ${index + 1} must be a function, a schema, a pipeline or a list of steps.`,
  );
}

/** Runs steps one after another, and stays synchronous for as long as they do. What one throws is a `Failure`. */
export function chain(steps: readonly unknown[]): Runner {
  const runners = steps.map(toRunner);
  const runFrom = (start: number, input: unknown): unknown => {
    let value = input;
    for (let index = start; index < runners.length && !(value instanceof Failure); index++) {
      try {
        value = (runners[index] as Runner)(value);
      } catch (thrown) {
        return new Failure(thrown);
      }
      if (value instanceof Promise) return resume(value, index + 1);
    }
    return value;
  };
  const resume = (pending: Promise<unknown>, start: number): unknown =>
    pending.then((value) => runFrom(start, value));
  return (value) => runFrom(0, value);
}
