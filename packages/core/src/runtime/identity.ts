import { getOwn, isPlainObject, isRecord } from '../support/objects.js';

/** A MongoDB ObjectId, from any copy of the driver. */
export interface ObjectIdLike {
  readonly _bsontype: string;
  toHexString(): string;
  readonly [Symbol.toStringTag]?: string;
}

export type RecordId = string | number | ObjectIdLike;

export function isObjectId(value: unknown): value is ObjectIdLike {
  return typeof (value as Partial<ObjectIdLike> | null | undefined)?.toHexString === 'function';
}

export function isRecordId(value: unknown): value is RecordId {
  return typeof value === 'string' ? value !== '' : Number.isSafeInteger(value) || isObjectId(value);
}

/**
 * The id that a reference's value stands for, with an ObjectId as its hex text; `undefined` if it has none.
 *
 * @example
 * referenceId({ _id: 'a1', name: 'Ada' }); // 'a1'
 */
export function referenceId(value: unknown): string | number | undefined {
  const id = !isRecordId(value) && isRecord(value) ? (getOwn(value, 'id') ?? getOwn(value, '_id')) : value;
  if (!isRecordId(id)) return undefined;
  return isObjectId(id) ? id.toHexString() : id;
}

export function canonicalText(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Date) return `@${value.getTime()}`;
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  if (!isPlainObject(value)) {
    if (isRecord(value)) return JSON.stringify(value);
    const text = String(value);
    // Every web `File` has the same text.
    return text === '[object File]' ? canonicalText([(value as File).name, (value as File).size]) : text;
  }
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonicalText(value[key])}`).join()}}`;
}

/** The function whose results are equal exactly for values that count as the same. */
export function comparisonKeyOf(isReference: boolean, ignoresCase: boolean): (value: unknown) => string {
  if (isReference) return (value) => canonicalText(referenceId(value) ?? value);
  return (value) => canonicalText(ignoresCase && typeof value === 'string' ? value.toLowerCase() : value);
}

/** A field's `when`. */
export interface Condition {
  readonly field: string;
  readonly is: unknown;
}

export function meetsCondition({ field, is }: Condition, record: object): boolean {
  const actual = getOwn(record, field);
  const equals = (expected: unknown): boolean =>
    expected === actual ||
    (actual instanceof Date && actual.getTime() === new Date(expected as Date).getTime());
  return Array.isArray(is) ? is.some(equals) : equals(is);
}
