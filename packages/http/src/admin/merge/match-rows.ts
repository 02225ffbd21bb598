import groupBy from 'lodash/groupBy.js';
import { type Baseline, partOf, slotsIn } from './baseline.js';

/** Past this many pairs of changed rows, they are matched by position alone. */
const MOST_COMPARISONS = 40_000;

/** How many filled controls two rows have in common, less half of those in which they differ. */
function likeness(before: Baseline | undefined, after: Baseline | undefined): number {
  if (typeof before === 'string') return before === after ? Math.sign(before.length) : -0.5;
  return slotsIn(after).reduce(
    (sum, slot) =>
      sum + (partOf(before, slot) === undefined ? -0.5 : likeness(partOf(before, slot), partOf(after, slot))),
    0,
  );
}

/**
 * Finds out which row became which, as a map from old positions to new ones. Rows have no ids, so a row is known by
 * being unchanged, else by being much like it was, else by its place.
 */
export function matchRows(before: readonly Baseline[], after: readonly Baseline[]): Map<number, number> {
  const matches = new Map<number, number>();
  const free = new Set(after.keys());
  const match = (from: number, to: number | undefined): void => {
    if (to !== undefined && !matches.has(from) && free.delete(to)) matches.set(from, to);
  };
  const unmatched = (): number[] => [...before.keys()].filter((from) => !matches.has(from));
  const [oldTexts, newTexts] = [before, after].map((rows) => rows.map((row) => JSON.stringify(row))) as [
    string[],
    string[],
  ];
  const isSameLength = before.length === after.length;

  if (isSameLength)
    for (const from of before.keys()) if (oldTexts[from] === newTexts[from]) match(from, from);
  const byText = groupBy([...free], (to) => newTexts[to]);
  for (const from of unmatched()) match(from, byText[oldTexts[from] as string]?.shift());

  if (unmatched().length * free.size <= MOST_COMPARISONS) {
    const pairs = unmatched().flatMap((from) =>
      [...free].map((to) => ({ from, to, score: likeness(before[from], after[to]) })),
    );
    const distance = ({ from, to }: (typeof pairs)[number]): number => Math.abs(from - to);
    pairs.sort((a, b) => b.score - a.score || distance(a) - distance(b));
    for (const { from, to, score } of pairs) if (score > 0) match(from, to);
  }
  if (isSameLength) for (const from of unmatched()) match(from, from);
  return matches;
}
