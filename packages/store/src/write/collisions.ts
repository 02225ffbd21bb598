import chunk from 'lodash/chunk.js';
import { createIssue, type Issue, type Translate } from 'omnischema';
import { among, isComparable, type Path } from 'omnischema/conditions';
import type { DriverSession, Row } from '../driver.js';
import { MAX_OPERANDS } from '../query/conditions.js';
import { scan } from '../query/scan.js';
import { type Index, indexKeys } from '../tables/indexes.js';
import { valuesAt } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { entryLocks, type Lock } from '../transactions/locks.js';
import type { Change } from './change.js';

/** The stored rows that could share an entry with the changed ones. */
async function* candidates(
  session: DriverSession,
  { source, rows }: Change,
  { paths }: Index,
): AsyncGenerator<Row[]> {
  const comparable = paths.filter(isComparable);
  if (comparable.length === 0) return yield* scan(session, source.table);
  for (const part of chunk(rows, MAX_OPERANDS)) {
    const conditions = comparable.map((path) =>
      among(path, [...new Set(part.flatMap((row) => valuesAt(row, path)))]),
    );
    yield session.find(source.table, { conditions, sort: [] });
  }
}

/** For each row, the entries that it adds to an index. */
function newEntries({ rows, previous }: Change, index: Index): string[][] {
  const held = new Set(previous && indexKeys(index, previous));
  return rows.map((row) => indexKeys(index, row).filter((key) => !held.has(key)));
}

/** In a compound index the last field is blamed: the first is usually the owner within which it must be unique. */
function collisionIssue({ paths }: Index, place: Issue['path'], translate?: Translate): Issue {
  const { keys, steps, field } = paths.at(-1) as Path;
  const list = steps.findIndex(({ kind }) => kind === 'list');
  return createIssue(
    field,
    'unique',
    [...place, ...(list < 0 ? keys : keys.slice(0, list + 1))],
    undefined,
    translate,
  );
}

/** `taken` holds the entries of the rows that come earlier in the same write. */
async function collisionsIn(
  session: DriverSession,
  change: Change,
  index: Index,
  taken: Set<string>,
  translate?: Translate,
): Promise<Issue[]> {
  if (change.hasFreshIds && index.paths[0] === change.source.table.idPath) return [];
  const entries = newEntries(change, index);
  const wanted = new Set(entries.flat());
  if (wanted.size === 0) return [];
  for await (const rows of candidates(session, change, index)) {
    for (const row of rows.filter(({ id }) => id !== change.previous?.id)) {
      for (const key of indexKeys(index, row)) if (wanted.has(key)) taken.add(key);
    }
  }
  return entries.flatMap((keys, position) => {
    const collides = keys.some((key) => taken.has(key));
    for (const key of keys) taken.add(key);
    return collides ? [collisionIssue(index, change.issuePathOf(position), translate)] : [];
  });
}

export function uniqueIndexesOf(table: Table): Index[] {
  return [{ paths: [table.idPath], unique: true }, ...table.indexes.filter(({ unique }) => unique)];
}

/** An issue for each row that repeats a stored row, or an earlier one of the changes, in one of the indexes. */
export async function findCollisions(
  session: DriverSession,
  changes: readonly Change[],
  indexesOf: (table: Table) => readonly Index[],
  translate?: Translate,
): Promise<Issue[]> {
  const issues: Issue[][] = [];
  for (const table of new Set(changes.map(({ source }) => source.table))) {
    for (const index of indexesOf(table)) {
      const taken = new Set<string>();
      for (const change of changes.filter(({ source }) => source.table === table)) {
        issues.push(await collisionsIn(session, change, index, taken, translate));
      }
    }
  }
  return issues.flat();
}

/** What keeps others from writing the same entries between `findCollisions` and the write. */
export function collisionLocks(
  changes: readonly Change[],
  indexesOf: (table: Table) => readonly Index[],
): Lock[] {
  return changes.flatMap((change) => {
    const { table } = change.source;
    return indexesOf(table).flatMap((index) => entryLocks(table, newEntries(change, index).flat()));
  });
}
