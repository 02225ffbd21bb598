import { type Path, type Row, type SortKey, valuesAt } from 'omnischema/store';

const HIGH_UNITS = /[\uD800-\uFFFF]/g;

/** JavaScript compares UTF-16 units, which puts emoji before U+E000. Shifting the units gives code point order. */
function inCodePointOrder(text: string): string {
  return text.replace(HIGH_UNITS, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** A primitive that is equal for equal values at the path. */
export function identityOf(value: unknown, { ignoresCase }: Path): unknown {
  if (typeof value === 'string') return ignoresCase ? value.toLowerCase() : value;
  return value instanceof Date ? value.getTime() : value;
}

/** A primitive that `<` puts in the value's place. */
export function rankOf(value: unknown): string | number | undefined {
  if (typeof value === 'string') return inCodePointOrder(value);
  const isOrdered = typeof value === 'number' || typeof value === 'boolean' || value instanceof Date;
  return isOrdered ? Number(value) : undefined;
}

type Rank = ReturnType<typeof rankOf>;

/** No value comes first. Records of an earlier schema may mix types, and then numbers precede text. */
function compare(left: Rank, right: Rank): number {
  if (left === right) return 0;
  if (left === undefined || right === undefined) return left === undefined ? -1 : 1;
  if (typeof left !== typeof right) return typeof left === 'number' ? -1 : 1;
  return left < right ? -1 : 1;
}

export function sortRows(rows: readonly Row[], keys: readonly SortKey[]): readonly Row[] {
  if (keys.length === 0 || rows.length < 2) return rows;
  const columns = keys.map(({ path, descending }) => ({
    ranks: rows.map((row) => rankOf(valuesAt(row, path)[0])),
    sign: descending ? -1 : 1,
  }));
  const positions = [...rows.keys()].sort((left, right) => {
    for (const { ranks, sign } of columns) {
      const order = compare(ranks[left], ranks[right]);
      if (order !== 0) return order * sign;
    }
    return 0;
  });
  return positions.map((position) => rows[position] as Row);
}
