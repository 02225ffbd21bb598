import type { ScalarField } from '../fields/field.js';
import type { MessageParams } from '../issues/issue.js';
import { Problem } from '../issues/problem.js';
import type { Cast, Check } from '../types/behaviour.js';
import { countCodePoints } from '../types/text-formats.js';
import type { Mode } from './mode.js';
import type { Step } from './run.js';

/** All that is done to a lone value, in order. The interpreter loops over it, and the generator unrolls it. */
export interface ScalarPlan {
  /** The first that fails ends the checking. */
  readonly gates: readonly Check[];
  readonly cast: Cast | undefined;
  /** Each that fails is reported. */
  readonly limits: readonly Check[];
  readonly finish: ((value: never) => unknown) | undefined;
}

const isNotEmptyText = (value: unknown): boolean => typeof value !== 'string' || value.length > 0;

/** A code point takes one or two units, so `length` alone settles nearly every case. */
const LENGTH_TESTS = {
  min: (min: number) => (text: string) => text.length >= 2 * min - 1 || countCodePoints(text) >= min,
  max: (max: number) => (text: string) => text.length <= max || countCodePoints(text) <= max,
};

const SIZE_TESTS = {
  min: (min: number) => (value: number) => value >= min,
  max: (max: number) => (value: number) => value <= max,
};

function boundCheck(field: ScalarField, code: 'min' | 'max', bound: number | Date): Check {
  const { measure, write } = field.definition.behaviour;
  const params: MessageParams =
    measure === 'time'
      ? { [code]: write(bound as never), unit: 'time' }
      : { [code]: bound, ...(measure === 'length' && { unit: 'characters' }) };
  const tests = measure === 'length' ? LENGTH_TESTS : SIZE_TESTS;
  return { passes: tests[code](Number(bound)), problem: new Problem(field, code, params) };
}

function limitsOf(field: ScalarField): Check[] {
  const { min, max, patterns, equals } = field.validation;
  const limits: Check[] = [];
  if (min !== undefined) limits.push(boundCheck(field, 'min', min));
  if (max !== undefined) limits.push(boundCheck(field, 'max', max));
  for (const pattern of patterns) {
    const problem = new Problem(field, 'pattern', { pattern: pattern.source });
    limits.push({ passes: (text: string) => pattern.test(text), problem });
  }
  if (equals !== undefined) {
    // What a password must equal is itself a secret.
    const params = field.type.isA('Password') ? undefined : { equals };
    limits.push({
      passes: (value: unknown) => value === equals,
      problem: new Problem(field, 'rule', params),
    });
  }
  return limits;
}

export function planScalar(field: ScalarField, mode: Mode): ScalarPlan {
  const { behaviour } = field.definition;
  const gates = behaviour.gates.map((gate) => gate(field));
  if (field.required === true)
    gates.unshift({ passes: isNotEmptyText, problem: new Problem(field, 'required') });
  if (field.enumValues) {
    const values = new Set<unknown>(field.enumValues.map(({ value }) => value));
    const options = Object.freeze(field.enumValues.map(({ label }) => label));
    gates.push({
      passes: (value: unknown) => values.has(value),
      problem: new Problem(field, 'enum', { options }),
    });
  }
  const finish = mode.verdictOnly ? undefined : behaviour.finish;
  return { gates, cast: behaviour.cast?.(field), limits: limitsOf(field), finish };
}

export function scalarStep(field: ScalarField, mode: Mode): Step {
  const { gates, cast, limits, finish } = planScalar(field, mode);
  return (given, run, depth, key) => {
    for (const { passes, problem } of gates) if (!passes(given as never)) return run.report(problem, key);
    const value = cast === undefined ? given : cast(given as never, run, depth);
    if (value instanceof Problem) return run.report(value, key);
    for (const { passes, problem } of limits) if (!passes(value as never)) run.report(problem, key);
    return finish === undefined ? value : finish(value as never);
  };
}
