import {
  compileValue,
  conditionHolds,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type Schema,
  setOwn,
} from 'omnischema';
import { decodeStored, hasStoredCodecs, isSecret, STORED_KEYS } from 'omnischema/fields';
import { type Carry, CarryError, storedForm, unchanged } from './conversion.js';

export interface FieldChange {
  readonly before: Field | undefined;
  readonly after: Field;
  /** Absent if the values stay as they are, and need no new check. */
  readonly carry: Carry | undefined;
  /** A value goes where its condition fails. The plan has a step that says so. */
  readonly prunes: boolean;
}

/** How the records of one schema become those of another. */
export interface RecordChange {
  readonly before: Schema;
  readonly after: Schema;
  readonly fields: FieldChange[];
  readonly dropped: readonly Field[];
  readonly dropsUndeclared: boolean;
  /** A migration file's function, which gives new values for an old record. */
  readonly transform?: ((old: DataRecord) => unknown) | undefined;
}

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

/** The value that a field starts from. A new field takes over an undeclared key of its name, if it can keep it. */
function startingValue(
  { before, dropsUndeclared }: RecordChange,
  { before: old, after }: FieldChange,
  record: DataRecord,
): unknown {
  const undeclared = before.getField(after.name) ? undefined : getOwn(record, after.name);
  const displaces = old
    ? !dropsUndeclared
    : isSecret(after) || hasStoredCodecs(after) || after.round || after.calculate;
  if (displaces && undeclared !== undefined && undeclared !== null)
    throw new CarryError(
      after,
      `An undeclared key "${after.name}" is in the way. Declare it as a plain field first.`,
    );
  return old ? getOwn(record, old.name) : undeclared;
}

/** @param given Values, in their stored form, that take the place of the carried ones. */
export function carryRecord(change: RecordChange, record: DataRecord, given?: DataRecord): DataRecord {
  const { before, fields, dropsUndeclared } = change;
  const next: DataRecord = {};
  for (const key of Object.keys(record)) {
    const isKept = !before.getField(key) && (!dropsUndeclared || STORED_KEYS.includes(key));
    if (isKept) setOwn(next, key, record[key]);
  }
  const isGiven = ({ name }: Field): boolean => given !== undefined && Object.hasOwn(given, name);
  const values = fields.map((field) =>
    isGiven(field.after) ? given?.[field.after.name] : startingValue(change, field, record),
  );
  for (const [index, { after, carry }] of fields.entries()) {
    const convert = isGiven(after) ? unchanged : carry;
    put(next, after.name, convert ? settle(after, convert, values[index]) : values[index]);
  }
  for (const [index, { before: old, after, carry, prunes }] of fields.entries()) {
    if (!carry) continue;
    const isBlank = values[index] === undefined || values[index] === null;
    const decoded = after.when || after.calculate ? decodeStored(change.after.root, next) : next;
    if (!conditionHolds(after, decoded)) {
      if ((prunes && !isGiven(after)) || isBlank) put(next, after.name, undefined);
    } else if (after.calculate && (isBlank || old?.readOnly)) {
      // In a snapshot a calculated field is read-only. What people entered is not calculated away.
      put(next, after.name, calculated(after, decoded));
    }
  }
  return next;
}

/** Carries an embedded record, which in a single-table family may be of any kind. */
export function embeddedCarry(own: RecordChange, kinds: readonly RecordChange[]): Carry {
  return (record) => {
    if (!isPlainObject(record)) return record;
    const kind = [own, ...kinds].find(({ before }) => before.collectionName === record._type);
    const next = carryRecord(kind ?? own, record);
    return kind && record._type !== undefined ? { ...next, _type: kind.after.collectionName } : next;
  };
}

/** True if the field has a condition that some of its sibling's values meet before the migration and not after. */
export function upsetsCondition(
  { after: dependent }: FieldChange,
  { before, after, carry }: FieldChange,
): boolean {
  if (!dependent.when || !carry) return false;
  const stillHolds = (value: unknown): boolean =>
    conditionHolds(dependent, { [after.name]: settle(after, carry, value) });
  const valuesBefore = (expected: unknown): unknown[] => {
    const result = before && compileValue(before).safeParse(expected);
    return result?.success ? [result.data] : [];
  };
  return ![dependent.when.is].flat().flatMap(valuesBefore).every(stillHolds);
}
