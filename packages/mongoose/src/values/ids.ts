import type { Field } from 'omnischema';
import type { Ordering } from 'omnischema/conditions';
import { isReference } from 'omnischema/fields';
import type { Path, Table } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { fromDecimal } from './decimals.js';
import { declaredBsonType } from './fields.js';
import { targetIdField } from './stored.js';

const { ObjectId } = mongoose.mongo;
/** Only these come back from an ObjectId exactly as they went in. */
export const OBJECT_ID_TEXT = /^[\da-f]{24}$/;
const OBJECT_ID_COUNT = 1n << 96n;

/** An id that no schema declares is stored as an ObjectId if it can be. */
export function toStoredId(id: unknown): unknown {
  return typeof id === 'string' && OBJECT_ID_TEXT.test(id) ? new ObjectId(id) : id;
}

export function fromStoredId(id: unknown): unknown {
  return id instanceof ObjectId ? id.toHexString() : id;
}

/** A stored value as a row has it: an ObjectId as text, and a Decimal128 as a number. */
export const toPlainScalar = (value: unknown): unknown => fromDecimal(fromStoredId(value));

/** Another program may have stored an ObjectId's text in its place. */
export function bothForms(id: unknown): unknown[] {
  const stored = toStoredId(id);
  return stored === id ? [id] : [stored, id];
}

/** A reference to a schema without an `id` of its own, or text that says so. */
export function isStoredAsObjectId(field: Field): boolean {
  const id = isReference(field) ? targetIdField(field) : field;
  return id === undefined || declaredBsonType(id) === 'objectId';
}

export const isIdPath = ({ keys }: Path): boolean => keys.length === 1 && keys[0] === 'id';

/** The field of an id that no schema declares has no name. */
export function holdsObjectIds(path: Path): boolean {
  return (isIdPath(path) && path.field.name !== 'id') || isStoredAsObjectId(path.field);
}

export const hasObjectIds = ({ idPath }: Table): boolean => holdsObjectIds(idPath);

const toHex = (number: bigint): string => number.toString(16).padStart(24, '0');

/**
 * The server compares an ObjectId only with another. This gives the comparison that holds for exactly those whose
 * digits compare with `text` in that way.
 */
export function objectIdComparison(operator: Ordering, text: string): object {
  if (OBJECT_ID_TEXT.test(text)) return { [`$${operator}`]: new ObjectId(text) };
  let [countBelow, high] = [0n, OBJECT_ID_COUNT];
  while (countBelow < high) {
    const middle = (countBelow + high) / 2n;
    if (toHex(middle) < text) countBelow = middle + 1n;
    else high = middle;
  }
  const wantsAbove = operator.startsWith('gt');
  return countBelow === 0n
    ? { [wantsAbove ? '$gte' : '$lt']: new ObjectId(toHex(0n)) }
    : { [wantsAbove ? '$gt' : '$lte']: new ObjectId(toHex(countBelow - 1n)) };
}
