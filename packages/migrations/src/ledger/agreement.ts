// Whether a database's ledger and a folder tell the same story.
import { MigrationError } from '../errors.js';
import type { MigrationFile } from '../files/folder.js';
import type { Ledger, Unfinished } from './ledger.js';

/** Refuses a ledger that went another way than the folder. Either may go further than the other. */
export function refuseDivergence({ applied, unfinished }: Ledger, files: readonly MigrationFile[]): void {
  const entries = unfinished?.command === 'apply' ? [...applied, unfinished] : applied;
  for (const [position, { name, snapshotChecksum }] of entries.entries()) {
    const file = files[position];
    if (file && file.name !== name)
      throw new MigrationError(
        `The database has applied ${name} where the folder has ${file.name}, so they come from two branches.\nRevert ${name} from the branch that has it, and then apply this one's files.`,
      );
    if (file && file.snapshotChecksum !== snapshotChecksum)
      throw new MigrationError(
        `${name} was applied with another snapshot than it has now, so it was edited or made again.\nRestore it from version control. Then revert it, or make the change in a new file.`,
      );
  }
}

export function editedFiles({ applied }: Ledger, files: readonly MigrationFile[]): string[] {
  return files
    .filter(({ checksum }, position) => (applied[position]?.checksum ?? checksum) !== checksum)
    .map(({ name }) => name);
}

export function refuseEdits(names: readonly string[], { applied }: Ledger): void {
  if (names.length === 0) return;
  throw new MigrationError(
    `${names.join(', ')} ${names.length === 1 ? 'was' : 'were'} edited after being applied, so other databases would get other records than this one.
Undo the edit, and make the change in a new file. If the edit changes no result, accept it with "omnischema migrations baseline ${applied.at(-1)?.name}".`,
  );
}

export function refuseUnfinished({ name, command }: Unfinished): never {
  throw new MigrationError(
    `"migrations ${command}" is still at work on ${name}, or was interrupted. To finish it, run: omnischema migrations ${command} --db URL`,
  );
}
