import { checkOptionNames } from 'omnischema/fields';
import {
  type MigrationDriver,
  MigrationError,
  type MigrationJob,
  type MigrationSession,
  refuseLosses,
  refuseViolations,
} from 'omnischema/migrations';
import type { Row, Table } from 'omnischema/store';
import { connect, pooledSession } from '../connection/connect.js';
import type { Database } from '../connection/database.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import type { Session } from '../connection/session.js';
import { Transaction } from '../connection/transaction.js';
import { layOutExternal } from '../external/layout.js';
import type { SqlDialect } from '../sql-text.js';
import { isNative } from '../tables/column-types.js';
import { type Layout, layOut } from '../tables/layout.js';
import { isExternal } from '../tables/names.js';
import { RowCodec } from '../tables/row-codec.js';
import { columnOf } from '../tables/table.js';
import { type Changes, changesFor } from './changes.js';
import { planOf } from './diff.js';
import { readLedger, writeLedger } from './ledger.js';
import { ROWS_AT_ONCE, recordsOf } from './records.js';
import { checkRows, lockTables, runChanges } from './run.js';
import { recordSnapshot } from './snapshots.js';
import { readState } from './state.js';

/** A file runs without the program's schemas, and so without its calls of `defineSqlType`, unless it imports them. */
function refuseLostTypes({ kept }: Changes, allow: readonly string[], dialect: SqlDialect): void {
  for (const { before, after, main } of kept) {
    for (const column of after.main.columns.filter((each) => isNative(each, dialect))) {
      const old = columnOf(before.main, main.sources.get(column.name) ?? '');
      const name = `${after.source.name}.${column.name}`;
      if (old?.storage !== column.storage || isNative(old, dialect) || allow.includes(name)) continue;
      throw new MigrationError(
        `Nothing was changed, as ${name} would lose its column type ${old.type}. Let the file import the module that calls defineSqlType, or allow by name: ${name}`,
        { unallowed: [name] },
      );
    }
  }
}

class SqlMigrationSession implements MigrationSession {
  readonly #session: Session;
  /** Only outside a transaction, as a cursor has a connection of its own. */
  readonly #cursors: Pick<Database, 'cursor'> | undefined;

  constructor(session: Session, cursors?: Pick<Database, 'cursor'>) {
    this.#cursors = cursors;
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

  async *read(table: Table): AsyncGenerator<Row[]> {
    const { dialect, namespace } = this.#session;
    const layout = await this.#layoutOf(table);
    const codec = new RowCodec(layout, dialect);
    // Another program's key may have no index in the order that pages need.
    const batches =
      isExternal(table.schema) && this.#cursors?.cursor({ text: codec.selectFrom(namespace) }, ROWS_AT_ONCE);
    if (batches) for await (const cells of batches) yield cells.map(codec.decode);
    else yield* recordsOf(this.#session, layout);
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
    refuseLostTypes(changes, allow, dialect);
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
      // A run waits for the one before it, and an audit for a large table, however long that takes.
      const database = await connect(
        target,
        { pool: options?.pool, timeouts: { lock: 0, query: 0 } },
        access === 'read',
      );
      try {
        if (access === 'read')
          return await work(new SqlMigrationSession(pooledSession(database, 'read'), database));
        if (database.isInMemory)
          throw new TypeError(
            "A database in memory starts empty each time, and needs no migration. Give 'sqlite:file.db'.",
          );
        return await Transaction.run(database, 'schema', ({ session }) =>
          work(new SqlMigrationSession(session)),
        );
      } finally {
        await database.close();
      }
    },
  };
}
