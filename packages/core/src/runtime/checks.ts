import type { Problem } from '../issues/problem.js';
import type { Run } from './run.js';

export type Test = (value: never) => boolean;

/** One test of a value, and what to report if it fails. */
export interface Check {
  readonly passes: Test;
  readonly problem: Problem;
}

export function reportFailures(checks: readonly Check[], value: unknown, run: Run): void {
  for (let index = 0; index < checks.length; index++) {
    const check = checks[index] as Check;
    if (!check.passes(value as never)) run.report(check.problem);
  }
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1)
    count++;
  return count;
}

export const isString = (value: unknown): boolean => typeof value === 'string';
export const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
export const isNotEmptyText = (value: unknown): boolean => value !== '';

export const atLeast =
  (min: number): Test =>
  (size: number) =>
    size >= min;
export const atMost =
  (max: number): Test =>
  (size: number) =>
    size <= max;
/** An empty list is left to the check for `required`. */
export const noneOrAtLeast =
  (min: number): Test =>
  (size: number) =>
    size === 0 || size >= min;
export const minLength =
  (min: number): Test =>
  (text: string) =>
    countCodePoints(text) >= min;
export const maxLength =
  (max: number): Test =>
  (text: string) =>
    countCodePoints(text) <= max;
export const matches =
  (pattern: RegExp): Test =>
  (text: string) =>
    pattern.test(text);

/** Comparing with a few values is faster than hashing one. */
export function oneOf(values: readonly unknown[]): Test {
  const [first, second = first, third = first, fourth = first] = values;
  if (values.length <= 4)
    return (value) => value === first || value === second || value === third || value === fourth;
  const set = new Set(values);
  return (value) => set.has(value);
}
