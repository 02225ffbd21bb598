import { readFile } from 'node:fs/promises';
import {
  applyMigrations,
  baselineMigrations,
  type CreateOptions,
  checkMigrations,
  createMigration,
  describeSteps,
  type MigrationStatus,
  type MigrationStep,
  migrationStatus,
  revertMigration,
} from 'omnischema/migrations';
import { migrationDriverFor } from '../databases.js';
import { INVALID_DATA, Refusal } from '../exit.js';
import { importModule, loadSchemas, storableSchemas } from '../load-schemas.js';
import { migrating, readAllowed, readRenames } from '../migrating.js';
import { counted } from '../output.js';

export interface FolderFlags {
  readonly dir: string;
}

export interface NewFlags extends FolderFlags {
  readonly rename?: string[];
  readonly allow?: string[];
  readonly empty?: boolean;
}

export interface DatabaseFlags extends FolderFlags {
  readonly db: string;
  readonly allow?: string[];
  readonly force?: boolean;
}

const STATES: Record<MigrationStatus['state'], string> = {
  applied: 'applied',
  pending: 'pending',
  edited: 'applied, and edited since',
  unknown: 'applied, and not in this folder',
  unfinished: 'under way or interrupted',
};

const howToAllow = (names: readonly string[]): string =>
  `To go ahead, put into the file: allow: ${JSON.stringify(names)}`;

function printSteps(heading: string, steps: readonly MigrationStep[]): void {
  console.log([heading, ...describeSteps(steps).map((line) => `  ${line}`)].join('\n'));
}

/** The file is an ES module, in the language of the schemas. */
async function extensionFor(schemasPath: string): Promise<CreateOptions['extension']> {
  if (/\.[cm]?tsx?$/i.test(schemasPath)) return 'ts';
  const manifest = await readFile('package.json', 'utf8').catch(() => '');
  return /"type"\s*:\s*"module"/.test(manifest) ? 'js' : 'mjs';
}

export async function create(
  schemasPath: string,
  name: string,
  { dir, rename, allow, empty }: NewFlags,
): Promise<void> {
  const options = {
    dir,
    empty,
    renames: readRenames(rename),
    allow: readAllowed(allow),
    extension: await extensionFor(schemasPath),
  };
  const schemas = storableSchemas(await loadSchemas(schemasPath));
  const created = await migrating(() => createMigration(schemas, name, options));
  if (!created)
    return console.log(
      'The schemas have not changed, so no file was written. For a transform alone, add --empty.',
    );
  printSteps(`Wrote ${created.path}`, created.steps);
  if (created.needsValues.length > 0)
    console.log(
      `The file holds no functions of the schemas, so its transform must give: ${created.needsValues.join(', ')}`,
    );
  else if (created.steps.some(({ losesData }) => losesData))
    console.log('To keep what these steps would lose, give the file a transform before you apply it.');
}

export async function check(schemasPath: string, { dir }: FolderFlags): Promise<void> {
  const schemas = storableSchemas(await loadSchemas(schemasPath));
  const steps = await migrating(() => checkMigrations(schemas, { dir, importModule }), howToAllow);
  if (steps.length === 0) return console.log('The migration files hold all changes of the schemas.');
  printSteps('No file holds these changes:', steps);
  throw new Refusal(`run: omnischema migrations new ${schemasPath} NAME`, INVALID_DATA);
}

export async function apply({ db, dir }: DatabaseFlags): Promise<void> {
  const driver = await migrationDriverFor(db);
  const names = await migrating(
    (onProgress, clear) =>
      applyMigrations(driver, {
        dir,
        importModule,
        onProgress,
        onStart({ name, steps }) {
          clear();
          printSteps(`Applying ${name}`, steps);
        },
      }),
    howToAllow,
  );
  console.log(names.length > 0 ? `Applied ${counted(names.length, 'file')}.` : 'No file is pending.');
}

export async function revert({ db, dir, allow }: DatabaseFlags): Promise<void> {
  const driver = await migrationDriverFor(db);
  const reverted = await migrating((onProgress) =>
    revertMigration(driver, {
      dir,
      importModule,
      onProgress,
      allow: readAllowed(allow),
      onStart: ({ name, steps }) =>
        printSteps(
          `Reverting ${name}`,
          steps.map((step) => ({ ...step, losesData: false })),
        ),
    }),
  );
  console.log(reverted === undefined ? 'The database has applied no file.' : `Reverted ${reverted}.`);
}

export async function status({ db, dir }: DatabaseFlags): Promise<void> {
  const driver = await migrationDriverFor(db);
  const files = await migrating(() => migrationStatus(driver, { dir }));
  const width = Math.max(...files.map(({ name }) => name.length));
  for (const { name, state, appliedAt } of files)
    console.log(`${name.padEnd(width)}  ${STATES[state]}${appliedAt ? ` (${appliedAt.toISOString()})` : ''}`);
  if (files.some(({ state }) => state !== 'applied' && state !== 'unknown')) process.exitCode = INVALID_DATA;
}

export async function baseline(name: string | undefined, { db, dir, force }: DatabaseFlags): Promise<void> {
  const driver = await migrationDriverFor(db);
  const names = await migrating((onProgress) => baselineMigrations(driver, { dir, name, force, onProgress }));
  console.log(`Recorded as applied: ${names.join(', ')}.`);
}
