import type { mongo } from 'mongoose';
import { isUnauthorized } from './errors.js';

/** It holds two documents: the ledger, and the lock of the run that is under way. */
export const MIGRATIONS = 'omnischema_migrations';

const ledgerIn = (db: mongo.Db) => db.collection<{ _id: string; text: string }>(MIGRATIONS);

export async function readLedger(db: mongo.Db): Promise<string | undefined> {
  return (await ledgerIn(db).findOne({ _id: 'ledger' }))?.text;
}

/** An application's user may have rights to its own collections only. */
export function readLedgerIfAllowed(db: mongo.Db): Promise<string | undefined> {
  return readLedger(db).catch((error: unknown) =>
    isUnauthorized(error) ? undefined : Promise.reject(error as Error),
  );
}

export async function writeLedger(db: mongo.Db, text: string): Promise<void> {
  await ledgerIn(db).replaceOne({ _id: 'ledger' }, { text }, { upsert: true });
}
