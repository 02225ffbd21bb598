import type { Session } from '../connection/session.js';
import { nativeType } from '../tables/column-types.js';
import type { Table } from '../tables/table.js';
import { createIfMissing, exists } from './snapshots.js';

const LEDGER = 'omnischema_migrations';

/** It has one row. */
function ledgerTable({ dialect }: Session): Table {
  return {
    name: LEDGER,
    columns: [
      { name: 'position', ...nativeType('integer', dialect), notNull: true },
      { name: 'ledger', ...nativeType('text', dialect), notNull: true },
    ],
    primaryKey: { name: `${LEDGER}_pkey`, columns: ['position'] },
    checks: [],
    foreignKeys: [],
    indexes: [],
  };
}

export async function readLedger(session: Session): Promise<string | undefined> {
  if (!(await exists(session, ledgerTable(session)))) return undefined;
  const [row] = await session.query<{ ledger: string }>(`SELECT "ledger" FROM ${session.table(LEDGER)}`);
  return row?.ledger;
}

export async function writeLedger(session: Session, text: string): Promise<void> {
  await createIfMissing(session, ledgerTable(session));
  await session.query(`DELETE FROM ${session.table(LEDGER)}`);
  await session.insert(session.table(LEDGER), ['position', 'ledger'], [text], () => [1, text]);
}
