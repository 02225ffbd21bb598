// What a store asks of a database before it uses it.
import { warnOnce } from 'omnischema/fields';
import type { Table } from 'omnischema/store';
import { explain, MigrationError } from '../errors.js';
import { namesIn } from '../files/folder.js';
import { tablesIn } from '../files/snapshot.js';
import { isExternal, planChanges, planWithNames } from '../planner/plan.js';
import { describeSteps, type MigrationStep } from '../steps.js';
import { refuseUnfinished } from './agreement.js';
import { parseLedger } from './ledger.js';

const NO_RENAMES = { ofSchema: () => [], ofField: () => [] };

/** The steps from one set of tables to another, by the names of the first alone. */
export function stepsBetween(from: readonly Table[], to: readonly Table[]): readonly MigrationStep[] {
  return planWithNames(from, to, NO_RENAMES).steps;
}

/**
 * True if a store can use tables that a later release has changed: each is as the store expects, but for further
 * fields that its records need not have, and further indexes.
 *
 * @param actual The database's tables. Those that the store does not use make no difference.
 */
export function isAheadByAdditions(wanted: readonly Table[], actual: readonly Table[]): boolean {
  const used = actual.filter(({ name }) => wanted.some((table) => table.name === name));
  // Its writes would leave gaps in the history.
  const gainsHistory = ({ name, schema }: Table): boolean =>
    Boolean(schema.db.history) && wanted.some((table) => table.name === name && !table.schema.db.history);
  if (used.some(gainsHistory)) return false;
  try {
    return planWithNames(wanted, used, NO_RENAMES).isAdditive;
  } catch {
    // No migration leads from one to the other.
    return false;
  }
}

function differences(actual: readonly Table[], wanted: readonly Table[]): string[] {
  try {
    return describeSteps(planChanges(actual, wanted).steps);
  } catch (error) {
    return [(error as Error).message];
  }
}

/**
 * For a driver that opens a store: throws `MigrationError` unless the migration files that the database has applied
 * suit the store's tables. One that has applied none suits any.
 *
 * @param ledger The text that the engine's `MigrationSession` keeps.
 */
export async function checkMigrated(ledger: string | undefined, tables: readonly Table[]): Promise<void> {
  const { folder, applied, schemas, unfinished } = parseLedger(ledger);
  if (unfinished) refuseUnfinished(unfinished);
  const last = applied.at(-1)?.name;
  if (last === undefined) return;
  // The files need not be deployed with the application.
  const names = await namesIn(folder).catch((): string[] => []);
  const pending = names.includes(last) ? names.slice(names.indexOf(last) + 1) : [];
  const behind = `The database is at ${last}. Pending: ${pending.join(', ')}.`;
  const apply = 'Run: omnischema migrations apply --db URL';
  const [actual, wanted] = [tablesIn(schemas), tables.filter((table) => !isExternal(table))];
  if (isAheadByAdditions(wanted, actual)) {
    if (pending.length > 0) warnOnce('migrations', `${behind} ${apply}`);
    return;
  }
  if (pending.length > 0) throw new MigrationError(`${behind}\n${apply}`);
  const advice = names.includes(last)
    ? 'No file holds these changes. Run: omnischema migrations new SCHEMAS NAME'
    : `If this release is older than ${last}, deploy a newer one or revert that file. Otherwise its files are pending. ${apply}`;
  const heading = `The database is at ${last}, and these steps would lead from there to the schemas:`;
  throw new MigrationError(explain(heading, differences(actual, tables), advice));
}

/** True if a database with this ledger is changed by migration files, and so by nothing else. */
export function hasAppliedMigrations(ledger: string | undefined): boolean {
  return parseLedger(ledger).applied.length > 0;
}
