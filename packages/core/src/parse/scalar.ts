import type { ScalarField } from '../fields/field.js';
import { isWriteOnly } from '../fields/traits.js';
import type { MessageParams, PathKey } from '../issues/issue.js';
import { isProblem, Problem } from '../issues/problem.js';
import type { Cast, Check } from '../types/behaviour.js';
import { countCodePoints } from '../types/text-formats.js';
import type { Mode } from './mode.js';
import type { Run, Step } from './run.js';

/** A check that a size at `safe`, or on the right side of it, passes for certain. That spares the call to find out. */
export interface Bound extends Check {
  readonly side: 'min' | 'max';
  readonly safe: number;
}

/** All that is done to a lone value, in order. The interpreter loops over it, and the generator unrolls it. */
export interface ScalarPlan {
  /** The first that fails ends the checking. */
  readonly gates: readonly Check[];
  readonly cast: Cast | undefined;
  /** Each of these that fails is reported. */
  readonly bounds: readonly Bound[];
  readonly limits: readonly Check[];
  readonly finish: ((value: never) => unknown) | undefined;
}

const isNotEmptyText = (value: unknown): boolean => typeof value !== 'string' || value.length > 0;

/** Comparing with a few values is faster than hashing one. */
function memberTest(values: readonly unknown[]): (value: unknown) => boolean {
  const [first, second = first, third = first, fourth = first] = values;
  if (values.length <= 4)
    return (value) => value === first || value === second || value === third || value === fourth;
  const set = new Set(values);
  return (value) => set.has(value);
}

function boundCheck(field: ScalarField, side: Bound['side'], bound: number | Date): Bound {
  const { measure, write } = field.definition.behaviour;
  const [limit, isLength] = [Number(bound), measure === 'length'];
  const params: MessageParams =
    measure === 'time'
      ? { [side]: write(bound as never), unit: 'time' }
      : { [side]: bound, ...(isLength && { unit: 'characters' }) };
  const fits = (size: number): boolean => (side === 'min' ? size >= limit : size <= limit);
  return {
    side,
    // A code point takes one or two units.
    safe: isLength && side === 'min' ? 2 * limit - 1 : limit,
    passes: isLength ? (text: string) => fits(countCodePoints(text)) : fits,
    problem: new Problem(field, side, params),
  };
}

function boundsOf(field: ScalarField): Bound[] {
  const { min, max } = field.validation;
  const bounds: Bound[] = [];
  if (min !== undefined) bounds.push(boundCheck(field, 'min', min));
  if (max !== undefined) bounds.push(boundCheck(field, 'max', max));
  return bounds;
}

function limitsOf(field: ScalarField): Check[] {
  const { patterns, equals } = field.validation;
  const limits: Check[] = [];
  for (const pattern of patterns) {
    const problem = new Problem(field, 'pattern', { pattern: pattern.source });
    limits.push({ passes: (text: string) => pattern.test(text), problem });
  }
  if (equals !== undefined) {
    // What a password must equal is itself a secret.
    const params = isWriteOnly(field) ? undefined : { equals };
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
    const options = Object.freeze(field.enumValues.map(({ label }) => label));
    gates.push({
      passes: memberTest(field.enumValues.map(({ value }) => value)),
      problem: new Problem(field, 'enum', { options }),
    });
  }
  const finish = mode.verdictOnly ? undefined : behaviour.finish;
  return { gates, cast: behaviour.cast?.(field), bounds: boundsOf(field), limits: limitsOf(field), finish };
}

export function reportFailures(
  checks: readonly Check[],
  value: unknown,
  run: Run,
  key: PathKey | undefined,
): void {
  for (let index = 0; index < checks.length; index++) {
    const check = checks[index] as Check;
    if (!check.passes(value as never)) run.report(check.problem, key);
  }
}

/** With `missing`, the step also takes no value, which saves a call for each field. */
export function scalarStep(field: ScalarField, mode: Mode, missing?: Step): Step {
  const { gates, cast, bounds, limits, finish } = planScalar(field, mode);
  const [first, gateCount] = [gates[0]?.passes, gates.length];
  const low = bounds.find(({ side }) => side === 'min')?.safe ?? -Infinity;
  const high = bounds.find(({ side }) => side === 'max')?.safe ?? Infinity;
  const [hasBounds, hasLimits] = [bounds.length > 0, limits.length > 0];
  return (given, run, depth, key) => {
    if (given === undefined || given === null) return missing?.(given, run, depth, key);
    if (first !== undefined && !first(given as never)) return run.report((gates[0] as Check).problem, key);
    for (let index = 1; index < gateCount; index++) {
      const gate = gates[index] as Check;
      if (!gate.passes(given as never)) return run.report(gate.problem, key);
    }
    const value = cast === undefined ? given : cast(given as never, run, depth);
    if (isProblem(value)) return run.report(value, key);
    if (hasBounds) {
      const size = typeof value === 'string' ? value.length : (value as number);
      if (size < low || size > high) reportFailures(bounds, value, run, key);
    }
    if (hasLimits) reportFailures(limits, value, run, key);
    return finish === undefined ? value : finish(value as never);
  };
}
