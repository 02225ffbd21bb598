import type { Driver, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

const PAGE_SIZE = 1000;

/** Reads a whole table a page at a time, for the questions that no engine can answer itself. */
export async function* scan(driver: Driver, table: Table): AsyncGenerator<Row[]> {
  const sort = [{ path: table.idPath, descending: false }];
  for (let offset = 0; ; offset += PAGE_SIZE) {
    const rows = await driver.find(table, { conditions: [], sort, limit: PAGE_SIZE, offset });
    yield rows;
    if (rows.length < PAGE_SIZE) return;
  }
}
