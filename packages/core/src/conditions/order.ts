import { referenceId } from '../runtime/identity.js';

const HIGH_UNITS = /[\uD800-\uFFFF]/g;

/** JavaScript compares UTF-16 units, which puts emoji before U+E000. Shifting the units gives code point order. */
function inCodePointOrder(text: string): string {
  return text.replace(HIGH_UNITS, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** A primitive that is equal for equal values. A record stands for its id. */
export function identityOf(value: unknown, ignoresCase?: boolean): unknown {
  if (typeof value === 'string') return ignoresCase ? value.toLowerCase() : value;
  if (typeof value !== 'object') return value;
  return value instanceof Date ? value.getTime() : referenceId(value);
}

export type Rank = string | number | undefined;

/** A primitive that `<` puts in the value's place, or `undefined` for no value. */
export function rankOf(value: unknown, ignoresCase?: boolean): Rank {
  const identity = identityOf(value, ignoresCase);
  if (typeof identity === 'string') return inCodePointOrder(identity);
  return typeof identity === 'number' || typeof identity === 'boolean' ? Number(identity) : undefined;
}

/** No value comes first. Records of an earlier schema may mix types, and then numbers precede text. */
export function compareRanks(left: Rank, right: Rank): number {
  if (left === right) return 0;
  if (left === undefined || right === undefined) return left === undefined ? -1 : 1;
  if (typeof left !== typeof right) return typeof left === 'number' ? -1 : 1;
  return left < right ? -1 : 1;
}
