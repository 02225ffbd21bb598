import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MigrationError } from '../errors.js';
import { checksumOf, parseVersioned, SNAPSHOT_FORMAT, type Snapshot, snapshotChecksum } from './snapshot.js';

export const DEFAULT_FOLDER = 'migrations';
export const SNAPSHOTS = 'snapshots';
const FILE_NAME = /^(\d{4,}-[\w-]+)\.[cm]?[jt]s$/;
const SNAPSHOT_NAME = /^(\d{4,}-[\w-]+)\.json$/;

export interface MigrationFile {
  /** Without the extension, such as `0002-split-name`. */
  readonly name: string;
  readonly path: string;
  readonly source: string;
  readonly checksum: string;
  readonly snapshot: Snapshot;
  readonly snapshotChecksum: string;
  readonly previous: MigrationFile | undefined;
}

export const numberOf = (name: string): number => Number.parseInt(name, 10);

async function list(folder: string, pattern: RegExp): Promise<{ name: string; path: string }[]> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  return entries
    .toSorted((one, other) => numberOf(one) - numberOf(other) || (one < other ? -1 : 1))
    .flatMap((entry) => {
      const name = pattern.exec(entry)?.[1];
      return name === undefined ? [] : [{ name, path: join(folder, entry) }];
    });
}

/** The names of a folder's migration files, in order. None of them is read. */
export async function namesIn(folder: string): Promise<string[]> {
  return (await list(folder, FILE_NAME)).map(({ name }) => name);
}

function refuseBranches(one: string, other: string): never {
  throw new MigrationError(
    `${one} and ${other} were made on two branches, and neither knows the changes of the other.
Keep the one that a shared database has applied. Revert the other where it was applied, and move it and its two files in ${SNAPSHOTS}/ out of the folder.
Then run "omnischema migrations new" again, and copy its transform into the new file.`,
  );
}

function checkOrder(
  { name, path, snapshot: { follows }, previous }: MigrationFile,
  names: readonly string[],
): void {
  if (previous?.name === name)
    throw new MigrationError(
      `${previous.path} and ${path} have the same name. Remove the one that is a copy.`,
    );
  if (follows && !names.includes(follows.name))
    throw new MigrationError(
      `There is a gap before ${name}: it follows ${follows.name}, which is not in the folder. Restore that file from version control.`,
    );
  if (follows?.name !== previous?.name) {
    if (previous) refuseBranches(previous.name, name);
    throw new MigrationError(
      `${name} follows ${follows?.name}, but its number puts it first. Give it back its name.`,
    );
  }
  if (follows?.checksum !== previous?.snapshotChecksum)
    throw new MigrationError(
      `The snapshot of ${previous?.name} has changed since ${name} was made from it. Restore it from version control, or make ${name} again.`,
    );
}

/** The files of a folder, which must form one unbroken line. None of them is run. */
export async function readFolder(folder = DEFAULT_FOLDER): Promise<MigrationFile[]> {
  const entries = await list(folder, FILE_NAME);
  const snapshots = await list(join(folder, SNAPSHOTS), SNAPSHOT_NAME);
  const names = entries.map(({ name }) => name);
  const files: MigrationFile[] = [];
  for (const { name, path } of entries) {
    const found = snapshots.find((snapshot) => snapshot.name === name);
    if (!found)
      throw new MigrationError(
        `${path} has no snapshot in ${SNAPSHOTS}/${name}.json. Restore it from version control, or make the file with "omnischema migrations new".`,
      );
    const [source, json] = await Promise.all([readFile(path, 'utf8'), readFile(found.path, 'utf8')]);
    const snapshot = parseVersioned<Snapshot>(
      json,
      SNAPSHOT_FORMAT,
      found.path,
      'Restore it from version control.',
    );
    const checksums = { checksum: checksumOf(source), snapshotChecksum: snapshotChecksum(snapshot) };
    const file = { name, path, source, snapshot, ...checksums, previous: files.at(-1) };
    checkOrder(file, names);
    files.push(file);
  }
  const orphan = snapshots.find(({ name }) => !names.includes(name));
  if (orphan)
    throw new MigrationError(
      `${orphan.path} is the snapshot of ${orphan.name}, which is not in the folder. Restore that file, or remove the snapshot too.`,
    );
  return files;
}

export async function readFilledFolder(folder = DEFAULT_FOLDER): Promise<MigrationFile[]> {
  const files = await readFolder(folder);
  if (files.length > 0) return files;
  throw new MigrationError(
    `There are no migration files in ${folder}. Make the first with "omnischema migrations new".`,
  );
}
