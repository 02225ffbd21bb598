// One table of named numbers. It holds the sequences, and a row for each lock that the store takes by name.
import type { Session } from '../connection/session.js';
import type { Transaction } from '../connection/transaction.js';
import { kysely } from '../peer.js';
import { COUNTERS } from '../tables/system-tables.js';

/** The table is `closed` if it is missing or this role may not write it, and `unwanted` among another program's tables. */
type Access = 'writable' | 'closed' | 'unwanted';

export class Counters {
  readonly #access: Access;

  constructor(access: Access) {
    this.#access = access;
  }

  async increment(session: Session, name: string, amount: number): Promise<number> {
    const { sql } = kysely();
    return session.count(sql`
      INSERT INTO ${this.#table(session)} AS counter ("name", "value") VALUES (${name}, ${amount})
      ON CONFLICT ("name") DO UPDATE SET "value" = counter."value" + excluded."value" RETURNING "value"`);
  }

  /**
   * For PostgreSQL. Writing a row also tells a transaction whose snapshot is older than the lock's last holder,
   * which an advisory lock cannot do. So that one serves only where each statement has a snapshot of its own, or
   * where the database's own constraints must do, as its other writers take no locks.
   */
  async lock({ session, mode }: Transaction, names: readonly string[]): Promise<void> {
    const { sql } = kysely();
    const each = sql`unnest(${names}::text[]) AS name`;
    if (this.#access === 'unwanted' || (this.#access === 'closed' && mode === 'committed')) {
      await session.query(sql`SELECT pg_advisory_xact_lock(hashtextextended(name, 0)) FROM ${each}`);
      return;
    }
    await session.query(sql`
      INSERT INTO ${this.#table(session)} AS counter ("name", "value") SELECT name, 0 FROM ${each}
      ON CONFLICT ("name") DO UPDATE SET "value" = counter."value"`);
  }

  #table(session: Session): unknown {
    if (this.#access === 'writable') return kysely().sql.raw(session.table(COUNTERS));
    throw new Error(
      `This write needs the table ${COUNTERS}. Run "omnischema migrate" as the tables' owner, and grant this role SELECT, INSERT and UPDATE on it.`,
    );
  }
}

export async function openCounters(session: Session): Promise<Counters> {
  if (session.dialect === 'sqlite') return new Counters('writable');
  const granted = await session.count(kysely().sql`
    SELECT count(*) FROM unnest(ARRAY['SELECT', 'INSERT', 'UPDATE']) AS privilege
    WHERE has_table_privilege(to_regclass(${session.table(COUNTERS)}), privilege)`);
  return new Counters(granted === 3 ? 'writable' : 'closed');
}
