import { type DataRecord, isPlainObject } from 'omnischema';
import { cached } from 'omnischema/fields';
import { isDecimal, toDecimal } from '../values/decimals.js';
import { toPlainScalar, toStoredId } from '../values/ids.js';

type Replace = (value: unknown, place: string) => unknown;

/** The items of a list share a place. */
function mapScalars(value: unknown, replace: Replace, place = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => mapScalars(item, replace, place));
  if (!isPlainObject(value)) return replace(value, place);
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapScalars(member, replace, `${place}\0${key}`)]),
  );
}

/**
 * Gives documents the BSON types of a stored one. A value that it has, wherever its row has moved, is put back exactly,
 * and a new one becomes a Decimal128 or an ObjectId if its place held one.
 */
export function withTypesOf(stored: DataRecord): (document: DataRecord) => DataRecord {
  const originals = new Map<string, Map<unknown, unknown>>();
  const casts = new Map<string, 'number' | 'string'>();
  mapScalars(stored, (value, place) => {
    const plain = toPlainScalar(value);
    cached(originals, place, () => new Map<unknown, unknown>()).set(plain, value);
    if (!Object.is(plain, value)) casts.set(place, isDecimal(value) ? 'number' : 'string');
  });
  const restore: Replace = (value, place) => {
    if (!casts.has(place)) return value;
    const original = originals.get(place)?.get(toPlainScalar(value));
    if (original !== undefined || typeof value !== casts.get(place)) return original ?? value;
    return typeof value === 'number' ? toDecimal(value) : toStoredId(value);
  };
  return (document) => mapScalars(document, restore) as DataRecord;
}
