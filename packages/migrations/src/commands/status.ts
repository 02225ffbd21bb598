import { checkOptionNames } from 'omnischema/fields';
import type { MigrationDriver } from '../driver.js';
import { readFilledFolder } from '../files/folder.js';
import type { FolderOptions } from '../files/load.js';
import { editedFiles, refuseDivergence } from '../ledger/agreement.js';
import { readLedger } from '../ledger/ledger.js';

export interface MigrationStatus {
  readonly name: string;
  /**
   * `edited`: it was applied, and its text has changed since. `unknown`: it was applied, and is not in the folder, as
   * when a later release has run. `unfinished`: a run is at work on it, or was interrupted.
   */
  readonly state: 'applied' | 'pending' | 'edited' | 'unknown' | 'unfinished';
  readonly appliedAt?: Date;
}

/**
 * Each file of the folder or of the database's ledger, in order. It changes nothing.
 *
 * @example
 * await migrationStatus(sqlMigrationDriver(url)); // [{ name: '0001-start', state: 'pending' }]
 */
export async function migrationStatus(
  driver: MigrationDriver,
  options?: Pick<FolderOptions, 'dir'>,
): Promise<MigrationStatus[]> {
  checkOptionNames('migrationStatus', options, ['dir']);
  const files = await readFilledFolder(options?.dir);
  const ledger = await driver.run('read', readLedger);
  refuseDivergence(ledger, files);
  const edited = editedFiles(ledger, files);
  const all = [
    ...ledger.applied.map(({ name, appliedAt }, position): MigrationStatus => {
      const state = edited.includes(name) ? 'edited' : files[position] ? 'applied' : 'unknown';
      return { name, state, appliedAt: new Date(appliedAt) };
    }),
    ...files.slice(ledger.applied.length).map(({ name }): MigrationStatus => ({ name, state: 'pending' })),
  ];
  return all.map((status) =>
    status.name === ledger.unfinished?.name ? { ...status, state: 'unfinished' } : status,
  );
}
