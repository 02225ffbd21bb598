import { MigrationError } from 'omnischema/migrations';
import type { Session } from '../connection/session.js';
import type { Layout } from '../tables/layout.js';
import { allTables, type Check } from '../tables/table.js';
import { formerCheck } from './decimals.js';
import { type ActualTables, alteredChecks, departuresOf, inspect } from './inspect.js';
import { readSnapshots } from './snapshots.js';

/** What a database holds now. */
export interface State {
  /** The layouts that it has a snapshot of. */
  readonly recorded: readonly Layout[];
  /** Wanted layouts whose tables are there without a snapshot, as after running `toSql`'s statements. */
  readonly adopted: readonly Layout[];
  readonly actual: ActualTables;
}

const CHANGED_BY_HAND = {
  cause: 'The tables were changed by hand, and differ from their recorded snapshot:',
  fix: 'Undo that, and let "omnischema migrate" make the change.',
};
const UNRECORDED = {
  cause: 'The database has tables that differ from the schemas, and no snapshot of them:',
  fix: 'Run "omnischema migrate" once with the schemas that they were made from, then with the new ones.',
};

function departuresIn(layouts: readonly Layout[], actual: ActualTables): string[] {
  return layouts.flatMap(allTables).flatMap((table) => departuresOf(table, actual));
}

function refuseDepartures(departures: readonly string[], { cause, fix }: typeof UNRECORDED): void {
  if (departures.length > 0)
    throw new MigrationError([cause, ...departures.map((line) => `  ${line}`), fix].join('\n'));
}

/** The layout with the checks that its table has, which must be those of this or an earlier release. */
async function adopt(session: Session, layout: Layout): Promise<Layout> {
  const altered = await alteredChecks(session, layout.main);
  if (altered.length === 0) return layout;
  const checks = layout.main.checks.map((check) =>
    altered.includes(check) ? formerCheck(layout, check) : check,
  );
  const main = { ...layout.main, checks };
  const describe = ({ name }: Check): string =>
    `${main.name} has another condition in the constraint ${name}`;
  refuseDepartures((await alteredChecks(session, main)).map(describe), UNRECORDED);
  return { ...layout, main };
}

/** @param concerns Which recorded layouts to look at. */
export async function readState(
  session: Session,
  wanted: readonly Layout[],
  concerns: (layout: Layout) => boolean = () => true,
): Promise<State> {
  const snapshots = (await readSnapshots(session)).filter(concerns);
  const recordedTables = await inspect(session, snapshots.flatMap(allTables));
  // A table that was dropped by hand is simply missing.
  const recorded = snapshots.filter(({ main }) => recordedTables.has(main.name));
  refuseDepartures(departuresIn(recorded, recordedTables), CHANGED_BY_HAND);

  const unrecorded = wanted.filter(({ main }) => !recordedTables.has(main.name));
  const otherTables = await inspect(session, unrecorded.flatMap(allTables));
  const found = unrecorded.filter(({ main }) => otherTables.has(main.name));
  refuseDepartures(departuresIn(found, otherTables), UNRECORDED);
  const adopted: Layout[] = [];
  for (const layout of found) adopted.push(await adopt(session, layout));
  return { recorded, adopted, actual: new Map([...recordedTables, ...otherTables]) };
}
