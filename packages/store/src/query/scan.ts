import type { Condition, DriverSession, Filter, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

const PAGE_SIZE = 1000;

/** Reads the matching rows a page at a time. Each page starts after the last id, so it costs as much as the first. */
export async function* scan(
  session: DriverSession,
  table: Table,
  { conditions, search }: Filter = { conditions: [] },
): AsyncGenerator<Row[]> {
  const path = table.idPath;
  const sort = [{ path, descending: false }];
  for (let after: Condition[] = []; ; ) {
    const rows = await session.find(table, {
      conditions: [...conditions, ...after],
      search,
      sort,
      limit: PAGE_SIZE,
    });
    const last = rows[PAGE_SIZE - 1]?.id;
    yield rows;
    if (last === undefined) return;
    after = [{ path, operator: 'gt', value: last }];
  }
}
