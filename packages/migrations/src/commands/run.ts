// What applying and reverting a file have in common.
import type { Table } from 'omnischema/store';
import type { MigrationJob, MigrationSession } from '../driver.js';
import { explain, MigrationError } from '../errors.js';
import type { MigrationFile } from '../files/folder.js';
import { concerning, FOLDER_OPTIONS, type FolderOptions } from '../files/load.js';
import { type Ledger, type Unfinished, writeLedger } from '../ledger/ledger.js';
import { isExternal, planWithNames } from '../planner/plan.js';
import type { MigrationProgress } from '../progress.js';
import { describeSteps, type MigrationStep } from '../steps.js';

export interface RunOptions extends FolderOptions {
  /** Gets each file's name and steps, before anything of it is checked or changed. If it throws, the run ends there. */
  readonly onStart?: ((file: { name: string; steps: readonly MigrationStep[] }) => unknown) | undefined;
  readonly onProgress?: ((progress: MigrationProgress) => void) | undefined;
}

export const RUN_OPTIONS = [...FOLDER_OPTIONS, 'onStart', 'onProgress'];

const NO_RENAMES = { ofSchema: () => [], ofField: () => [] };

/** How the tables differ from those expected, or `undefined` if the engine keeps no record of its tables. */
export async function driftFrom(
  session: MigrationSession,
  expected: readonly Table[],
): Promise<readonly MigrationStep[] | undefined> {
  const own = expected.filter((table) => !isExternal(table));
  const recorded = await session.recordedTables?.(own);
  const actual = recorded?.filter(({ name }) => own.some((table) => table.name === name));
  return actual && planWithNames(own, actual, NO_RENAMES).steps;
}

/** Changes the records and tables. The caller then writes the ledger, which completes it. */
export async function runFile(
  session: MigrationSession,
  ledger: Ledger,
  command: Unfinished['command'],
  file: MigrationFile,
  { plan, allow }: Pick<MigrationJob, 'plan' | 'allow'>,
  { dir, onStart, onProgress = () => {} }: RunOptions,
): Promise<void> {
  const { name, snapshotChecksum } = file;
  await onStart?.({ name, steps: plan.steps });
  await concerning(name, async () => {
    const drift = (await driftFrom(session, plan.before)) ?? [];
    if (drift.length > 0) {
      const heading = `Nothing was changed, as the tables were changed after ${ledger.applied.at(-1)?.name}, and not by a file:`;
      throw new MigrationError(explain(heading, describeSteps(drift)));
    }
    const checkpoint = (state: unknown): Promise<void> =>
      writeLedger(session, dir, { ...ledger, unfinished: { name, snapshotChecksum, command, state } });
    await session.change({ plan, allow, onProgress, resumeFrom: ledger.unfinished?.state, checkpoint });
  });
}
