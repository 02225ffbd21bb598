import type { Filter, Query, Row } from 'omnischema/store';
import { copyValue } from './values.js';
import type { Originals } from './changes.js';
import { rowsMatching } from './matching.js';
import { sortRows } from './order.js';
import type { RowSet } from './row-set.js';

/** The rows without another's uncommitted changes. */
export function asCommitted(rows: Row[], originals: Originals | undefined): Row[] {
  if (!originals) return rows;
  return rows
    .filter(({ id }) => !originals.has(id))
    .concat([...originals.values()].filter((row) => row !== undefined));
}

export function countRows(rows: RowSet, filter: Filter, originals?: Originals): number {
  if (filter.conditions.length === 0 && !filter.search && !originals) return rows.size;
  return rowsMatching(asCommitted(rows.candidates(filter), originals), filter).length;
}

export function findRows(rows: RowSet, query: Query, originals?: Originals): Row[] {
  const { sort, offset = 0, limit = Infinity } = query;
  const matching = rowsMatching(asCommitted(rows.candidates(query), originals), query);
  return sortRows(matching, sort)
    .slice(offset, offset + limit)
    .map((row) => copyValue(row));
}
