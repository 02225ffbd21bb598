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
  const width = to.length + 1;
  const costs: number[] = [];
  const cost = (row: number, column: number): number => costs[row * width + column] ?? Infinity;
  for (let row = 0; row <= from.length; row++) {
    for (let column = 0; column <= to.length; column++) {
      const swapped = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      costs.push(
        row === 0 || column === 0
          ? row + column
          : Math.min(
              cost(row - 1, column) + 1,
              cost(row, column - 1) + 1,
              cost(row - 1, column - 1) + Number(from[row - 1] !== to[column - 1]),
              swapped ? cost(row - 2, column - 2) + 1 : Infinity,
            ),
      );
    }
  }
  return costs.at(-1) ?? 0;
}

/** The candidate most like `word`, ignoring case, among those within their `tolerance` of edits. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  tolerance: (candidate: string) => number = () => Infinity,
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
export function suggest(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : ` Did you mean "${match}"?`;
}
