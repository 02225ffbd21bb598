import type { DataRecord } from 'omnischema';
import { among } from 'omnischema/conditions';
import { memoize } from 'omnischema/fields';
import type { Condition, Row } from '../driver.js';
import type { Table } from '../tables/tables.js';

/** What the records outside the bin meet, in a table that has one. */
export const isLive = memoize(
  ({ deletedPath }: Table): Condition | undefined => deletedPath && among(deletedPath, [null]),
);

/** When a record went into the bin, in milliseconds. It is `undefined` for a live one. */
export function deletionTime({ deletedPath }: Table, record: DataRecord): number | undefined {
  return deletedPath && (record.deletedAt as Date | null | undefined)?.getTime();
}

/** The next version of a row, in the bin since `deletedAt`, or else out of it. */
export function withDeletion({ schema }: Table, row: Row, deletedAt: Date | undefined): Row {
  const next: Row = { ...row, _version: row._version + 1, deletedAt };
  if (!deletedAt) delete next.deletedAt;
  if (schema.kindOf(row).db.timestamps) next.updatedAt = new Date();
  return next;
}
