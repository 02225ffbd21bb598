import { type DataRecord, getOwn, type PathKey } from 'omnischema';

/** Thrown when data is nested too deep, which ends the whole check: no `not` or `anyOf` may turn it into a pass. */
export const TOO_DEEP = new RangeError('The data is nested too deep.');

/** The keywords of a schema each apply to one of these. */
export type Kind = 'number' | 'string' | 'array' | 'object';

/** True for what JSON would write as an object, but not for a Date, Map or the like. */
export function isObject(value: unknown): value is DataRecord {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]';
}

export function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'number';
  return Array.isArray(value) ? 'array' : isObject(value) ? 'object' : undefined;
}

/** As in JSON, a key whose value is `undefined` is not there. */
export function keysOf(record: DataRecord): string[] {
  return Object.keys(record).filter((key) => record[key] !== undefined);
}

export function propertyOf(record: DataRecord, name: string): unknown {
  return name in Object.prototype ? getOwn(record, name) : record[name];
}

export function valueAt(data: unknown, path: readonly PathKey[]): unknown {
  return path.reduce((outer, key) => getOwn(Object(outer), String(key)), data);
}

/** Past this many declared properties, going through a record's keys is quicker than asking for each. */
export const MANY_PROPERTIES = 24;

/** The levels that are left inside a list or object. */
export function descend(levels: number): number {
  if (levels <= 0) throw TOO_DEEP;
  return levels - 1;
}

export function copyValue(value: unknown, levels: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const left = descend(levels);
    return value.map((item) => copyValue(item, left));
  }
  if (!isObject(value)) return value instanceof Date ? new Date(value.getTime()) : value;
  const left = descend(levels);
  // Spreading is the quickest copy, and makes even `__proto__` an own key, which assigning then keeps to.
  const copy = { ...value };
  for (const key in copy) {
    const member = copy[key];
    if (member === undefined) delete copy[key];
    else if (typeof member === 'object' && Object.prototype.hasOwnProperty.call(copy, key))
      copy[key] = copyValue(member, left);
  }
  return copy;
}

/** Equality as JSON has it. It ends as long as `expected` does not contain itself. */
export function isSameValue(expected: unknown, value: unknown): boolean {
  if (typeof expected !== 'object' || expected === null) return expected === value;
  if (Array.isArray(expected)) {
    const isSameItem = (item: unknown, index: number): boolean =>
      isSameValue(item, (value as unknown[])[index]);
    return Array.isArray(value) && value.length === expected.length && expected.every(isSameItem);
  }
  if (!isObject(expected) || !isObject(value)) return false;
  const keys = keysOf(expected);
  return (
    keys.length === keysOf(value).length &&
    keys.every((key) => isSameValue(expected[key], getOwn(value, key)))
  );
}

function canonicalText(value: unknown, levels: number): string {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonicalText(item, descend(levels))).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const entry = (key: string): string =>
    `${JSON.stringify(key)}:${canonicalText(value[key], descend(levels))}`;
  return `{${keysOf(value).sort().map(entry).join()}}`;
}

/** Up to here, comparing every pair is quicker than building a set. */
const FEW_ITEMS = 16;

/** The position of the first item that equals an earlier one, or -1. It takes time in proportion to the list. */
export function findRepeat(items: readonly unknown[], levels: number): number {
  const isFew = items.length <= FEW_ITEMS;
  let simple: Set<unknown> | undefined;
  let composite: Set<string> | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'object' && item !== null) {
      composite ??= new Set();
      if (composite.size === composite.add(canonicalText(item, levels)).size) return index;
    } else if (isFew) {
      for (let earlier = 0; earlier < index; earlier++) if (items[earlier] === item) return index;
    } else {
      simple ??= new Set();
      if (simple.size === simple.add(item).size) return index;
    }
  }
  return -1;
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++)
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count;
}

/** A number as the decimal that JSON wrote: `digits` × 10 ^ `exponent`. */
function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa = '', power] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Divides in decimal, where 19.99 is a multiple of 0.01. */
export function multipleTest(step: number): (value: number) => boolean {
  const divisor = decimalOf(step);
  const factor = Number(`1e${Math.max(0, -divisor.exponent)}`);
  const stepUnits = Math.round(step * factor);
  const isSmall = factor <= 1e15 && Number.isSafeInteger(stepUnits);
  return (value) => {
    const units = Math.round(value * factor);
    if (isSmall && Math.abs(units) < 1e15) return units / factor === value && units % stepUnits === 0;
    if (!Number.isFinite(value)) return false;
    const { digits, exponent } = decimalOf(value);
    const shift = 10n ** BigInt(Math.abs(exponent - divisor.exponent));
    return exponent >= divisor.exponent
      ? (digits * shift) % divisor.digits === 0n
      : digits % (divisor.digits * shift) === 0n;
  };
}
