import { isDeepStrictEqual } from 'node:util';
import { type DataRecord, getOwn, isPlainObject } from 'omnischema';
import { mongoose } from '../peer.js';
import { fromDecimal, isDecimal } from '../values/decimals.js';
import { bothForms } from '../values/ids.js';
import { isAddressable } from '../values/names.js';
import { MAX_BYTES } from './limits.js';

/** The least update that makes one document of another, and the values that it expects to replace. */
export interface Changes {
  readonly expected: DataRecord;
  readonly $set: DataRecord;
  readonly $unset: DataRecord;
}

function expectationOf(value: unknown): unknown {
  if (Array.isArray(value)) return { $size: value.length };
  if (value instanceof mongoose.mongo.ObjectId) return { $in: bothForms(value.toHexString()) };
  if (isDecimal(value)) {
    // The stored decimal may have more digits than the number that was read from it.
    const number = fromDecimal(value) as number;
    const margin = Math.abs(number) * Number.EPSILON + Number.MIN_VALUE;
    return Number.isFinite(number) ? { $gte: number - margin, $lte: number + margin } : undefined;
  }
  const isComparable = typeof value !== 'object' || (value instanceof Date && !Number.isNaN(value.getTime()));
  return isComparable && value !== undefined ? { $eq: value } : undefined;
}

/** The keys whose values differ, if the two have one shape and an update can name each of them. */
function differingKeys(before: unknown, after: unknown): string[] | undefined {
  const isSameShape = Array.isArray(before)
    ? Array.isArray(after) && before.length === after.length
    : isPlainObject(before) && isPlainObject(after);
  if (!isSameShape) return undefined;
  const keys = [...new Set([...Object.keys(before as object), ...Object.keys(after as object)])].filter(
    (key) => !isDeepStrictEqual(getOwn(before as object, key), getOwn(after as object, key)),
  );
  return keys.every((key) => isAddressable(key) && key !== '__proto__') ? keys : undefined;
}

function collect(changes: Changes, path: string, before: unknown, after: unknown): void {
  const keys = differingKeys(before, after);
  // A list that has grown or shrunk meanwhile has other rows at the same positions.
  const expected = keys && !Array.isArray(before) ? undefined : expectationOf(before);
  if (expected) changes.expected[path] = expected;
  else if (before === undefined && !/(?:^|\.)\d+(?:\.|$)/.test(path))
    changes.expected[path] = { $exists: false };

  if (keys) {
    for (const key of keys)
      collect(changes, `${path}.${key}`, getOwn(before as object, key), getOwn(after as object, key));
  } else if (after === undefined) changes.$unset[path] = 1;
  else changes.$set[path] = after;
}

/**
 * Writing only what differs keeps the exact BSON of the rest, and whatever a program that knows nothing of
 * `_version` has changed meanwhile. `undefined` if the changes cannot be named in an update, or do not fit in one.
 */
export function changesBetween(before: DataRecord, after: DataRecord): Changes | undefined {
  const keys = differingKeys(before, after);
  if (!keys) return undefined;
  const changes: Changes = { expected: {}, $set: {}, $unset: {} };
  for (const key of keys) collect(changes, key, getOwn(before, key), getOwn(after, key));
  // The old and the new values may each fit in a command, but not together. The version then guards alone.
  return [changes, { ...changes, expected: {} }].find(
    (candidate) => mongoose.mongo.BSON.calculateObjectSize(candidate) < MAX_BYTES,
  );
}
