import { comparisonKey, type Field, isPlainObject } from 'omnischema';
import { cached } from 'omnischema/fields';

/** For each text, the positions of the rows that give it, the last first. */
function positionsBy(
  positions: Iterable<number>,
  textsOf: (position: number) => string[],
): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const position of [...positions].toReversed()) {
    for (const text of textsOf(position)) cached(index, text, () => []).push(position);
  }
  return index;
}

/**
 * For each row of a list that replaces `before`, the position of the row that it was, if any. That is an equal row,
 * or else one that keeps at least half its values, and either its place or a value that no other changed row had.
 */
export function originsOf(list: Field, before: unknown[], after: unknown[]): (number | undefined)[] {
  const textOf = (value: unknown): string => comparisonKey(list, value);
  const valuesOf = (row: unknown): string[] => (isPlainObject(row) ? Object.entries(row).map(textOf) : []);

  const equals = positionsBy(before.keys(), (position) => [textOf(before[position])]);
  const unchanged = after.map((row) => equals.get(textOf(row))?.pop());

  const left = new Map([...equals.values()].flat().map((position) => [position, valuesOf(before[position])]));
  const holders = positionsBy(left.keys(), (position) => left.get(position) ?? []);
  const editedFrom = (row: unknown, place: number): number | undefined => {
    const values = new Set(valuesOf(row));
    const shareKept = (position: number): number => {
      const old = left.get(position) ?? [];
      return old.filter((value) => values.has(value)).length / Math.max(old.length, 1);
    };
    const marked = [...values].map((value) => holders.get(value) ?? []).filter(({ length }) => length === 1);
    const best = marked
      .flat()
      .reduce((one, other) => (shareKept(other) > shareKept(one) ? other : one), place);
    if (shareKept(best) < 0.5) return undefined;
    left.delete(best);
    return best;
  };
  return unchanged.map((origin, place) => origin ?? editedFrom(after[place], place));
}
