// How a query names a place in a document: by a dotted path where it can, and otherwise by an expression.
import type { DataRecord } from 'omnischema';
import type { Path } from 'omnischema/store';
import { storedPath } from '../indexes.js';
import { refuseQuery } from './errors.js';

export function isAddressable(key: string): boolean {
  return !/^(?:\$|$)|[.\0]/.test(key);
}

export function dottedPath(path: Path): string {
  if (path.keys.every(isAddressable)) return storedPath(path);
  return refuseQuery(
    path.keys,
    'MongoDB cannot sort on a name that holds a dot or begins with "$", nor find one in a list.',
  );
}

/** `$getField` can name any key, but sees into no list. */
export function valueExpression(keys: readonly string[]): unknown {
  if (keys.every(isAddressable)) return `$${keys.join('.')}`;
  return keys.reduce<unknown>((input, key) => ({ $getField: { field: { $literal: key }, input } }), '$$ROOT');
}

/** A filter for the documents in which some value at the path passes a test. It uses no index. */
export function somePasses(path: Path, test: (value: unknown) => unknown): DataRecord {
  const within = (value: unknown, lists: number): unknown =>
    lists === 0
      ? test(value)
      : {
          $cond: [
            { $isArray: [value] },
            { $anyElementTrue: [{ $map: { input: value, in: within('$$this', lists - 1) } }] },
            test(value),
          ],
        };
  const value = path.isMany ? `$${dottedPath(path)}` : valueExpression(path.keys);
  return { $expr: within(value, path.steps.filter(({ kind }) => kind === 'list').length) };
}

/** A filter for the documents in which some value at the path meets a condition. */
export function some(path: Path, condition: object): DataRecord {
  if (path.isMany || path.keys.every(isAddressable)) return { [dottedPath(path)]: condition };
  const comparisons = Object.entries(condition).filter(([operator]) => operator !== '$type');
  return somePasses(path, (value) => ({
    $and: [
      { $gt: [value, null] },
      ...comparisons.map(([operator, operand]) => ({ [operator]: [value, { $literal: operand }] })),
    ],
  }));
}

export function allOf(filters: readonly DataRecord[]): DataRecord {
  return filters.length > 1 ? { $and: filters } : (filters[0] ?? {});
}
