import type { RecordCheck, ValueRule } from '../fields/spec.js';
import { refuseDefinition } from '../issues/errors.js';
import type { PathKey } from '../issues/issue.js';
import { Problem, type Subject } from '../issues/problem.js';
import { isPlainObject } from '../support/objects.js';
import type { RecordRules } from './record.js';
import type { Run, Step } from './run.js';
import { wasRefused } from './siblings.js';

/** Reports what a rule returned, unless that is `true`. */
function reportResult(result: unknown, subject: Subject, path: PathKey[], run: Run): void {
  if (result === true) return;
  if (result instanceof Promise)
    refuseDefinition(subject.label, 'a rule returned a promise. Rules cannot be async.');
  const details = typeof result === 'string' && result !== '' ? { message: result } : undefined;
  run.report(new Problem(subject, 'rule', details), [...path]);
}

/** Adds a field's own rules to a step. They see only values that passed every other check. */
export function rulesStep(subject: Subject, step: Step, rules: readonly ValueRule[]): Step {
  return (value, run, depth) => {
    const start = run.issues.length;
    const data = step(value, run, depth);
    if (!run.failedSince(start)) for (const rule of rules) reportResult(rule(data), subject, [], run);
    return data;
  };
}

function toPath(path: unknown): PathKey[] {
  if (Array.isArray(path)) return path as PathKey[];
  return typeof path === 'string' && path !== ''
    ? path.split('.').map((key) => (/^\d+$/.test(key) ? +key : key))
    : [];
}

/** A rule runs once the fields that it `needs` have passed; without that list, once all have. */
export function recordRules(
  root: Subject,
  fields: readonly Subject[],
  rules: readonly { readonly check: RecordCheck; readonly needs?: readonly string[] | undefined }[],
): RecordRules {
  return (data, run, start) => {
    const hasPassed = (name: string): boolean => !wasRefused(name, run, start);
    for (const { check } of run.issues.length === start
      ? rules
      : rules.filter(({ needs }) => needs?.every(hasPassed))) {
      if (run.isFull) return;
      const result: unknown = check(data);
      if (result === true) continue;
      const isPlaced = isPlainObject(result);
      const path = toPath(isPlaced ? result.path : undefined);
      const subject = fields.find(({ name }) => name === String(path[0])) ?? root;
      reportResult(isPlaced ? (result.message ?? false) : result, subject, path, run);
    }
  };
}
