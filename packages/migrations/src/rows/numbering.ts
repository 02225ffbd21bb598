import {
  comparisonKey,
  conditionHolds,
  type DataRecord,
  type Field,
  getOwn,
  type Schema,
  setOwn,
} from 'omnischema';
import { ownersOf } from '../planner/differences.js';
import type { TablePlan } from '../planner/plan.js';
import type { RecordChange } from '../planner/record-change.js';

/** The fields that become sequences, so that existing records need numbers. */
function newSequences({ fields }: RecordChange): Field[] {
  return fields.flatMap(({ before, after }) =>
    ownersOf(after) && !(before && ownersOf(before)) ? [after] : [],
  );
}

function seriesOf(kind: Schema, field: Field, record: DataRecord): string {
  const owners = (ownersOf(field) ?? []).map((name) => {
    const value = getOwn(record, name) ?? null;
    return value === null ? null : comparisonKey(kind.getField(name) as Field, value);
  });
  return JSON.stringify([field.name, owners]);
}

/** Numbers a table's records for its new sequences. It must first be shown them all, as some may have numbers. */
export class Numbering {
  readonly #fields: ReadonlyMap<RecordChange, readonly Field[]>;
  readonly #highest = new Map<string, number>();

  constructor({ records }: TablePlan) {
    this.#fields = new Map([...records.values()].map((change) => [change, newSequences(change)]));
  }

  get isNeeded(): boolean {
    return [...this.#fields.values()].some(({ length }) => length > 0);
  }

  readonly note = (change: RecordChange, record: DataRecord): void => {
    for (const field of this.#fields.get(change) ?? []) {
      const [series, value] = [seriesOf(change.after, field, record), getOwn(record, field.name)];
      if (typeof value === 'number')
        this.#highest.set(series, Math.max(value, this.#highest.get(series) ?? 0));
    }
  };

  readonly fill = (change: RecordChange, record: DataRecord): void => {
    for (const field of this.#fields.get(change) ?? []) {
      if ((getOwn(record, field.name) ?? null) !== null || !conditionHolds(field, record)) continue;
      const series = seriesOf(change.after, field, record);
      const number = Math.max(
        (this.#highest.get(series) ?? 0) + 1,
        Math.ceil(Number(field.validation.min ?? 1)),
      );
      this.#highest.set(series, number);
      setOwn(record, field.name, number);
    }
  };
}
