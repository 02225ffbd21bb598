// Joins and groups that the store works out itself, for a driver that cannot.
import type { Aggregation, Column, Filter, Group, Id, Join, Row } from '../driver.js';
import { valuesAt } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { type Finder, rowsAmong } from './among.js';
import { groupRows, type Joiner } from './in-memory.js';
import { scan } from './scan.js';

export async function allRows(session: Finder, table: Table, filter: Filter): Promise<Row[]> {
  const pages: Row[][] = [];
  for await (const rows of scan(session, table, filter)) pages.push(rows);
  return pages.flat();
}

/** Loads the rows that the columns' joins lead to. */
export async function loadJoins(
  session: Finder,
  rows: readonly Row[],
  columns: readonly Column[],
): Promise<Joiner> {
  const joined = new Map<Join, Map<Id, Row>>();
  for (const { via = [] } of columns) {
    let holders = rows;
    for (const join of via) {
      const { path, table, conditions } = join;
      const ids = [...new Set(holders.flatMap((row) => valuesAt(row, path)))];
      holders = await rowsAmong(session, table, table.idPath, ids, { conditions });
      joined.set(join, new Map(holders.map((row) => [row.id, row])));
    }
  }
  return (join) => (id) => joined.get(join)?.get(id);
}

export async function aggregateRows(
  session: Finder,
  table: Table,
  aggregation: Aggregation,
): Promise<Group[]> {
  const rows = await allRows(session, table, aggregation);
  return groupRows(
    rows,
    aggregation,
    await loadJoins(session, rows, [...aggregation.by, ...aggregation.measures]),
  );
}
