import { createIssue, type DataRecord, type Issue, isPlainObject, type PathKey } from 'omnischema';
import { mongoose } from '../peer.js';

/** Generous for one key and a value that is not text. */
const BYTES_PER_ENTRY = 32;
const BYTES_PER_CHARACTER = 3;
const HALF_A_CHARACTER = 'text with half of a surrogate pair';

export interface Fault {
  readonly path: PathKey[];
  readonly what: string;
}

export const isWellFormed = (text: string): boolean =>
  (text as string & { isWellFormed(): boolean }).isWellFormed();

function keyFault(key: string, record: DataRecord): string | undefined {
  if (key.includes('\0')) return 'a key with a NUL in it';
  if (!isWellFormed(key)) return HALF_A_CHARACTER;
  // The driver takes these for values of its own.
  if (key === '_bsontype') return 'the key "_bsontype"';
  return key === '$ref' && '$id' in record ? 'the keys "$ref" and "$id" together' : undefined;
}

const below = (key: PathKey, { path, what }: Fault): Fault => ({ path: [key, ...path], what });

function measureList(list: readonly unknown[]): number | Fault {
  let bytes = 0;
  for (let index = 0; index < list.length; index++) {
    const size = measure(list[index]);
    if (typeof size !== 'number') return below(index, size);
    bytes += size + BYTES_PER_ENTRY;
  }
  return bytes;
}

function measureRecord(record: DataRecord): number | Fault {
  let bytes = 0;
  for (const key in record) {
    const what = keyFault(key, record);
    const size = what ? { path: [], what } : measure(record[key]);
    if (typeof size !== 'number') return below(key, size);
    bytes += size + BYTES_PER_ENTRY + key.length * BYTES_PER_CHARACTER;
  }
  return bytes;
}

function measureObject(value: object): number | Fault {
  if (Array.isArray(value)) return measureList(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? { path: [], what: 'an invalid date' } : 0;
  if (isPlainObject(value)) return measureRecord(value);
  const { BSONValue, calculateObjectSize } = mongoose.mongo.BSON;
  const isBson = value instanceof RegExp || value instanceof BSONValue;
  return isBson ? calculateObjectSize({ value }) : { path: [], what: 'an instance of a class' };
}

/** A bound on the bytes that a value takes, or what in it would not come back as it is. */
export function measure(value: unknown): number | Fault {
  if (typeof value === 'string')
    return isWellFormed(value) ? value.length * BYTES_PER_CHARACTER : { path: [], what: HALF_A_CHARACTER };
  if (typeof value === 'object') return value === null ? 0 : measureObject(value);
  const isPlain = typeof value === 'number' || typeof value === 'boolean' || value === undefined;
  return isPlain ? 0 : { path: [], what: `a ${typeof value}` };
}

export function faultIssue({ path, what }: Fault): Issue {
  return createIssue({ label: 'Value' }, 'limit', path, { message: `MongoDB cannot store ${what}.` });
}
