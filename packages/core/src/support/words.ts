import { memoiseByText } from './objects.js';

/** `ownerId`, `owner_id` and `OwnerID` all give "Owner id". */
export const sentenceCase = memoiseByText((name): string => {
  const words = name
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, '$& ')
    .replace(/[\s_-]+/g, ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1) || name || 'Value';
});

/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(from: string, to: string): number {
  const costs: number[][] = [];
  const cost = (row: number, column: number): number => costs[row]?.[column] ?? Infinity;
  for (let row = 0; row <= from.length; row++) {
    const line = (costs[row] = [row]);
    for (let column = 1; column <= to.length; column++) {
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      line[column] = Math.min(
        cost(row - 1, column) + 1,
        cost(row, column - 1) + 1,
        cost(row - 1, column - 1) + Number(from[row - 1] !== to[column - 1]),
        isSwap ? cost(row - 2, column - 2) + 1 : Infinity,
      );
    }
  }
  return cost(from.length, to.length);
}

type Tolerance = (candidate: string) => number;

/** The candidate most like `word`, ignoring case, among those within their `tolerance` of edits. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  tolerance: Tolerance = () => Infinity,
): string | undefined {
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const distance = editDistance(word.slice(0, 60).toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance && distance <= tolerance(candidate))
      [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** " Did you mean …?", or nothing when there is nothing to suggest. */
export function suggest(word: string, candidates: Iterable<string>, tolerance?: Tolerance): string {
  const match = nearest(word, candidates, tolerance);
  return match === undefined ? '' : ` Did you mean "${match}"?`;
}
