import type { CounterMove } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { COUNTERS } from '../tables/system-tables.js';

export async function moveCounters(session: Session, moves: readonly CounterMove[]): Promise<void> {
  const { sql } = kysely();
  const table = sql.raw(session.table(COUNTERS));
  const lengthOf = (prefix: string): unknown => sql`length(CAST(${prefix} AS text))`;
  const beginsWith = (prefix: string): unknown => sql`substr("name", 1, ${lengthOf(prefix)}) = ${prefix}`;
  for (const { from, to } of moves) {
    await session.query(sql`DELETE FROM ${table} WHERE ${beginsWith(to ?? from)}`);
    if (to === undefined) continue;
    await session.query(sql`
      UPDATE ${table} SET "name" = CAST(${to} AS text) || substr("name", ${lengthOf(from)} + 1) WHERE ${beginsWith(from)}`);
  }
}
