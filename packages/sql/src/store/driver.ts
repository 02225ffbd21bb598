import once from 'lodash/once.js';
import type { Table, TreeDriver, TreeTransaction } from 'omnischema/store';
import { pooledSession } from '../connection/connect.js';
import type { Database } from '../connection/database.js';
import { Transaction } from '../connection/transaction.js';
import type { Writer } from '../connection/write.js';
import { type ExternalLayout, layOutExternal } from '../external/layout.js';
import { ExternalWriter } from '../external/writer.js';
import { type Layout, layOut } from '../tables/layout.js';
import { isExternal } from '../tables/names.js';
import { Counters, openCounters } from './counters.js';
import { prepareTables } from './prepare.js';
import { driverSession, runnerAlone, runnerWithin, type TableAccess, translate } from './sessions.js';
import { TableReader } from './table-reader.js';
import { TableWriter } from './table-writer.js';
import { createUserKysely } from './user-kysely.js';

export function createSqlDriver(database: Database): TreeDriver {
  const { dialect } = database;
  const prepared = new Map<string, TableAccess>();
  const accessTo = ({ name }: Table): TableAccess => prepared.get(name) as TableAccess;
  const transactions = new WeakMap<TreeTransaction, Transaction>();
  const surprising = new Set<string>();
  let counters = new Counters('closed');

  function register(layout: Layout, writer: Writer): void {
    const reader = new TableReader(layout, database, (table) => accessTo(table).layout);
    prepared.set(layout.source.name, { layout, reader, writer });
  }

  function driverTransaction(transaction: Transaction): TreeTransaction {
    const runner = runnerWithin(database, transaction, surprising);
    const result: TreeTransaction = {
      ...driverSession(runner, accessTo),
      increment: (name, amount) => runner.read((session) => counters.increment(session, name, amount)),
      drawNumbers: (table, path, count) =>
        runner.read(async (session) => accessTo(table).writer.drawNumbers?.(session, path, count)),
      savepoint: (work) => transaction.savepoint(work),
    };
    // A SQLite transaction has the whole file.
    if (dialect === 'postgres') result.lock = (names) => runner.read(() => counters.lock(transaction, names));
    transactions.set(result, transaction);
    return result;
  }

  return {
    ...driverSession(runnerAlone(database), accessTo),
    takesTrees: true,
    stream: (table, query) => accessTo(table).reader.stream(query),
    async prepare(tables) {
      const own = layOut(tables, dialect);
      const external: ExternalLayout[] = [];
      for (const table of tables.filter(({ schema }) => isExternal(schema)))
        external.push(await layOutExternal(pooledSession(database, 'read'), table));
      // A database that is all another program's gets no table of the store's, and no lock on its definitions.
      const isGuest = own.length === 0 && external.length > 0;
      counters = isGuest
        ? new Counters('unwanted')
        : await Transaction.run(database, 'schema', async ({ session }) => {
            await prepareTables(session, own, database.isReadOnly);
            // If the database is read-only, its own refusal of a write says the most.
            return database.isReadOnly ? new Counters('writable') : openCounters(session);
          });
      for (const layout of own) register(layout, new TableWriter(layout, own, database));
      for (const layout of external) register(layout, new ExternalWriter(layout, database));
    },
    async transaction(work, isolation) {
      let isCommitting = false;
      try {
        return await Transaction.run(database, isolation, async (transaction) => {
          const result = await work(driverTransaction(transaction));
          isCommitting = true;
          return result;
        });
      } catch (error) {
        // The callback's errors pass as they are, unless a query of the user's own met a conflict.
        throw isCommitting || database.failureOf(error) === 'transient' ? translate(database, error) : error;
      }
    },
    check: (table, row) => accessTo(table).writer.check(row),
    enforces: (table, index) => accessTo(table).writer.enforces(index),
    // SQLite cannot be asked to check a deferred key before the commit.
    enforcesReference: (table, path) => dialect === 'postgres' && accessTo(table).writer.hasForeignKey(path),
    // Each transaction's store is extended, and few of them need an instance.
    extend: (current) => ({
      kysely: once(() => createUserKysely(database, () => transactions.get(current() as TreeTransaction))),
    }),
    close: () => database.close(),
  };
}
