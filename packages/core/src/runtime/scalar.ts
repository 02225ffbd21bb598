import { isProblem } from '../issues/worded-problem.js';
import { type Check, isBoolean, isString, reportFailures, type Test } from './checks.js';
import type { Run, Step } from './run.js';

/** Gives the value that limits are checked on (for dates, milliseconds), or a Problem. */
export type Cast = (value: never, run: Run, depth: number) => unknown;

/** All that is done to a scalar, in order. */
export interface ScalarPlan {
  /** Takes `undefined` and `null`. Doing that here saves a call for each field. */
  readonly missing?: Step | undefined;
  /** The first that fails ends the checking. */
  readonly gates: readonly Check[];
  readonly cast?: Cast | undefined;
  /** A number, or a text's `length`, from `low` to `high` is certain to pass the bounds. */
  readonly low?: number | undefined;
  readonly high?: number | undefined;
  /** Each of the bounds and limits that fails is reported. */
  readonly bounds: readonly Check[];
  readonly limits: readonly Check[];
  readonly finish?: ((value: never) => unknown) | undefined;
}

/** A call to one of many functions costs more than these tests themselves, which the engine inlines when they are named. */
function passesGate(test: Test, value: unknown): boolean {
  if (test === isString) return isString(value);
  if (test === Number.isFinite) return Number.isFinite(value);
  if (test === Number.isSafeInteger) return Number.isSafeInteger(value);
  return test === isBoolean ? isBoolean(value) : test(value as never);
}

export function scalarStep(plan: ScalarPlan): Step {
  const { missing, gates, cast, low = -Infinity, high = Infinity, bounds, limits, finish } = plan;
  const gateCount = gates.length;
  const [hasBounds, hasLimits] = [bounds.length > 0, limits.length > 0];
  return (given, run, depth) => {
    if (given === undefined || given === null) return missing?.(given, run, depth);
    for (let index = 0; index < gateCount; index++) {
      const gate = gates[index] as Check;
      if (!passesGate(gate.passes, given)) return run.report(gate.problem);
    }
    const value = cast === undefined ? given : cast(given as never, run, depth);
    if (isProblem(value)) return run.report(value);
    if (hasBounds) {
      const size = typeof value === 'string' ? value.length : (value as number);
      if (size < low || size > high) reportFailures(bounds, value, run);
    }
    if (hasLimits) reportFailures(limits, value, run);
    return finish === undefined ? value : finish(value as never);
  };
}
