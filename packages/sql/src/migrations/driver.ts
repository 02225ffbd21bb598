import { checkOptionNames } from 'omnischema/fields';
import {
  type Batches,
  type MigrationDriver,
  MigrationError,
  type MigrationJob,
  type MigrationSession,
  refuseLosses,
  refuseViolations,
} from 'omnischema/migrations';
import type { Table } from 'omnischema/store';
import { connect, pooledSession } from '../connection/connect.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import { layOutExternal } from '../external/layout.js';
import { type Layout, layOut } from '../tables/layout.js';
import { isExternal } from '../tables/names.js';
import { changesFor } from './changes.js';
import { planOf } from './diff.js';
import { readLedger, writeLedger } from './ledger.js';
import { checkRows, lockTables, runChanges } from './run.js';
import { recordSnapshot } from './snapshots.js';
import { recordsOf } from './staging.js';
import { readState } from './state.js';

class SqlMigrationSession implements MigrationSession {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  readLedger(): Promise<string | undefined> {
    return readLedger(this.#session);
  }

  writeLedger(text: string): Promise<void> {
    return writeLedger(this.#session, text);
  }

  async recordedTables(expected: readonly Table[]): Promise<Table[]> {
    return (await this.#layouts(expected)).map(({ source }) => source);
  }

  async *read(table: Table): Batches {
    yield* recordsOf(this.#session, await this.#layoutOf(table));
  }

  async count(table: Table): Promise<number> {
    const { main } = await this.#layoutOf(table);
    return this.#session.count(`SELECT count(*) AS count FROM ${this.#session.table(main.name)}`);
  }

  async change({ plan, allow, onProgress }: MigrationJob): Promise<void> {
    const session = this.#session;
    const { dialect } = session;
    const { recorded, adopted, actual } = await readState(session, layOut(plan.before, dialect));
    const existing = [...recorded, ...adopted];
    const others = existing.filter(({ source }) => !plan.before.some(({ name }) => name === source.name));
    const after = layOut(plan.after, dialect);
    const taken = after.find(({ source }) => others.some((other) => other.source.name === source.name));
    if (taken)
      throw new MigrationError(
        `Nothing was changed, as the table of ${taken.source.name} exists already, and no file made it.`,
      );

    const changes = changesFor(plan, existing, after, dialect);
    refuseLosses(changes.steps, allow);
    await lockTables(session, changes);
    refuseViolations(await checkRows(session, changes, onProgress));
    await runChanges(session, changes, planOf(changes, dialect, actual).statements, onProgress);
    await recordSnapshot(session, others, 'replace');
    await recordSnapshot(session, after, 'add');
  }

  async #layouts(expected: readonly Table[]): Promise<Layout[]> {
    const { recorded, adopted } = await readState(this.#session, layOut(expected, this.#session.dialect));
    return [...recorded, ...adopted];
  }

  /** Rows are read as they were written, whatever the schemas now say. */
  async #layoutOf(table: Table): Promise<Layout> {
    if (isExternal(table.schema)) return layOutExternal(this.#session, table);
    const layout = (await this.#layouts([table])).find(({ source }) => source.name === table.name);
    if (layout) return layout;
    throw new MigrationError(`The database has no table for ${table.name}.`);
  }
}

/**
 * Lets the functions of `omnischema/migrations` work on PostgreSQL or SQLite. Each file is one transaction.
 *
 * @example
 * await applyMigrations(sqlMigrationDriver('postgres://localhost/app'));
 */
export function sqlMigrationDriver(
  target: SqlTarget,
  options?: Pick<ConnectionOptions, 'pool'>,
): MigrationDriver {
  checkOptionNames('sqlMigrationDriver', options, ['pool']);
  return {
    async run(access, work) {
      // A run waits for the one before it, however long that takes.
      const database = await connect(
        target,
        { pool: options?.pool, timeouts: { lock: 0 } },
        access === 'read',
      );
      try {
        if (access === 'read') return await work(new SqlMigrationSession(pooledSession(database, 'read')));
        return await Transaction.run(database, 'schema', ({ session }) =>
          work(new SqlMigrationSession(session)),
        );
      } finally {
        await database.close();
      }
    },
  };
}
