import { checkOptionNames } from 'omnischema/fields';
import type { MigrationDriver, MigrationSession } from '../driver.js';
import { MigrationError } from '../errors.js';
import { type MigrationFile, readFilledFolder } from '../files/folder.js';
import { loadFile } from '../files/load.js';
import { tablesIn } from '../files/snapshot.js';
import { editedFiles, refuseDivergence, refuseEdits, refuseUnfinished } from '../ledger/agreement.js';
import { entryFor, readLedger, writeLedger } from '../ledger/ledger.js';
import { isExternal } from '../planner/plan.js';
import { RUN_OPTIONS, type RunOptions, runFile } from './run.js';

/** On an engine that records no schemas, a table counts once it has records. */
async function existingTables(session: MigrationSession, files: readonly MigrationFile[]): Promise<string[]> {
  const byFile = files.map(({ snapshot }) =>
    tablesIn(snapshot.schemas).filter((table) => !isExternal(table)),
  );
  const recorded = await session.recordedTables?.(byFile[0] ?? []);
  const existing = new Set<string>();
  for (const table of byFile.flat()) {
    const exists = recorded
      ? recorded.some(({ name }) => name === table.name)
      : (await session.count(table)) > 0;
    if (exists) existing.add(table.name);
  }
  return [...existing];
}

/** Nobody knows which of the files' changes such a database has, and a transform must not run twice. */
async function refuseUnadopted(session: MigrationSession, files: readonly MigrationFile[]): Promise<void> {
  const existing = await existingTables(session, files);
  if (existing.length > 0)
    throw new MigrationError(
      `Nothing was changed, as the database has ${existing.join(', ')} already, and no ledger of migration files.\nAdopt it first: omnischema migrations baseline --db URL`,
    );
}

/** The ledger is read in the same turn, since another run may have just ended. */
async function applyNext(
  session: MigrationSession,
  files: readonly MigrationFile[],
  options: RunOptions,
): Promise<MigrationFile | undefined> {
  const ledger = await readLedger(session);
  const { applied, unfinished } = ledger;
  refuseDivergence(ledger, files);
  refuseEdits(editedFiles(ledger, files), ledger);
  const file = files[applied.length];
  if (unfinished && (unfinished.command !== 'apply' || !file)) refuseUnfinished(unfinished);
  if (!file) return undefined;
  if (applied.length === 0 && !unfinished) await refuseUnadopted(session, files);
  const { plan, definition, overwrites } = await loadFile(file, options);
  await runFile(session, ledger, 'apply', file, { plan, allow: definition.allow ?? [] }, options);
  const entry = { ...entryFor(file), keptOldValues: !unfinished && !overwrites.hasSeenAny };
  await writeLedger(session, options.dir, {
    applied: [...applied, entry],
    schemas: file.snapshot.schemas,
  });
  return file;
}

/**
 * Applies the pending files in order, and gives their names. If one is refused, those before it stay applied.
 *
 * @example
 * await applyMigrations(sqlMigrationDriver('postgres://localhost/app')); // ['0002-split-name']
 */
export async function applyMigrations(driver: MigrationDriver, options?: RunOptions): Promise<string[]> {
  checkOptionNames('applyMigrations', options, RUN_OPTIONS);
  const files = await readFilledFolder(options?.dir);
  const names: string[] = [];
  for (;;) {
    const file = await driver.run('write', (session) => applyNext(session, files, options ?? {}));
    if (file) names.push(file.name);
    if (!file || file === files.at(-1)) return names;
  }
}
