import type { Problem } from '../issues/problem.js';
import type { ParseOptions } from './options.js';
import type { Step } from './run.js';

export const noValue: Step = () => undefined;
export const nullValue: Step = () => null;
export const emptyList: Step = () => [];

export function refusal(problem: Problem): Step {
  return (_, run) => run.report(problem);
}

/** Hands `undefined` and `null` to `missing`, and any other value to `present`. */
export function presenceStep(missing: Step, present: Step): Step {
  return (value, run, depth) =>
    value === undefined || value === null ? missing(value, run, depth) : present(value, run, depth);
}

export function nullStep(ifNull: Step, otherwise: Step): Step {
  return (value, run, depth) => (value === null ? ifNull(value, run, depth) : otherwise(value, run, depth));
}

/** Parsing a default is what copies it, and what checks the result of a function. */
export function defaultStep(
  given: unknown,
  step: Step,
  adapt?: (value: unknown, options: ParseOptions) => unknown,
): Step {
  return (_, run, depth) => {
    const value: unknown = typeof given === 'function' ? given() : given;
    return step(adapt ? adapt(value, run.options) : value, run, depth);
  };
}
