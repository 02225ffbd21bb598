import { among, foldText } from 'omnischema/conditions';
import type { DriverSession, Query, Row, SortKey } from '../driver.js';
import { valuesAt } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';

const MAX_ATTEMPTS = 5;

export interface RowPage {
  readonly rows: Row[];
  /** The `after` of the next page, unless this is the last. */
  readonly next: unknown[] | undefined;
}

async function sortValueOf(
  session: DriverSession,
  row: Row,
  { via = [], path, collate }: SortKey,
): Promise<unknown> {
  let holder: Row | undefined = row;
  for (const { path: pointer, table, conditions } of via) {
    const ids: unknown[] = holder ? valuesAt(holder, pointer) : [];
    if (ids.length === 0) return null;
    [holder] = await session.find(table, { conditions: [among(table.idPath, ids), ...conditions], sort: [] });
  }
  const [value = null] = holder ? valuesAt(holder, path) : [];
  if (value instanceof Date) return new Date(value);
  return collate && typeof value === 'string' ? foldText(value) : value;
}

/** Up to `size` rows, and where the next ones begin. */
export async function readRowPage(
  session: DriverSession,
  table: Table,
  query: Query,
  size: number,
): Promise<RowPage> {
  const { sort } = query;
  for (let attempt = 1; ; attempt++) {
    const rows = await session.find(table, { ...query, limit: Math.min(size + 1, Number.MAX_SAFE_INTEGER) });
    const [following] = rows.splice(size);
    if (!following) return { rows, next: undefined };
    const next: unknown[] = [];
    for (const key of sort) next.push(await sortValueOf(session, rows.at(-1) as Row, key));
    if (sort.every(({ via }) => !via) || attempt === MAX_ATTEMPTS) return { rows, next };
    // A value behind a reference was read later than the page. Had it changed in between, rows would be skipped.
    const [first] = await session.find(table, {
      ...query,
      after: next,
      offset: undefined,
      limit: 1,
      fields: [],
    });
    if (first?.id === following.id) return { rows, next };
  }
}
