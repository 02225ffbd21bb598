import { cached } from 'omnischema/fields';
import { digestOf } from './basis.js';

/** A row of a page that was drawn from other rows than the record now has. */
export interface StaleRow {
  /** The key under which it was posted. */
  readonly key: string;
  /** Its position among the rows that were stored then. A new row has none. */
  readonly drawnAt: number | undefined;
  /** What it holds now. A row that is left blank has none. */
  readonly content: readonly string[] | undefined;
}

/** A row to make: from the stored row at `origin`, and filled with what was posted under `key`. */
export interface PlannedRow {
  readonly key: string | undefined;
  readonly origin: number | undefined;
}

/** Past this many pairs of rows, the search for similar ones is given up, and both rows are kept. */
const MOST_COMPARISONS = 100_000;

function positionsByDigest(digests: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  for (const [index, digest] of digests.entries()) cached(positions, digest, () => []).push(index);
  return positions;
}

/** Where each row that has not changed is now. Rows that look alike are followed only if none has come or gone. */
function survivors(drawn: readonly string[], stored: readonly string[]): Map<number | undefined, number> {
  const now = positionsByDigest(stored);
  const moves = [...positionsByDigest(drawn)].flatMap(([digest, before]) => {
    const after = now.get(digest);
    return after?.length === before.length
      ? before.map((at, rank) => [at, after[rank] as number] as const)
      : [];
  });
  return new Map(moves);
}

/** The candidate that shares most of a row's values, and at least half of them. */
function mostSimilar(
  content: readonly string[],
  candidates: Map<number, readonly string[]>,
): number | undefined {
  const own = new Set(content);
  let best: { origin?: number; share: number } = { share: 0 };
  for (const [origin, other] of candidates) {
    const share = other.filter((value) => own.has(value)).length / Math.max(own.size, other.length);
    if (share >= 0.5 && share > best.share) best = { origin, share };
  }
  return best.origin;
}

/** The rows of a post that has been saved already, as after a double click; `undefined` for any other post. */
export function asRepeated(rows: readonly StaleRow[], stored: readonly string[][]): PlannedRow[] | undefined {
  let origin = 0;
  const planned: PlannedRow[] = [];
  for (const { key, content } of rows) {
    const match = stored[origin];
    if (content && (!match || digestOf(content) !== digestOf(match))) return undefined;
    planned.push({ key, origin: content && origin++ });
  }
  return origin === stored.length ? planned : undefined;
}

/**
 * Merges the rows of a page with those that are stored now. A row that was edited on the page keeps its text; any
 * other follows the record. `drawn` has the digests of the rows that the page was drawn from.
 */
export function realign(
  rows: readonly StaleRow[],
  drawn: readonly string[],
  stored: readonly string[][],
): PlannedRow[] {
  const digests = stored.map(digestOf);
  const moves = survivors(drawn, digests);
  const unclaimed = new Map(stored.entries());
  for (const origin of moves.values()) unclaimed.delete(origin);
  const claim = (origin: number | undefined): number | undefined =>
    origin !== undefined && unclaimed.delete(origin) ? origin : undefined;

  const twins = positionsByDigest(digests);
  const origins = rows.map(
    ({ drawnAt, content }) =>
      moves.get(drawnAt) ?? claim(content && twins.get(digestOf(content))?.find((at) => unclaimed.has(at))),
  );
  const canSearch =
    origins.filter((origin) => origin === undefined).length * unclaimed.size <= MOST_COMPARISONS;
  const planned = rows.flatMap(({ key, drawnAt, content }, index): PlannedRow[] => {
    const origin = origins[index];
    if (origin !== undefined || drawnAt === undefined || !content) return [{ key, origin }];
    if (digestOf(content) === drawn[drawnAt]) return [];
    return [{ key, origin: canSearch ? claim(mostSimilar(content, unclaimed)) : undefined }];
  });
  for (const origin of unclaimed.keys()) planned.splice(origin, 0, { key: undefined, origin });
  return planned;
}
