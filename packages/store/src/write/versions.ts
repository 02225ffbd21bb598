import { setTimeout as sleep } from 'node:timers/promises';
import type { Id, Row } from '../driver.js';
import { ConflictError } from '../errors.js';
import { refuse } from '../refusals.js';
import type { Source } from '../source.js';

const MAX_ATTEMPTS = 200;
const LONGEST_PAUSE_MS = 200;

/**
 * Calls `attempt` with the stored row, and again with a fresh one each time it returns `undefined` because another
 * writer came first. The result is `undefined` if there is no such record.
 */
export async function withCurrentRow<Result>(
  source: Source,
  id: Id | undefined,
  version: number | undefined,
  attempt: (stored: Row) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  if (version !== undefined && !Number.isSafeInteger(version)) {
    refuse(['version'], 'type', '"version" is the whole number that the record had as its _version.');
  }
  if (id === undefined) return undefined;
  const { label } = source.schema;

  return source.engine.inTurn(source.table, id, async () => {
    for (let attempts = 1; attempts <= MAX_ATTEMPTS; attempts++) {
      const [stored] = await source.rowsWithId(id);
      if (!stored) return undefined;
      if (version !== undefined && stored._version !== version) {
        const versions = `it is at version ${stored._version}, not ${version}`;
        throw new ConflictError('version', `The ${label} record has changed since it was read: ${versions}.`);
      }
      const result = await attempt(stored);
      if (result !== undefined) return result;
      // Pauses of random length keep rival processes from colliding again.
      await sleep(Math.random() * Math.min(2 ** attempts, LONGEST_PAUSE_MS));
    }
    throw new ConflictError(
      'version',
      `Other writers changed the ${label} record ${MAX_ATTEMPTS} times in a row.`,
    );
  });
}
