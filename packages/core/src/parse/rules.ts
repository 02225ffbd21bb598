import type { Field } from '../fields/field.js';
import type { RecordRule } from '../fields/spec.js';
import { refuseDefinition } from '../issues/errors.js';
import type { PathKey } from '../issues/issue.js';
import { Problem, type Subject } from '../issues/problem.js';
import type { Schema } from '../schema/schema.js';
import { type DataRecord, isPlainObject } from '../support/objects.js';
import type { Run, Step } from './run.js';

/** Reports what a rule returned, unless that is `true`. */
function reportVerdict(verdict: unknown, subject: Subject, path: PathKey[], run: Run): void {
  if (verdict === true) return;
  if (verdict instanceof Promise)
    refuseDefinition(subject.label, 'a rule returned a promise. Rules cannot be async.');
  const details = typeof verdict === 'string' && verdict !== '' ? { message: verdict } : undefined;
  run.add(new Problem(subject, 'rule', details).toIssue(path, run.options.translate));
}

/** Adds a field's own rules to a step. They see only values that passed every other check. */
export function withValueRules(field: Field, step: Step): Step {
  const { rules } = field.validation;
  return (value, run, depth, key) => {
    const start = run.issues.length;
    const data = step(value, run, depth, key);
    if (run.issues.length > start || run.isFull) return data;
    for (const rule of rules) reportVerdict(rule(data), field, key === undefined ? [] : [key], run);
    return data;
  };
}

function toPath(path: unknown): PathKey[] {
  if (Array.isArray(path)) return [...(path as PathKey[])];
  return typeof path === 'string' && path !== ''
    ? path.split('.').map((key) => (/^\d+$/.test(key) ? +key : key))
    : [];
}

/** Runs a schema's rules on a record whose fields have been parsed since there were `start` issues. */
export function runRecordRules(schema: Schema, data: DataRecord, run: Run, start: number): void {
  const fieldsPassed = run.issues.length === start;
  const hasPassed = (name: string): boolean => !schema.getField(name)?.calculate && !run.refused(start, name);
  const isReady = (rule: RecordRule): boolean => typeof rule !== 'function' && rule.fields.every(hasPassed);
  for (const rule of fieldsPassed ? schema.rules : schema.rules.filter(isReady)) {
    if (run.isFull) return;
    const verdict: unknown = typeof rule === 'function' ? rule(data) : rule.check(data);
    if (verdict === true) continue;
    const isPlaced = isPlainObject(verdict);
    const path = toPath(isPlaced ? verdict.path : undefined);
    const subject = schema.getField(String(path[0])) ?? schema.root;
    reportVerdict(isPlaced ? (verdict.message ?? false) : verdict, subject, path, run);
  }
}
