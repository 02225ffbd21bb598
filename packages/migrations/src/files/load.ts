import { resolve } from 'node:path';
import { isPlainObject } from 'omnischema';
import { MigrationError, refuseLosses } from '../errors.js';
import type { Migration } from '../migration.js';
import { planWithNames, type ReversiblePlan } from '../planner/plan.js';
import { declaredNames } from '../planner/renames.js';
import type { MigrationFile } from './folder.js';
import { demandingValues } from './function-values.js';
import { OverwriteWatch } from './overwrites.js';
import { tablesIn } from './snapshot.js';

export interface FolderOptions {
  /** The folder of the migration files. `migrations` by default. */
  readonly dir?: string | undefined;
  /** Runs a migration file and gives its exports. By default jiti does, which needs no set-up for TypeScript. */
  readonly importModule?: ((path: string) => Promise<unknown>) | undefined;
}

export const FOLDER_OPTIONS = ['dir', 'importModule'];

const isText = (value: unknown): boolean => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function' || value === undefined;
const objectOf = (isMember: (value: unknown) => boolean) => (value: unknown) =>
  isPlainObject(value) && Object.values(value).every(isMember);

const PARTS: Record<keyof Migration, [isValid: (value: unknown) => boolean, expected: string]> = {
  renames: [objectOf(isText), 'an object of old and new names'],
  allow: [(value) => Array.isArray(value) && value.every(isText), 'a list of names'],
  transform: [objectOf(isFunction), 'an object with a function for each schema'],
  down: [objectOf(isFunction), 'an object with a function for each schema'],
};

/** It runs the very text that the checksum is of. */
async function evaluate({ path, source }: MigrationFile): Promise<unknown> {
  // Every SQL store loads this package, and a bundler must not take a compiler along with it.
  const loader = 'jiti';
  const { createJiti } = (await import(
    /* webpackIgnore: true */ /* @vite-ignore */ loader
  )) as typeof import('jiti');
  const filename = resolve(path);
  const jiti = createJiti(filename, { fsCache: false, interopDefault: false });
  return jiti.evalModule(source, { filename, async: true, forceTranspile: true });
}

function checkDefinition(definition: unknown): asserts definition is Migration {
  const names = Object.keys(PARTS).join(', ');
  if (!isPlainObject(definition)) throw new Error(`Its default export must be an object: { ${names} }.`);
  for (const [key, value] of Object.entries(definition)) {
    if (!Object.hasOwn(PARTS, key)) throw new Error(`"${key}" is no part of a migration. Use ${names}.`);
    const [isValid, expected] = PARTS[key as keyof Migration];
    if (value !== undefined && !isValid(value)) throw new Error(`"${key}" must be ${expected}.`);
  }
}

/** Gives a failure the name of the file that it concerns. */
export async function concerning<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const { unallowed, violations } = cause instanceof MigrationError ? cause : new MigrationError('');
    const message = cause instanceof Error ? cause.message : String(cause);
    throw new MigrationError(`${name}: ${message}`, { unallowed, violations, cause });
  }
}

export interface LoadedFile {
  readonly definition: Migration;
  readonly plan: ReversiblePlan;
  readonly overwrites: OverwriteWatch;
}

/** Runs a file, and plans the way from the snapshot before it to its own. */
export function loadFile(file: MigrationFile, { importModule }: FolderOptions): Promise<LoadedFile> {
  return concerning(file.name, async () => {
    const exports = await (importModule ? importModule(resolve(file.path)) : evaluate(file));
    const definition = (exports as { default?: unknown } | undefined)?.default;
    checkDefinition(definition);
    const [before, after] = [tablesIn(file.previous?.snapshot.schemas), tablesIn(file.snapshot.schemas)];
    const overwrites = new OverwriteWatch(() => plan);
    const transforms = overwrites.watch(demandingValues(file.snapshot, definition.transform ?? {}));
    const { renames = {}, allow = [] } = definition;
    const plan: ReversiblePlan = planWithNames(before, after, declaredNames(renames, after), transforms);
    plan.renames.refuseOthers(renames);
    refuseLosses(plan.steps, allow);
    return { definition, plan, overwrites };
  });
}
