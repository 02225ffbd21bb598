import { deserialize, type Schema, type SerializedSchemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { Renames } from 'omnischema/migrations';
import { planTables, type Table } from 'omnischema/store';
import { checkDialect, type SqlDialect } from '../sql-text.js';
import { layOut } from '../tables/layout.js';
import { alterPostgres } from './alter-postgres.js';
import { alterSqlite } from './alter-sqlite.js';
import { type Changes, findChanges } from './changes.js';
import type { ActualTables } from './inspect.js';
import type { MigrationPlan } from './plan.js';

export interface PlanOptions {
  /** From old names to new: `{ People: 'Persons', 'People.surname': 'lastName' }`. Or use `db.renamedFrom`. */
  readonly renames?: Renames | undefined;
}

export function planOf(changes: Changes, dialect: SqlDialect, actual?: ActualTables): MigrationPlan {
  const statements = dialect === 'postgres' ? alterPostgres(changes, actual) : alterSqlite(changes, actual);
  return { dialect, steps: changes.steps, statements };
}

function tablesOf(snapshot: SerializedSchemas | string): Table[] {
  const all: Schema[] = [...deserialize(snapshot)];
  const { given } = (
    typeof snapshot === 'string' ? JSON.parse(snapshot.trimStart()) : snapshot
  ) as SerializedSchemas;
  // The others were only reached, as parents and embedded schemas are, and need no table for that.
  return planTables(all.slice(0, given));
}

/**
 * Plans the migration between two snapshots, which `serialize` gives, as data or as text. It needs no database.
 *
 * @example
 * const { steps } = diffSchemas(serialize([OldContact]), serialize([Contact]), 'postgres');
 */
export function diffSchemas(
  before: SerializedSchemas | string,
  after: SerializedSchemas | string,
  dialect: SqlDialect,
  options?: PlanOptions,
): MigrationPlan {
  checkOptionNames('diffSchemas', options, ['renames']);
  checkDialect(dialect);
  const [old, sources] = [layOut(tablesOf(before), dialect), tablesOf(after)];
  return planOf(findChanges(old, layOut(sources, dialect), dialect, options?.renames, sources), dialect);
}
