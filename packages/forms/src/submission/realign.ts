import { type DrawnRow, digestOf, positionsByDigest } from './basis.js';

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

/** For stored rows that are known by their read-only values, the position at which each was drawn. */
export type KnownRows = ReadonlyMap<number, number>;

export function recognise(drawn: readonly DrawnRow[], readOnlyDigests: readonly string[]): KnownRows {
  const now = positionsByDigest(readOnlyDigests);
  const known = new Map<number, number>();
  for (const [digest, before] of positionsByDigest(drawn.map((row) => row.readOnlyDigest ?? ''))) {
    const after = now.get(digest);
    if (digest && before.length === 1 && after?.length === 1)
      known.set(after[0] as number, before[0] as number);
  }
  return known;
}

/** Where each row that has not changed is now. Rows that look alike are followed only if none has come or gone. */
function survivors(
  drawn: readonly string[],
  stored: readonly string[],
  known: KnownRows,
): Map<number | undefined, number> {
  const now = positionsByDigest(stored);
  const moves = [...positionsByDigest(drawn)].flatMap(([digest, before]) => {
    const after = now.get(digest);
    return after?.length === before.length
      ? before.map((at, rank) => [at, after[rank] as number] as const)
      : [];
  });
  return new Map([
    ...moves.filter(([, origin]) => !known.has(origin)),
    ...[...known].map(([origin, drawnAt]) => [drawnAt, origin] as const),
  ]);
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
export function asRepeated(
  rows: readonly StaleRow[],
  stored: readonly string[][],
  known: KnownRows,
): PlannedRow[] | undefined {
  let origin = 0;
  const planned: PlannedRow[] = [];
  for (const { key, drawnAt, content } of rows) {
    const match = stored[origin];
    const isAnother = known.has(origin) && known.get(origin) !== drawnAt;
    if (content && (!match || isAnother || digestOf(content) !== digestOf(match))) return undefined;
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
  known: KnownRows,
): PlannedRow[] {
  const digests = stored.map(digestOf);
  const moves = survivors(drawn, digests, known);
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
    if (drawnAt === undefined || !content) return [{ key, origin }];
    const isEdited = digestOf(content) !== drawn[drawnAt];
    if (origin !== undefined)
      return [{ key: isEdited || digests[origin] === drawn[drawnAt] ? key : undefined, origin }];
    if (!isEdited) return [];
    return [{ key, origin: canSearch ? claim(mostSimilar(content, unclaimed)) : undefined }];
  });
  for (const origin of unclaimed.keys()) planned.splice(origin, 0, { key: undefined, origin });
  return planned;
}
