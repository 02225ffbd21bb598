// Aggregation expressions for the values at a path.
import type { Field } from 'omnischema';
import { isOfType, type Path } from 'omnischema/conditions';
import { isReference } from 'omnischema/fields';
import { isFreeForm } from '../values/fields.js';
import { holdsObjectIds } from '../values/ids.js';
import { isAddressable, storedKeys } from '../values/names.js';

/** The record that paths start at: a whole document, or an item of a list. */
export interface Start {
  readonly value: unknown;
  readonly isDocument: boolean;
}

export const ROOT: Start = { value: '$$ROOT', isDocument: true };
/** An expression cannot recurse, so this many levels of lists are entered in a value that may hold any. */
const FREE_LEVELS = 3;

export const hasValue = (value: unknown): unknown => ({ $gt: [value, null] });
export const isOfBsonType = (value: unknown, type: string): unknown => ({ $eq: [{ $type: value }, type] });

/** `$getField` can name any key. */
function memberOf(value: unknown, key: string): unknown {
  if (typeof value === 'string' && isAddressable(key))
    return value === '$$ROOT' ? `$${key}` : `${value}.${key}`;
  const input = { $cond: [isOfBsonType(value, 'object'), value, null] };
  return { $getField: { field: { $literal: key }, input } };
}

export const fieldExpression = (key: string): unknown => memberOf(ROOT.value, key);

/** How many levels of lists a field's value may have. */
export function listLevels(field: Field): number {
  if (field.kind === 'list') return 1 + listLevels(field.item);
  return field.kind === 'tuple' || field.kind === 'union' || isFreeForm(field) ? FREE_LEVELS : 0;
}

type Visit = (value: unknown) => unknown;
/** Makes one result of those for each item of a list, which is `$$this`. */
type Combine = (list: unknown, forItem: unknown) => unknown;

function walk(start: Start, path: Path, atEnd: Visit, combine: Combine): unknown {
  const keys = storedKeys(path, start.isDocument);
  const visit = (value: unknown, depth: number, levels: number): unknown => {
    if (levels > 0) {
      const list = { $cond: [{ $isArray: [value] }, value, [value]] };
      return combine(list, visit('$$this', depth, levels - 1));
    }
    const [key, step] = [keys[depth], path.steps[depth]];
    if (key === undefined || !step) return atEnd(value);
    const member = memberOf(value, key);
    const isVersion = start.isDocument && depth === 0 && key === '_version';
    return visit(isVersion ? { $ifNull: [member, 0] } : member, depth + 1, listLevels(step));
  };
  return visit(start.value, 0, 0);
}

/** The value at a path that has no list. */
export function valueAt(start: Start, path: Path): unknown {
  return walk(
    start,
    path,
    (value) => value,
    (list) => ({ $first: list }),
  );
}

/** Whether the test holds for some value at the path. It also meets missing values, and must fail for them. */
export function someValueAt(start: Start, path: Path, test: Visit): unknown {
  return walk(start, path, test, (input, each) => ({ $anyElementTrue: [{ $map: { input, in: each } }] }));
}

/** The lists that `toList` gives for each value at the path, joined. */
export function flatMapAt(start: Start, path: Path, toList: Visit): unknown {
  return walk(start, path, toList, (input, each) => ({
    $reduce: { input, initialValue: [], in: { $concatArrays: ['$$value', each] } },
  }));
}

/** A stored value as a row has it: an ObjectId as text, and a Decimal128 as a double. */
export function asInRow(value: unknown, path: Path): unknown {
  if (holdsObjectIds(path) || isReference(path.field))
    return { $cond: [isOfBsonType(value, 'objectId'), { $toString: value }, value] };
  if (!isOfType(path.field, 'Number')) return value;
  return { $cond: [isOfBsonType(value, 'decimal'), { $toDouble: value }, value] };
}

/** Applies a change to text, and leaves any other value as it is. */
export const ifText = (value: unknown, change: Visit): unknown => ({
  $cond: [isOfBsonType(value, 'string'), change(value), value],
});
