import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Schemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { checkAllow, refuseLosses } from '../errors.js';
import { declarationsOf } from '../files/declarations.js';
import { DEFAULT_FOLDER, numberOf, readFolder, SNAPSHOTS } from '../files/folder.js';
import { calculatedFields, fieldsNeedingValues } from '../files/function-values.js';
import { FOLDER_OPTIONS, type FolderOptions, loadFile } from '../files/load.js';
import { SNAPSHOT_FORMAT, type Snapshot, serializeTables, tablesIn } from '../files/snapshot.js';
import { sourceOf } from '../files/source.js';
import { planChanges, planWithNames } from '../planner/plan.js';
import { declaredNames, type Renames } from '../planner/renames.js';
import type { MigrationStep } from '../steps.js';

export interface CreateOptions extends Pick<FolderOptions, 'dir'> {
  readonly renames?: Renames | undefined;
  /** The names of the steps that may lose data. */
  readonly allow?: readonly string[] | undefined;
  /** Writes a file even if the schemas have not changed, for a transform alone. */
  readonly empty?: boolean | undefined;
  /** `ts` by default. */
  readonly extension?: 'ts' | 'mts' | 'js' | 'mjs' | undefined;
}

export interface CreatedMigration {
  readonly name: string;
  readonly path: string;
  readonly steps: readonly MigrationStep[];
  /** The new fields, such as `Orders.total`, whose values come from a function. The transform must give them. */
  readonly needsValues: readonly string[];
}

const EXTENSIONS = ['ts', 'mts', 'js', 'mjs'];

/**
 * Writes the next migration file and its snapshot. It needs no database, and gives `undefined` if the schemas have
 * not changed.
 *
 * @example
 * await createMigration([Customer], 'split-name', { allow: ['Customer.name'] });
 */
export async function createMigration(
  schemas: Schemas,
  title: string,
  options?: CreateOptions,
): Promise<CreatedMigration | undefined> {
  checkOptionNames('createMigration', options, ['dir', 'renames', 'allow', 'empty', 'extension']);
  const { dir = DEFAULT_FOLDER, renames = {}, allow = [], empty, extension = 'ts' } = options ?? {};
  checkAllow(allow);
  if (typeof title !== 'string' || !/^[\w-]{1,100}$/.test(title))
    throw new TypeError(
      "A migration's name has up to 100 ASCII letters, digits, hyphens and underscores, as in split-name.",
    );
  if (!EXTENSIONS.includes(extension)) throw new TypeError(`"extension" is one of ${EXTENSIONS.join(', ')}.`);

  const last = (await readFolder(dir)).at(-1);
  const serialized = serializeTables(schemas);
  const [before, after] = [tablesIn(last?.snapshot.schemas), tablesIn(serialized)];
  const plan = planWithNames(before, after, declaredNames(renames, after));
  plan.renames.refuseOthers(renames);
  if (plan.steps.length === 0 && !empty) return undefined;
  refuseLosses(plan.steps, allow);

  const name = `${String(last ? numberOf(last.name) + 1 : 1).padStart(4, '0')}-${title}`;
  const snapshot: Snapshot = {
    ...SNAPSHOT_FORMAT,
    follows: last ? { name: last.name, checksum: last.snapshotChecksum } : null,
    needsValues: fieldsNeedingValues(before, schemas, renames),
    calculated: calculatedFields(schemas),
    schemas: serialized,
  };
  const path = join(dir, `${name}.${extension}`);
  const source = sourceOf({ name, isTypeScript: extension.endsWith('ts'), snapshot, plan, renames, allow });
  const declarations = declarationsOf(after);
  await mkdir(join(dir, SNAPSHOTS), { recursive: true });
  await writeFile(join(dir, SNAPSHOTS, `${name}.json`), `${JSON.stringify(snapshot, null, 2)}\n`);
  await writeFile(join(dir, SNAPSHOTS, `${name}.d.ts`), declarations);
  await writeFile(path, source, { flag: 'wx' });
  const needsValues = Object.entries(snapshot.needsValues).flatMap(([schema, fields]) =>
    fields.map((field) => `${schema}.${field}`),
  );
  return { name, path, steps: plan.steps, needsValues };
}

/**
 * The changes of the schemas that no file holds yet. It throws `MigrationError` if the files are out of order, or
 * one of them could not be applied to any database.
 *
 * @example
 * await checkMigrations([Customer]); // []
 */
export async function checkMigrations(schemas: Schemas, options?: FolderOptions): Promise<MigrationStep[]> {
  checkOptionNames('checkMigrations', options, FOLDER_OPTIONS);
  const files = await readFolder(options?.dir);
  for (const file of files) await loadFile(file, options ?? {});
  return [...planChanges(tablesIn(files.at(-1)?.snapshot.schemas), tablesIn(serializeTables(schemas))).steps];
}
