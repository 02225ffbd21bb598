import type { Storage } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { nativeType } from './column-types.js';
import type { Table } from './table.js';

export const SNAPSHOTS = 'omnischema_snapshots';
export const LEDGER = 'omnischema_migrations';
export const COUNTERS = 'omnischema_counters';

/** Its first column is its key. */
function systemTable(name: string, storages: Record<string, Storage>, dialect: SqlDialect): Table {
  const columns = Object.entries(storages).map(([column, storage]) => ({
    name: column,
    ...nativeType(storage, dialect),
    notNull: true,
  }));
  const primaryKey = { name: `${name}_pkey`, columns: Object.keys(storages).slice(0, 1) };
  return { name, columns, primaryKey, checks: [], foreignKeys: [], indexes: [] };
}

/** A migration leaves one row. A store that creates missing tables adds one for them. */
export function snapshotsTable(dialect: SqlDialect): Table {
  return systemTable(SNAPSHOTS, { position: 'integer', snapshot: 'text' }, dialect);
}

/** It has one row. */
export function ledgerTable(dialect: SqlDialect): Table {
  return systemTable(LEDGER, { position: 'integer', ledger: 'text' }, dialect);
}

export function countersTable(dialect: SqlDialect): Table {
  return systemTable(COUNTERS, { name: 'text', value: 'integer' }, dialect);
}
