import type { Context } from '../context.js';
import type { SweepOptions } from '../contract.js';
import { scan } from '../query/scan.js';
import { refuse } from '../support/refusals.js';
import { keeperOf } from './attach.js';
import { isStaged, keysIn, originFor, originOf } from './keys.js';
import { hasFiles, mayHoldFiles } from './values.js';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Deletes the old files that no record holds, removed records included. It gives their number. */
export async function sweepFiles(
  { engine, scope, grants }: Context,
  { olderThan = DAY_MS }: SweepOptions,
): Promise<number> {
  if (typeof olderThan !== 'number' || !(olderThan >= 0))
    refuse(['olderThan'], 'type', '"olderThan" is a number of milliseconds.');
  if (scope.length > 0 || grants || engine.transactions.frame)
    throw new Error('sweepFiles is for all records: call it on the plain store, outside a transaction.');
  const keeper = keeperOf(engine);
  const { storage } = keeper;
  const tables = engine.tables.filter(({ schema }) => hasFiles(schema));
  const origins = new Set(
    tables.flatMap((table) =>
      table.kinds.flatMap(({ fields }) =>
        fields.filter(mayHoldFiles).map(({ name }) => originFor(table, name)),
      ),
    ),
  );

  // The storage is listed first, so that a file which is added meanwhile is no candidate.
  const latest = Date.now() - olderThan;
  const unheld = new Set<string>();
  for await (const { key, writtenAt } of storage.list()) {
    const isKnown = isStaged(key) || origins.has(originOf(key) ?? '');
    if (isKnown && writtenAt.getTime() <= latest && !keeper.isBeingAdded(key)) unheld.add(key);
  }
  for (const table of unheld.size > 0 ? tables : []) {
    for await (const rows of scan(engine.driver, table, undefined, () => 1000))
      for (const key of rows.flatMap(keysIn)) unheld.delete(key);
  }
  for (const key of unheld) await storage.delete(key);
  return unheld.size;
}
