import once from 'lodash/once.js';
import type { Driver, DriverTransaction, Table } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import { Transaction } from '../connection/transaction.js';
import { isEnforced } from '../tables/indexes.js';
import { layOut } from '../tables/layout.js';
import { Counters, openCounters } from './counters.js';
import { prepareTables } from './prepare.js';
import { driverSession, runnerAlone, runnerWithin, type TableAccess, translate } from './sessions.js';
import { TableReader } from './table-reader.js';
import { TableWriter } from './table-writer.js';
import { createUserKysely } from './user-kysely.js';

export function createSqlDriver(database: Database): Driver {
  const { dialect } = database;
  const prepared = new Map<string, TableAccess>();
  const accessTo = ({ name }: Table): TableAccess => prepared.get(name) as TableAccess;
  const transactions = new WeakMap<DriverTransaction, Transaction>();
  const surprising = new Set<string>();
  let counters = new Counters(false);

  function driverTransaction(transaction: Transaction): DriverTransaction {
    const runner = runnerWithin(database, transaction, surprising);
    const result: DriverTransaction = {
      ...driverSession(runner, accessTo),
      increment: (name, amount) => runner.read((session) => counters.increment(session, name, amount)),
      savepoint: (work) => transaction.savepoint(work),
    };
    // A SQLite transaction has the whole file.
    if (dialect === 'postgres') result.lock = (names) => runner.read(() => counters.lock(transaction, names));
    transactions.set(result, transaction);
    return result;
  }

  return {
    ...driverSession(runnerAlone(database), accessTo),
    async prepare(tables) {
      const layouts = layOut(tables, dialect);
      counters = await Transaction.run(database, 'schema', async ({ session }) => {
        await prepareTables(session, layouts, database.isReadOnly);
        return openCounters(session);
      });
      for (const layout of layouts) {
        const [reader, writer] = [
          new TableReader(layout, database),
          new TableWriter(layout, layouts, database),
        ];
        prepared.set(layout.main.name, { reader, writer });
      }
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
    enforces: (_, index) => isEnforced(index, dialect),
    // SQLite cannot be asked to check a deferred key before the commit.
    enforcesReference: (table, path) => dialect === 'postgres' && accessTo(table).writer.hasForeignKey(path),
    // Each transaction's store is extended, and few of them need an instance.
    extend: (current) => ({
      kysely: once(() => createUserKysely(database, () => transactions.get(current() as DriverTransaction))),
    }),
    close: () => database.close(),
  };
}
