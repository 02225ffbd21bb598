import type { Problem, Subject } from '../issues/problem.js';
import { type DataRecord, getOwn, isPlainObject, isRecord, setOwn } from '../support/objects.js';
import { type Check, reportFailures } from './checks.js';
import type { Run, Step } from './run.js';

export interface ContainerPlan {
  readonly wrongType: Problem;
  /** Checks on the number of items. Each that fails is reported. */
  readonly counts: readonly Check[];
  /** False for `is`, which needs no result. */
  readonly builds: boolean;
}

/** Parses the value that a container holds under `key`, and puts the key into the paths of its issues. */
export function parseMember(
  step: Step,
  value: unknown,
  run: Run,
  depth: number,
  key: string | number,
): unknown {
  const start = run.issues.length;
  const data = step(value, run, depth + 1);
  if (run.issues.length > start) run.leave(start, key);
  return data;
}

/** A list of `items`, or a tuple, which has a step for each place. */
export function listStep({ wrongType, counts, builds }: ContainerPlan, items: Step | readonly Step[]): Step {
  const isList = typeof items === 'function';
  return (value, run, depth) => {
    if (!Array.isArray(value)) return run.report(wrongType);
    if (!run.enter(wrongType.subject, depth)) return undefined;
    reportFailures(counts, value.length, run);
    const count = isList ? value.length : Math.min(value.length, items.length);
    // oxlint-disable-next-line unicorn/no-new-array
    const rows = new Array<unknown>(builds ? count : 0);
    for (let index = 0; index < count && !run.isFull; index++) {
      const row = parseMember(isList ? items : (items[index] as Step), value[index], run, depth, index);
      if (builds) rows[index] = row;
    }
    return rows;
  };
}

export function mapStep({ wrongType, counts }: ContainerPlan, itemStep: Step): Step {
  return (value, run, depth) => {
    if (!isRecord(value)) return run.report(wrongType);
    if (!run.enter(wrongType.subject, depth)) return undefined;
    const data = {};
    let count = 0;
    for (const name of Object.keys(value)) {
      if (run.isFull) break;
      const start = run.issues.length;
      const item = parseMember(itemStep, value[name], run, depth, name);
      if (item !== undefined) setOwn(data, name, item);
      if (item !== undefined || run.issues.length > start) count++;
    }
    reportFailures(counts, count, run);
    return data;
  };
}

/** Reports each row that repeats an earlier one, or repeats its value in `column`. */
export function uniqueStep(
  step: Step,
  keyOf: (value: unknown) => string,
  repeated: Problem,
  column?: string,
): Step {
  return (value, run, depth) => {
    const start = run.issues.length;
    const rows = step(value, run, depth) as unknown[] | undefined;
    const refusedRows = new Set(run.issues.slice(start).map(({ path }) => path[0]));
    const seen = new Set<string>();
    for (const [index, row] of rows?.entries() ?? []) {
      if (run.isFull) break;
      const compared = column !== undefined && isRecord(row) ? getOwn(row, column) : row;
      if (refusedRows.has(index) || (column !== undefined && (compared ?? null) === null)) continue;
      const key = keyOf(compared);
      if (seen.has(key)) run.report(repeated, column === undefined ? [index] : [index, column]);
      seen.add(key);
    }
    return rows;
  };
}

export const isIndex = (key: string | number): boolean =>
  typeof key === 'number' || /^(?:0|[1-9]\d{0,8})$/.test(key);

/** `{ "1": … }`, with which a merge patch changes one row of a list. */
export function isRowPatch(value: unknown): value is DataRecord {
  const keys = isPlainObject(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every(isIndex);
}

export function rowPatchStep(subject: Subject, patchRow: Step, wholeList: Step): Step {
  return (value, run, depth) => {
    if (!isRowPatch(value)) return wholeList(value, run, depth);
    if (!run.enter(subject, depth)) return undefined;
    const rows = Object.entries(value).map(([index, row]) => [
      index,
      parseMember(patchRow, row, run, depth, Number(index)),
    ]);
    return Object.fromEntries(rows.filter(([, row]) => row !== undefined));
  };
}
