import { type Field, internalsOf, type ListField, type TupleField } from '../fields/field.js';
import { comparisonKey } from '../fields/identity.js';
import { refuseDefinition } from '../issues/errors.js';
import { Problem } from '../issues/problem.js';
import { type DataRecord, getOwn, isPlainObject, isRecord } from '../support/objects.js';
import { suggest } from '../support/words.js';
import type { Check } from '../types/behaviour.js';
import { building, type Mode } from './mode.js';
import type { Run, Step } from './run.js';
import { reportFailures } from './scalar.js';
import { fieldStep } from './step.js';

/** Checks on the number of items. Each that fails is reported. */
export function countChecks(
  field: Field,
  min = field.validation.minItems,
  max = field.validation.maxItems,
): Check[] {
  const checks: Check[] = [];
  const needsOne = field.kind === 'list' && field.required === true;
  if (needsOne)
    checks.push({ passes: (count: number) => count > 0, problem: new Problem(field, 'required') });
  if (min !== undefined) {
    const passes = (count: number): boolean => count >= min || (needsOne && count === 0);
    checks.push({ passes, problem: new Problem(field, 'min', { min, unit: 'items' }) });
  }
  if (max !== undefined) {
    checks.push({
      passes: (count: number) => count <= max,
      problem: new Problem(field, 'max', { max, unit: 'items' }),
    });
  }
  return checks;
}

/** The field of the rows that `uniqueItems` names. */
export function uniqueColumn({ item, name }: ListField, column: string, place = name): Field {
  const names = item.kind === 'object' ? item.schema.getFieldList() : [];
  return (
    (item.kind === 'object' && item.schema.getField(column)) ||
    refuseDefinition(
      place,
      `"uniqueItems" names "${column}", which the rows do not have.${suggest(column, names)}`,
    )
  );
}

function reportRepeats(field: ListField, rows: unknown[], run: Run, start: number): void {
  const { uniqueItems } = field.validation;
  const column = typeof uniqueItems === 'string' ? uniqueColumn(field, uniqueItems) : undefined;
  const problem = new Problem(column ?? field, 'unique', { unit: 'items' });
  const refusedRows = new Set(run.issues.slice(start).map(({ path }) => path[0]));
  const seen = new Set<string>();
  for (const [index, row] of rows.entries()) {
    if (run.isFull) return;
    const value = column && isRecord(row) ? getOwn(row, column.name) : row;
    if (refusedRows.has(index) || (column && (value === undefined || value === null))) continue;
    const key = comparisonKey(column ?? field.item, value);
    if (seen.has(key))
      run.add(problem.toIssue(column ? [index, column.name] : [index], run.options.translate));
    seen.add(key);
  }
}

/** `{ "1": … }`, with which a merge patch changes one row of a list. */
export function isRowPatch(value: unknown): value is DataRecord {
  const keys = isPlainObject(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key) => /^(?:0|[1-9]\d{0,8})$/.test(key));
}

function withRowPatch(field: ListField, wholeList: Step, patchRow: Step): Step {
  return (value, run, depth, key) => {
    if (!isRowPatch(value)) return wholeList(value, run, depth, key);
    if (!run.enter(field, depth, key)) return undefined;
    const start = run.issues.length;
    const rows = Object.entries(value).map(([index, row]) => [
      index,
      patchRow(row, run, depth + 1, Number(index)),
    ]);
    run.leave(start, key);
    return Object.fromEntries(rows.filter(([, row]) => row !== undefined));
  };
}

function sequenceStep(
  field: ListField | TupleField,
  mode: Mode,
  checks: Check[],
  stepAt: (index: number) => Step,
): Step {
  const notList = new Problem(field, 'type', { expected: 'list' });
  const longest = field.kind === 'tuple' ? field.members.length : Infinity;
  return (value, run, depth, key) => {
    if (!Array.isArray(value)) return run.report(notList, key);
    if (!run.enter(field, depth, key)) return undefined;
    reportFailures(checks, value.length, run, key);
    const start = run.issues.length;
    const count = Math.min(value.length, longest);
    // oxlint-disable-next-line unicorn/no-new-array
    const rows = new Array<unknown>(mode.verdictOnly ? 0 : count);
    for (let index = 0; index < count && !run.isFull; index++) {
      const row = stepAt(index)(value[index], run, depth + 1, index);
      if (!mode.verdictOnly) rows[index] = row;
    }
    if (field.kind === 'list' && field.validation.uniqueItems) reportRepeats(field, rows, run, start);
    run.leave(start, key);
    return rows;
  };
}

export function listStep(field: ListField, outerMode: Mode): Step {
  const mode = field.validation.uniqueItems ? building(outerMode) : outerMode;
  const itemStep = fieldStep(field.item, mode);
  const step = sequenceStep(field, mode, countChecks(field), () => itemStep);
  const { rowPatch } = internalsOf(field);
  return rowPatch ? withRowPatch(field, step, fieldStep(rowPatch, mode)) : step;
}

export function tupleStep(field: TupleField, mode: Mode): Step {
  const steps = field.members.map((member) => fieldStep(member, mode));
  return sequenceStep(
    field,
    mode,
    countChecks(field, steps.length, steps.length),
    (index) => steps[index] as Step,
  );
}
