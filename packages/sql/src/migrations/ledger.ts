import type { Session } from '../connection/session.js';
import { LEDGER, ledgerTable } from '../tables/system-tables.js';
import { createIfMissing, exists } from './inspect.js';

export async function readLedger(session: Session): Promise<string | undefined> {
  if (!(await exists(session, ledgerTable(session.dialect)))) return undefined;
  const [row] = await session.query<{ ledger: string }>(`SELECT "ledger" FROM ${session.table(LEDGER)}`);
  return row?.ledger;
}

export async function writeLedger(session: Session, text: string): Promise<void> {
  await createIfMissing(session, ledgerTable(session.dialect));
  await session.query(`DELETE FROM ${session.table(LEDGER)}`);
  await session.insert(session.table(LEDGER), ['position', 'ledger'], [text], () => [1, text]);
}
