import { deserialize, type Schema, type SerializedSchemas } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { checkDialect, type SqlDialect } from '../sql-text.js';
import { type Layout, layOut } from '../tables/layout.js';
import { alterPostgres } from './alter-postgres.js';
import { alterSqlite } from './alter-sqlite.js';
import { type Changes, findChanges } from './changes.js';
import type { ActualTables } from './inspect.js';
import type { MigrationPlan } from './plan.js';
import type { Renames } from './renames.js';

export interface PlanOptions {
  /** From old names to new: `{ People: 'Persons', 'People.surname': 'lastName' }`. Or use `db.renamedFrom`. */
  readonly renames?: Renames | undefined;
}

export function planOf(changes: Changes, dialect: SqlDialect, actual?: ActualTables): MigrationPlan {
  const statements = dialect === 'postgres' ? alterPostgres(changes, actual) : alterSqlite(changes, actual);
  return { dialect, steps: changes.steps, statements };
}

function layoutsOf(snapshot: SerializedSchemas | string, dialect: SqlDialect): Layout[] {
  const all: Schema[] = [...deserialize(snapshot)];
  const { given } = (
    typeof snapshot === 'string' ? JSON.parse(snapshot.trimStart()) : snapshot
  ) as SerializedSchemas;
  // The others were only reached, as parents and embedded schemas are, and need no table for that.
  return layOut(planTables(all.slice(0, given)), dialect);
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
  return planOf(
    findChanges(layoutsOf(before, dialect), layoutsOf(after, dialect), dialect, options?.renames),
    dialect,
  );
}
