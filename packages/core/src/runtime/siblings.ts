import type { Calculation } from '../fields/spec.js';
import type { Problem } from '../issues/problem.js';
import type { Cell } from '../support/call.js';
import { getOwn } from '../support/objects.js';
import { type Condition, meetsCondition } from './identity.js';
import type { SiblingStep } from './record.js';
import { attempt, REFUSED, type Run, type Step } from './run.js';

/** What a calculation gives when it could not see its inputs: the given value stands. */
export const KEEP_INPUT = /* @__PURE__ */ Symbol('keep input');

/** Whether the field `name` may have been refused, in a record that began at `start` issues. */
export function wasRefused(name: string, run: Run, start: number): boolean {
  return run.isFull || run.issues.some(({ path }, index) => index >= start && path[0] === name);
}

/** `step` parses the result. `givenStep` parses the given value, which stands if a view hides the inputs. */
export function calculatedStep(calculate: Calculation, step: Step, givenStep: Step): SiblingStep {
  return (given, run, depth, data, start) => {
    if (run.failedSince(start)) return undefined;
    const value = calculate(data, given, run.input);
    if (value !== KEEP_INPUT) return step(value, run, depth);
    return given === undefined ? undefined : givenStep(given, run, depth);
  };
}

/** A value that must repeat that of `sibling`, which `step` parses. It is not kept. */
export function confirmingStep(
  sibling: string,
  step: Step,
  keyOf: (value: unknown) => string,
  mismatch: Problem,
): SiblingStep {
  return (given, run, depth, data, start) => {
    if (given === undefined || given === null || wasRefused(sibling, run, start)) return undefined;
    const repeated = attempt(step, given, run, depth);
    const original = getOwn(data, sibling) ?? undefined;
    const matches = repeated !== REFUSED && keyOf(repeated) === keyOf(original);
    return matches || (given === '' && original === undefined) ? undefined : run.report(mismatch);
  };
}

/** A field that exists only while a condition on a sibling holds. */
export function conditionalStep(when: Condition, step: SiblingStep): SiblingStep {
  return (given, run, depth, data, start) =>
    !wasRefused(when.field, run, start) && meetsCondition(when, data)
      ? step(given, run, depth, data, start)
      : undefined;
}

/** Shows a field's parsed value to the later fields of its record, at any depth. */
export function sharedStep(name: string, step: SiblingStep): SiblingStep {
  return (given, run, depth, data, start) => {
    const before = run.issues.length;
    const value = step(given, run, depth, data, start);
    run.enclosing = { ...run.enclosing, [name]: run.failedSince(before) ? undefined : value };
    return value;
  };
}

/** A record with shared fields, whose values count only until it ends. */
export function sharingStep(record: Cell<Step>): Step {
  return (value, run, depth) => {
    const { enclosing } = run;
    const data = record.current(value, run, depth);
    run.enclosing = enclosing;
    return data;
  };
}

/** Shows the whole input to calculations. That costs time, so it is done only where there may be some. */
export function inputStep(root: Cell<Step>): Step {
  return (input, run, depth) => {
    run.input = input;
    const data = root.current(input, run, depth);
    run.input = undefined;
    return data;
  };
}
