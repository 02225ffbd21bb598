import type { Condition, DriverSession, Filter, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

const FIRST_PAGE_SIZE = 1000;
/** Pages grow, since an engine with no ordered index reads the whole table for each. */
const LARGEST_PAGE_SIZE = 32_000;

/** Reads the matching rows a page at a time. Each page starts after the last id, so none reads the earlier ones again. */
export async function* scan(
  session: DriverSession,
  table: Table,
  { conditions, search }: Filter = { conditions: [] },
): AsyncGenerator<Row[]> {
  const path = table.idPath;
  const sort = [{ path, descending: false }];
  let after: Condition[] = [];
  for (let limit = FIRST_PAGE_SIZE; ; limit = Math.min(limit * 2, LARGEST_PAGE_SIZE)) {
    const rows = await session.find(table, { conditions: [...conditions, ...after], search, sort, limit });
    const last = rows[limit - 1]?.id;
    yield rows;
    if (last === undefined) return;
    after = [{ path, operator: 'gt', value: last }];
  }
}
