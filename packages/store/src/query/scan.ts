import type { Condition, DriverSession, Filter, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

const FIRST_PAGE_SIZE = 1000;
/** Pages grow, since an engine with no ordered index reads the whole table for each. */
const LARGEST_PAGE_SIZE = 32_000;

const growingSize = (page: number): number => Math.min(FIRST_PAGE_SIZE * 2 ** page, LARGEST_PAGE_SIZE);

/** Reads the matching rows a page at a time. Each page starts after the last id, so none reads the earlier ones again. */
export async function* scan(
  session: Pick<DriverSession, 'find'>,
  table: Table,
  { conditions, search }: Filter = { conditions: [] },
  sizeOfPage: (page: number) => number = growingSize,
): AsyncGenerator<Row[]> {
  const path = table.idPath;
  const sort = [{ path, descending: false }];
  let after: Condition[] = [];
  for (let page = 0; ; page++) {
    const size = sizeOfPage(page);
    const limit = size < Infinity ? size : undefined;
    const rows = await session.find(table, { conditions: [...conditions, ...after], search, sort, limit });
    const last = rows[size - 1]?.id;
    yield rows;
    if (last === undefined) return;
    after = [{ path, operator: 'gt', value: last }];
  }
}
