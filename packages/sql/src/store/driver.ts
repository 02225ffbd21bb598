import { ConstraintError, type Driver, type Table } from 'omnischema/store';
import type { Connection, Work } from '../connection/session.js';
import { isEnforced } from '../tables/indexes.js';
import { layOut } from '../tables/layout.js';
import { prepareTables } from './prepare.js';
import { TableAccess } from './table-access.js';

export function createSqlDriver(connection: Connection): Driver {
  const { session } = connection;
  const { dialect } = session;
  const prepared = new Map<string, TableAccess>();
  const accessTo = ({ name }: Table): TableAccess => prepared.get(name) as TableAccess;

  async function write<Result>(isOneStatement: boolean, work: Work<Result>): Promise<Result> {
    try {
      return await (isOneStatement ? connection.singleWrite(work) : connection.transaction(work));
    } catch (cause) {
      const constraint = connection.brokenConstraint(cause);
      throw constraint ? new ConstraintError(constraint, { cause }) : cause;
    }
  }

  return {
    async prepare(tables) {
      const layouts = layOut(tables, dialect);
      await connection.schemaTransaction((inner) => prepareTables(inner, layouts));
      for (const layout of layouts) prepared.set(layout.main.name, new TableAccess(layout, dialect));
    },
    find: (table, query) => accessTo(table).find(connection, query),
    count: (table, filter) => accessTo(table).count(session, filter),
    insert(batches) {
      const isOneRow = batches.every(
        ({ table, rows }) => batches.length * rows.length === 1 && !accessTo(table).hasJoins,
      );
      return write(isOneRow, async (inner) => {
        for (const { table, rows } of batches) await accessTo(table).insert(inner, rows);
      });
    },
    replace: (table, previous, next) =>
      write(!accessTo(table).hasJoins, (inner) => accessTo(table).replace(inner, previous, next)),
    remove: (table, previous) => write(true, (inner) => accessTo(table).remove(inner, previous)),
    check: (table, row) => accessTo(table).check(row),
    enforces: (_, index) => isEnforced(index, dialect),
    close: () => connection.close(),
  };
}
