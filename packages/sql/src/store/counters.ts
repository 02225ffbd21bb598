// One table of named numbers. It holds the sequences, and a row for each lock that the store takes by name.
import type { Session } from '../connection/session.js';
import type { Transaction } from '../connection/transaction.js';
import { kysely } from '../peer.js';
import { quote } from '../sql-text.js';
import { createTable } from '../tables/ddl.js';
import { COUNTERS, countersTable } from '../tables/system-tables.js';

/**
 * The table is `closed` if it is missing or this role may not write it. Among another program's tables it is
 * `unwanted`, and is created only when a number must be kept.
 */
type Access = 'writable' | 'closed' | 'unwanted';

export class Counters {
  readonly #access: Access;

  constructor(access: Access) {
    this.#access = access;
  }

  async increment(session: Session, name: string, amount: number): Promise<number> {
    if (this.#access === 'unwanted') return (await openCounters(session)).increment(session, name, amount);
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

async function mayWrite(session: Session): Promise<boolean> {
  const granted = await session.count(kysely().sql`
    SELECT count(*) FROM unnest(ARRAY['SELECT', 'INSERT', 'UPDATE']) AS privilege
    WHERE has_table_privilege(to_regclass(${session.table(COUNTERS)}), privilege)`);
  return granted === 3;
}

/** Creates the table in the session's transaction, if it is missing and this role may. */
export async function openCounters(session: Session): Promise<Counters> {
  const { dialect, namespace } = session;
  const create = createTable(countersTable(dialect), dialect).replace(
    `TABLE ${quote(COUNTERS)}`,
    () => `TABLE IF NOT EXISTS ${session.table(COUNTERS)}`,
  );
  if (dialect === 'sqlite') {
    await session.query(create);
    return new Counters('writable');
  }
  if (await mayWrite(session)) return new Counters('writable');
  // Without the lock, the second of two transactions that create it would fail.
  if (await session.count(kysely().sql`SELECT has_schema_privilege(${namespace}, 'CREATE')::int`))
    await session.runAll([`SELECT pg_advisory_xact_lock(hashtextextended('${COUNTERS}', 0))`, create]);
  return new Counters((await mayWrite(session)) ? 'writable' : 'closed');
}
