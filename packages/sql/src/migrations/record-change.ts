import {
  compileValue,
  conditionHolds,
  type DataRecord,
  type Field,
  getOwn,
  type Schema,
  setOwn,
} from 'omnischema';
import { type Carry, storedForm } from './conversion.js';

export interface FieldChange {
  readonly before: Field | undefined;
  readonly after: Field;
  /** Absent if the values stay as they are, and need no new check. */
  readonly carry: Carry | undefined;
}

/** How the records of one schema become those of another. */
export interface RecordChange {
  readonly before: Schema;
  readonly after: Schema;
  readonly fields: FieldChange[];
  readonly dropped: readonly Field[];
  readonly dropsUndeclared: boolean;
}

const STORED_KEYS = ['id', '_version', '_type'];

/** A value under its new field. With none, it takes the field's default or empty list. */
export function settle(after: Field, carry: Carry, value: unknown): unknown {
  const carried = value === undefined || value === null ? value : carry(value);
  if (carried !== undefined && carried !== null) return carried;
  return storedForm(after, compileValue(after).safeParse(after.nullable ? carried : undefined).data);
}

function put(record: DataRecord, key: string, value: unknown): void {
  if (value === undefined) Reflect.deleteProperty(record, key);
  else setOwn(record, key, value);
}

function calculated(field: Field, record: DataRecord): unknown {
  const value = field.calculate?.(record);
  const result = compileValue(field).safeParse(value);
  return result.success ? storedForm(field, result.data) : value;
}

export function carryRecord(
  { before, fields, dropsUndeclared }: RecordChange,
  record: DataRecord,
): DataRecord {
  const next: DataRecord = {};
  for (const key of Object.keys(record)) {
    const isKept = !before.getField(key) && (!dropsUndeclared || STORED_KEYS.includes(key));
    if (isKept) setOwn(next, key, record[key]);
  }
  for (const { before: old, after, carry } of fields) {
    // A new field takes over an undeclared key of its name.
    const value = old || !before.getField(after.name) ? getOwn(record, (old ?? after).name) : undefined;
    put(next, after.name, carry ? settle(after, carry, value) : value);
  }
  for (const { after, carry } of fields) {
    if (carry && !conditionHolds(after, next)) put(next, after.name, undefined);
    else if (carry && after.calculate) put(next, after.name, calculated(after, next));
  }
  return next;
}
