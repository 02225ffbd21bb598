// What a store asks of a database before it uses it.
import { warnOnce } from 'omnischema/fields';
import type { Table } from 'omnischema/store';
import { explain, MigrationError } from '../errors.js';
import { namesIn } from '../files/folder.js';
import { tablesIn } from '../files/snapshot.js';
import { isExternal, planChanges } from '../planner/plan.js';
import { describeSteps } from '../steps.js';
import { refuseUnfinished } from './agreement.js';
import { parseLedger } from './ledger.js';

/** True if the tables that a store uses are as it expects, but for fields and indexes that it need not know of. */
function suits(actual: readonly Table[], wanted: readonly Table[]): boolean {
  const used = actual.filter(({ name }) => wanted.some((table) => table.name === name));
  try {
    return planChanges(wanted, used).isAdditive;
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
 * suit the store's tables. It gives the name of the last of them. A database that has applied none suits any store.
 *
 * @param ledger The text that the driver's `MigrationSession` keeps.
 * @example
 * await checkLedger(await readLedger(), tables); // '0002-split-name'
 */
export async function checkLedger(
  ledger: string | undefined,
  tables: readonly Table[],
): Promise<string | undefined> {
  const { folder, applied, schemas, unfinished } = parseLedger(ledger);
  if (unfinished) refuseUnfinished(unfinished);
  const last = applied.at(-1)?.name;
  if (last === undefined) return undefined;
  // The files need not be deployed with the application.
  const names = await namesIn(folder).catch((): string[] => []);
  const pending = names.includes(last) ? names.slice(names.indexOf(last) + 1) : [];
  const behind = `The database is at ${last}. Pending: ${pending.join(', ')}.`;
  const apply = 'Run: omnischema migrations apply --db URL';
  const [actual, wanted] = [tablesIn(schemas), tables.filter((table) => !isExternal(table))];
  if (suits(actual, wanted)) {
    if (pending.length > 0) warnOnce('migrations', `${behind} ${apply}`);
    return last;
  }
  if (pending.length > 0) throw new MigrationError(`${behind}\n${apply}`);
  const advice = names.includes(last)
    ? 'No file holds these changes. Run: omnischema migrations new SCHEMAS NAME'
    : `If this release is older than ${last}, deploy a newer one or revert that file. Otherwise its files are pending. ${apply}`;
  const heading = `The database is at ${last}, and these steps would lead from there to the schemas:`;
  throw new MigrationError(explain(heading, differences(actual, tables), advice));
}
