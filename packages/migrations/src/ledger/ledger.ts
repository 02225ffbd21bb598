import { relative, sep } from 'node:path';
import type { SerializedSchemas } from 'omnischema';
import type { MigrationSession } from '../driver.js';
import { DEFAULT_FOLDER, type MigrationFile } from '../files/folder.js';
import { parseVersioned } from '../files/snapshot.js';

const LEDGER_FORMAT = { format: 'omnischema-ledger', version: 1 } as const;

export interface LedgerEntry {
  readonly name: string;
  readonly checksum: string;
  readonly snapshotChecksum: string;
  /** In ISO 8601. */
  readonly appliedAt: string;
  /** The run saw every record, and the file's transform changed no old value. */
  readonly keptOldValues?: boolean;
}

/** A file that an engine without transactions has begun. */
export interface Unfinished {
  readonly name: string;
  readonly snapshotChecksum: string;
  readonly command: 'apply' | 'revert';
  /** The driver's own note of how far it came. */
  readonly state: unknown;
}

/** What a database records of its migration files, as one JSON text on every engine. */
export interface Ledger {
  /** Where the files were, from the working directory. A store looks there to name those that are pending. */
  readonly folder: string;
  readonly applied: readonly LedgerEntry[];
  /** Those of the last file that was applied, so that a store needs no files to compare its own with. */
  readonly schemas?: SerializedSchemas | undefined;
  readonly unfinished?: Unfinished | undefined;
}

export function parseLedger(text: string | undefined): Ledger {
  if (text === undefined) return { folder: '', applied: [] };
  return parseVersioned<Ledger>(
    text,
    LEDGER_FORMAT,
    "The database's ledger of migrations",
    'Restore it from a backup.',
  );
}

export async function readLedger(session: MigrationSession): Promise<Ledger> {
  return parseLedger(await session.readLedger());
}

export function writeLedger(
  session: MigrationSession,
  dir: string | undefined,
  content: Omit<Ledger, 'folder'>,
): Promise<void> {
  const { applied, schemas, unfinished } = content;
  const folder = relative('.', dir ?? DEFAULT_FOLDER).replaceAll(sep, '/') || '.';
  return session.writeLedger(JSON.stringify({ ...LEDGER_FORMAT, folder, applied, schemas, unfinished }));
}

export function entryFor({ name, checksum, snapshotChecksum }: MigrationFile): LedgerEntry {
  return { name, checksum, snapshotChecksum, appliedAt: new Date().toISOString() };
}
