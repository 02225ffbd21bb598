import { isObjectId } from './identity.js';
import type { Problem } from '../issues/problem.js';
import type { Cell, Table } from '../support/call.js';
import { type DataRecord, getOwn, isRecord, setOwn } from '../support/objects.js';
import type { Run, Step } from './run.js';
import type { UndeclaredStep } from './undeclared.js';

/** A step that may also look at the siblings parsed so far, in `data`. The record began at `start` issues. */
export type SiblingStep = (
  value: unknown,
  run: Run,
  depth: number,
  data: DataRecord,
  start: number,
) => unknown;

/** One key that a record may have. */
export interface Slot {
  readonly name: string;
  readonly step: SiblingStep;
  /** `undefined` is simply left out, which needs no call. */
  readonly isOptional: boolean;
}

export type RecordRules = (data: DataRecord, run: Run, start: number) => void;

/** All that is done to a record, in order. */
export interface RecordPlan {
  readonly wrongType: Problem;
  readonly slots: readonly Slot[];
  /** Absent if undeclared keys are simply dropped. */
  readonly undeclared?: UndeclaredStep | undefined;
  readonly rules?: RecordRules | undefined;
  /** False for `is`, which needs no result. */
  readonly builds: boolean;
  /** Rules or slots read the result, so it is built even after an issue. */
  readonly readsResult: boolean;
}

/** The own properties of an instance, as a plain object; `undefined` for what is no record. */
export function plainRecord(value: unknown): DataRecord | undefined {
  return isRecord(value) && (value.constructor === Object || !isObjectId(value)) ? { ...value } : undefined;
}

export function recordStep({ wrongType, slots, undeclared, rules, builds, readsResult }: RecordPlan): Step {
  const names = slots.map(({ name }) => name);
  const positions = new Map(names.map((name, position) => [name, position]));
  const isInherited = names.map((name) => name in Object.prototype);

  return (input, run, depth) => {
    const record =
      typeof input === 'object' && input?.constructor === Object ? (input as DataRecord) : plainRecord(input);
    if (record === undefined) return run.report(wrongType);
    const { issues } = run;
    const start = issues.length;
    // oxlint-disable-next-line unicorn/no-new-array
    const given = new Array<unknown>(slots.length);
    let hasUndeclared = false;
    // Engines read values fastest in a for-in loop, and keys mostly come in the order they were declared in.
    let expected = 0;
    for (const key in record) {
      if (!Object.prototype.hasOwnProperty.call(record, key) && key in Object.prototype) continue;
      const position = expected < names.length && key === names[expected] ? expected : positions.get(key);
      if (position === undefined) hasUndeclared = true;
      else {
        given[position] = record[key];
        expected = position + 1;
      }
    }

    const data: DataRecord = {};
    for (let position = 0; position < slots.length; position++) {
      const { name, step, isOptional } = slots[position] as Slot;
      if (given[position] === undefined && isOptional) continue;
      const before = issues.length;
      const value = step(given[position], run, depth + 1, data, start);
      if (issues.length > before) {
        run.leave(before, name);
        if (run.isFull) return undefined;
      } else if (value === undefined || !builds || (before > start && !readsResult)) continue;
      else if (isInherited[position]) setOwn(data, name, value);
      else data[name] = value;
    }
    if (hasUndeclared) undeclared?.(record, run, depth, data);
    rules?.(data, run, start);
    return data;
  };
}

/** A record inside another value. */
export function nestedStep(wrongType: Problem, record: Cell<Step>): Step {
  return (value, run, depth) => {
    if ((value as object).constructor !== Object && (!isRecord(value) || isObjectId(value)))
      return run.report(wrongType);
    return run.enter(wrongType.subject, depth) ? record.current(value, run, depth) : undefined;
  };
}

/** Under single-table inheritance, a record is parsed by the subtype that its `_type` names. */
export function subtypeStep(own: Cell<Step>, subtypes: Table<Cell<Step>>): Step {
  return (record, run, depth) => {
    const name = isRecord(record) && getOwn(record, '_type');
    return ((typeof name === 'string' && subtypes.get(name)) || own).current(record, run, depth);
  };
}
