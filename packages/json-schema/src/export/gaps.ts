import type { PathKey } from 'omnischema';
import type { Part } from './writer.js';

/** Something that the exported schema accepts although `parse` refuses it. */
export interface JsonSchemaGap {
  /** As in an issue, with `'*'` for any item of a list or key of a map. It covers all that lies inside. */
  readonly path: PathKey[];
  readonly reason: string;
}

/** Schemas that all refer to each other have more paths than could ever be listed. */
const MOST_LISTINGS = 10;

export function reachesGap(part: Part): boolean {
  const reached = new Set([part]);
  for (const next of reached) {
    if (next.gaps.length > 0) return true;
    for (const child of next.children) reached.add(child.part);
  }
  return false;
}

/** The gaps of a part and of all inside it. Where a schema recurs, one gap stands for all that are below. */
export function listGaps(root: Part): JsonSchemaGap[] {
  const gaps = new Map<string, JsonSchemaGap>();
  const add = (path: PathKey[], reason: string): unknown =>
    gaps.set(JSON.stringify([path, reason]), { path, reason });
  const listings = new Map<Part, number>();
  const queue = [{ part: root, path: [] as PathKey[], ancestors: [] as Part[] }];
  for (const { part, path, ancestors } of queue) {
    const count = listings.get(part) ?? 0;
    if (count >= MOST_LISTINGS || ancestors.includes(part)) {
      if (reachesGap(part)) add(path, `The gaps already listed for ${part.suggestedName}.`);
      continue;
    }
    listings.set(part, count + 1);
    for (const gap of part.gaps) add([...path, ...gap.path], gap.reason);
    if (part.isExclusive && reachesGap(part)) add(path, 'A value that matches more than one member.');
    for (const child of part.children)
      queue.push({ part: child.part, path: [...path, ...child.path], ancestors: [...ancestors, part] });
  }
  return [...gaps.values()];
}
