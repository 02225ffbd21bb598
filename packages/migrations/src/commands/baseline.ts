import { checkOptionNames } from 'omnischema/fields';
import type { MigrationDriver, MigrationSession } from '../driver.js';
import { explain, MigrationError, refuseViolations } from '../errors.js';
import { type MigrationFile, numberOf, readFilledFolder } from '../files/folder.js';
import { tablesIn } from '../files/snapshot.js';
import { refuseDivergence, refuseUnfinished } from '../ledger/agreement.js';
import { entryFor, type Ledger, readLedger, writeLedger } from '../ledger/ledger.js';
import { describeSteps } from '../steps.js';
import { auditTables } from './audit.js';
import { driftFrom, type RunOptions } from './run.js';

export interface BaselineOptions extends Pick<RunOptions, 'dir' | 'onProgress'> {
  /** The last file whose changes the database has, by name or number. A SQL database can usually tell by itself. */
  readonly name?: string | undefined;
  /** Adopts MongoDB or the embedded store although records break that file's schemas. */
  readonly force?: boolean | undefined;
}

function fileNamed(files: readonly MigrationFile[], name: string): MigrationFile {
  const file = files.find((each) => each.name === name || numberOf(each.name) === Number(name));
  if (file) return file;
  throw new MigrationError(
    `There is no file ${name}. Choose one of: ${files.map((each) => each.name).join(', ')}.`,
  );
}

function refuseGuess(candidates: readonly MigrationFile[]): never {
  const names = candidates.map(({ name }) => name).join(', ');
  throw new MigrationError(
    `The database does not show which file it is at. Name the last one whose changes it has: ${names}.`,
  );
}

/** The file whose snapshot the tables match. A table that only other files know counts against it. */
async function matchTables(
  session: MigrationSession,
  files: readonly MigrationFile[],
  candidates: readonly MigrationFile[],
): Promise<MigrationFile> {
  const tableNames = new Map(
    files.map((file) => [file, tablesIn(file.snapshot.schemas).map(({ name }) => name)]),
  );
  const known = new Set([...tableNames.values()].flat());
  const recorded = ((await session.recordedTables?.([])) ?? []).filter(({ name }) => known.has(name));
  const results: { file: MigrationFile; differences: string[] }[] = [];
  for (const file of candidates) {
    const differences = await driftFrom(session, tablesIn(file.snapshot.schemas)).then(
      (steps) => describeSteps(steps ?? []),
      (error: Error) => error.message.split('\n'),
    );
    const further = recorded.filter(({ name }) => !tableNames.get(file)?.includes(name));
    results.push({
      file,
      differences: [...differences, ...further.map(({ name }) => `It also has ${name}`)],
    });
  }
  const matching = results.filter(({ differences }) => differences.length === 0).map(({ file }) => file);
  if (matching.length > 1) refuseGuess(matching);
  if (matching[0]) return matching[0];
  const { file, differences } = results.reduce((best, next) =>
    next.differences.length < best.differences.length ? next : best,
  );
  const heading = `Nothing was changed, as the tables differ from the snapshot of ${file.name} by these steps:`;
  const advice =
    'The first file should be made from the schemas that the database has. An empty database needs no baseline: apply the files.';
  throw new MigrationError(explain(heading, differences, advice));
}

async function matchRecords(
  session: MigrationSession,
  candidates: readonly MigrationFile[],
  { force, onProgress }: BaselineOptions,
): Promise<MigrationFile> {
  const [file, other] = candidates;
  if (!file || other) refuseGuess(candidates);
  if (force) return file;
  const { violations } = await auditTables(session, tablesIn(file.snapshot.schemas), { onProgress });
  refuseViolations(
    violations,
    `Nothing was changed, as records break the schemas of ${file.name}. Mend them, name another file, or use "force":`,
  );
  return file;
}

/** On a database that has a ledger, only the checksums of edited files can be renewed. */
function acceptEdits(
  ledger: Ledger,
  files: readonly MigrationFile[],
  named: MigrationFile | undefined,
): Ledger {
  refuseDivergence(ledger, files);
  const last = ledger.applied.at(-1)?.name;
  if (named?.name !== last)
    throw new MigrationError(
      `The database has a ledger already, and is at ${last}. Name that file to accept edits to the applied ones.`,
    );
  const applied = ledger.applied.map((entry, position) => ({
    ...entry,
    checksum: (files[position] as MigrationFile).checksum,
  }));
  return { ...ledger, applied };
}

/**
 * Adopts a database that has the changes of some files already: it records them as applied, without running them,
 * and gives their names.
 *
 * @example
 * await baselineMigrations(sqlMigrationDriver('postgres://localhost/app')); // ['0001-start']
 */
export async function baselineMigrations(
  driver: MigrationDriver,
  given?: BaselineOptions,
): Promise<string[]> {
  checkOptionNames('baselineMigrations', given, ['dir', 'name', 'force', 'onProgress']);
  const options = given ?? {};
  const { dir, name } = options;
  const files = await readFilledFolder(dir);
  const named = name === undefined ? undefined : fileNamed(files, name);
  const candidates = named ? [named] : files;

  async function adopt(session: MigrationSession): Promise<Omit<Ledger, 'folder'>> {
    if (session.recordedTables && options.force)
      throw new MigrationError(
        '"force" is for MongoDB and the embedded store. SQL tables must match a snapshot.',
      );
    const file = await (session.recordedTables
      ? matchTables(session, files, candidates)
      : matchRecords(session, candidates, options));
    return { applied: files.slice(0, files.indexOf(file) + 1).map(entryFor), schemas: file.snapshot.schemas };
  }

  return driver.run('write', async (session) => {
    const ledger = await readLedger(session);
    if (ledger.unfinished) refuseUnfinished(ledger.unfinished);
    const next = ledger.applied.length > 0 ? acceptEdits(ledger, files, named) : await adopt(session);
    await writeLedger(session, dir, next);
    return next.applied.map((entry) => entry.name);
  });
}
