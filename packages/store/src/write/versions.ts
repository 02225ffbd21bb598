import type { Filter, Id, Row } from '../driver.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { type Overtaken, retry } from '../transactions/retry.js';

/** The record that a write is for. */
export interface Target {
  readonly id: Id | undefined;
  /** The `_version` that it must have. */
  readonly version?: number | undefined;
  /** What it must still match. This includes the source's own conditions. */
  readonly filter?: Filter | undefined;
}

/**
 * Calls `attempt` with the stored row, and again with a fresh one each time another writer comes first. The result is
 * `undefined` if there is no such record.
 */
export async function withCurrentRow<Result>(
  source: Source,
  { id, version, filter }: Target,
  attempt: (stored: Row) => Promise<Result | Overtaken>,
): Promise<Result | undefined> {
  if (version !== undefined && !Number.isSafeInteger(version)) {
    refuse(['version'], 'type', '"version" is the whole number that the record had as its _version.');
  }
  if (id === undefined) return undefined;
  const { label } = source.schema;

  return source.engine.inTurn(source.table, id, () =>
    retry(`the ${label} record`, async () => {
      const [stored] = await source.rowsWithId(id, filter);
      if (stored && version !== undefined && stored._version !== version) {
        const versions = `it is at version ${stored._version}, not ${version}`;
        throw new ConflictError(
          'version',
          `The ${label} record has changed since it was read: ${versions}.`,
          { code: 'version', params: { label } },
        );
      }
      return stored && attempt(stored);
    }),
  );
}
