import { checkOptionNames } from 'omnischema/fields';
import type { MigrationDriver, MigrationSession } from '../driver.js';
import { checkAllow, describeViolation, explain, MigrationError } from '../errors.js';
import { type MigrationFile, readFilledFolder } from '../files/folder.js';
import { concerning, type LoadedFile, loadFile } from '../files/load.js';
import { refuseDivergence, refuseUnfinished } from '../ledger/agreement.js';
import { type LedgerEntry, readLedger, writeLedger } from '../ledger/ledger.js';
import { planWithNames, type SchemaPlan } from '../planner/plan.js';
import { lossesOfReverting } from '../rows/losses.js';
import { RUN_OPTIONS, type RunOptions, runFile } from './run.js';

export interface RevertOptions extends RunOptions {
  /** The fields and schemas that the file added, whose values and records may go with it. */
  readonly allow?: readonly string[] | undefined;
}

function planBack(
  { definition: { transform = {}, down }, plan }: LoadedFile,
  { keptOldValues }: LedgerEntry,
): SchemaPlan {
  const reasons = [
    ...plan.steps.filter(({ losesData }) => losesData).map(({ description }) => description),
    ...Object.keys(keptOldValues ? {} : transform).map((name) => `Transform ${name}`),
  ];
  if (reasons.length > 0 && !down) {
    const heading = 'Nothing was changed, as the old values cannot be told from the new after these steps:';
    throw new MigrationError(
      explain(heading, reasons, 'Give the file a "down", which you may add though it was applied.'),
    );
  }
  return planWithNames(plan.after, plan.before, plan.renames, down);
}

async function refuseLaterLosses(
  session: MigrationSession,
  back: SchemaPlan,
  forth: SchemaPlan,
  allow: readonly string[],
): Promise<void> {
  const losses = (await lossesOfReverting(session, back, forth)).filter(({ name }) => !allow.includes(name));
  if (losses.length === 0) return;
  const unallowed = losses.map(({ name }) => name);
  const heading = 'Nothing was changed, as reverting would lose what was written since:';
  const advice = `Keep it with a "down" in the file, or allow by name: ${unallowed.join(', ')}`;
  throw new MigrationError(explain(heading, losses.map(describeViolation), advice), { unallowed });
}

async function revertLast(
  session: MigrationSession,
  files: readonly MigrationFile[],
  options: RevertOptions,
): Promise<string | undefined> {
  const ledger = await readLedger(session);
  const { applied, unfinished } = ledger;
  refuseDivergence(ledger, files);
  if (unfinished?.command === 'apply') refuseUnfinished(unfinished);
  if (applied.length === 0) return undefined;
  const file = files[applied.length - 1];
  if (!file)
    throw new MigrationError(
      `The database is at ${applied.at(-1)?.name}, which is not in the folder. Revert it from the release that has it.`,
    );
  const loaded = await loadFile(file, options);
  const plan = await concerning(file.name, async () => {
    const back = planBack(loaded, applied.at(-1) as LedgerEntry);
    if (!unfinished) await refuseLaterLosses(session, back, loaded.plan, options.allow ?? []);
    return back;
  });
  await runFile(
    session,
    ledger,
    'revert',
    file,
    { plan, allow: [...plan.steps.map(({ name }) => name), ...(options.allow ?? [])] },
    options,
  );
  await writeLedger(session, options.dir, {
    applied: applied.slice(0, -1),
    schemas: file.previous?.snapshot.schemas,
  });
  return file.name;
}

/**
 * Undoes the last file that was applied, and gives its name, or `undefined` if there is none.
 *
 * @example
 * await revertMigration(sqlMigrationDriver('postgres://localhost/app')); // '0002-split-name'
 */
export async function revertMigration(
  driver: MigrationDriver,
  options?: RevertOptions,
): Promise<string | undefined> {
  checkOptionNames('revertMigration', options, [...RUN_OPTIONS, 'allow']);
  checkAllow(options?.allow);
  const files = await readFilledFolder(options?.dir);
  return driver.run('write', (session) => revertLast(session, files, options ?? {}));
}
