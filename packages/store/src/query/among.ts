// Queries for any number of given values, in parts that every engine takes.
import chunk from 'lodash/chunk.js';
import { among, type Path } from 'omnischema/conditions';
import type { Condition, DriverSession, Id, Query, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';
import { MAX_OPERANDS } from './conditions.js';

export type Finder = Pick<DriverSession, 'find'>;

/** The rows that have one of some distinct values at a path without a list, and meet the conditions. */
export async function rowsAmong(
  session: Finder,
  table: Table,
  path: Path,
  values: readonly unknown[],
  { conditions = [], fields }: Partial<Pick<Query, 'conditions' | 'fields'>> = {},
): Promise<Row[]> {
  const pages: Row[][] = [];
  for (const part of chunk(values, MAX_OPERANDS))
    pages.push(
      await session.find(table, { conditions: [among(path, part), ...conditions], sort: [], fields }),
    );
  return pages.flat();
}

/** Those of the ids whose rows meet the conditions. */
export async function idsAmong(
  session: Finder,
  table: Table,
  ids: readonly Id[],
  conditions: readonly Condition[],
): Promise<Set<Id>> {
  const rows = await rowsAmong(session, table, table.idPath, ids, { conditions, fields: [] });
  return new Set(rows.map(({ id }) => id));
}
