import { ConstraintError, type Index, type Row, valuesAt } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { isAscii, UNICODE_LOWER } from '../values/sqlite-functions.js';
import { pathSql } from '../tables/expressions.js';
import { confinementOf, isEnforced } from '../tables/indexes.js';
import type { Layout } from '../tables/layout.js';
import type { Table } from '../tables/table.js';

async function hasRepeats(
  session: Session,
  table: Table,
  index: Index,
  rows: readonly Row[],
): Promise<boolean> {
  const { sql } = kysely();
  const keys = index.paths.map((path) => {
    const { value } = pathSql(table, path, 'sqlite');
    return path.ignoresCase ? `${UNICODE_LOWER}(${value})` : value;
  });
  const confined = [...keys.map((key) => `${key} IS NOT NULL`), ...confinementOf(table, index, 'sqlite')];
  const ids = JSON.stringify(rows.map(({ id }) => id));
  const repeats = await session.query(sql`
    SELECT 1 FROM ${sql.id(table.name)} WHERE ${sql.raw(confined.join(' AND '))} GROUP BY ${sql.raw(keys.join(', '))}
    HAVING count(*) > 1 AND max("id" IN (SELECT value FROM json_each(${ids}))) LIMIT 1`);
  return repeats.length > 0;
}

/**
 * SQLite's unique index on an email knows the case of A to Z only. For the rare address with other letters, this
 * looks for a duplicate in the transaction that has just written it.
 */
export async function refuseCaseCollisions(
  session: Session,
  { source, main }: Layout,
  rows: readonly Row[],
): Promise<void> {
  for (const index of source.indexes.filter(
    (candidate) => candidate.unique && isEnforced(candidate, 'sqlite'),
  )) {
    const emails = index.paths.filter(({ ignoresCase }) => ignoresCase);
    const doubtful = rows.filter((row) => emails.some((path) => !valuesAt(row, path).every(isAscii)));
    if (doubtful.length > 0 && (await hasRepeats(session, main, index, doubtful)))
      throw new ConstraintError('unique');
  }
}
