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

/** A bound on the bytes that a value takes, or what in it would not come back as it is. */
export function measure(value: unknown): number | Fault {
  if (typeof value === 'string')
    return isWellFormed(value) ? value.length * BYTES_PER_CHARACTER : { path: [], what: HALF_A_CHARACTER };
  if (typeof value === 'number' || typeof value === 'boolean' || value === null || value === undefined)
    return 0;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? { path: [], what: 'an invalid date' } : 0;
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) {
    const isBson = value instanceof RegExp || value instanceof mongoose.mongo.BSON.BSONValue;
    if (isBson) return mongoose.mongo.BSON.calculateObjectSize({ value });
    return { path: [], what: typeof value === 'object' ? 'an instance of a class' : `a ${typeof value}` };
  }
  let bytes = 0;
  for (const key in value) {
    const what = isList ? undefined : keyFault(key, value as DataRecord);
    const size = what ? { path: [], what } : measure((value as DataRecord)[key]);
    if (typeof size !== 'number') return { ...size, path: [isList ? Number(key) : key, ...size.path] };
    bytes += size + BYTES_PER_ENTRY + key.length * BYTES_PER_CHARACTER;
  }
  return bytes;
}

export function faultIssue({ path, what }: Fault): Issue {
  return createIssue({ label: 'Value' }, 'limit', path, { message: `MongoDB cannot store ${what}.` });
}
