import type { Subject } from '../issues/problem.js';
import { copyData, type DataRecord, isRecord, setOwn, TOO_DEEP } from '../support/objects.js';
import type { Test } from './checks.js';
import { parseMember } from './list.js';
import type { Run, Step } from './run.js';

/** Deals with the keys of a record that have no slot, and adds those that it keeps to `data`. */
export type UndeclaredStep = (record: unknown, run: Run, depth: number, data?: DataRecord) => void;

/** A test of a key, and the step for the values of the keys that pass it. */
export type KeyCase = readonly [Test, Step];

const stepFor = (key: string, cases: readonly KeyCase[]): Step | undefined =>
  cases.find(([test]) => test(key as never))?.[1];

/** Each undeclared key is parsed by the first of the `cases` that takes it, or else by `otherwise`. */
export function undeclaredStep(
  names: readonly string[],
  otherwise: Step,
  cases: readonly KeyCase[],
): UndeclaredStep {
  const declared = new Set(names);
  return (record, run, depth, data = {}) => {
    for (const [key, given] of Object.entries(record as DataRecord)) {
      if (run.isFull) return;
      if (declared.has(key) || given === undefined) continue;
      const value = parseMember(stepFor(key, cases) ?? otherwise, given, run, depth, key);
      if (value !== undefined) setOwn(data, key, value);
    }
  };
}

export function keepStep(subject: Subject): Step {
  return (value, run, depth) => {
    const copy = copyData(value, run.maxDepth - depth);
    return copy === TOO_DEEP ? run.report(run.tooDeep(subject)) : copy;
  };
}

export function matchesUnless(pattern: RegExp, unless: readonly RegExp[]): Test {
  return (key: string) => pattern.test(key) && !unless.some((other) => other.test(key));
}

/** A judge does not know of the keys that a view withholds, so they are refused or dropped before it is asked. */
export function withheldStep(withheld: readonly KeyCase[], step: Step): Step {
  return (record, run, depth) => {
    if (!isRecord(record)) return step(record, run, depth);
    const start = run.issues.length;
    const entries = Object.entries(record);
    const kept = entries.filter(([key, value]) => {
      const ifWithheld = value !== undefined && stepFor(key, withheld);
      if (ifWithheld) parseMember(ifWithheld, value, run, depth, key);
      return !ifWithheld;
    });
    if (run.failedSince(start)) return undefined;
    return step(kept.length < entries.length ? Object.fromEntries(kept) : record, run, depth);
  };
}
