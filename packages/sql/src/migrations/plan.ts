import { checkOptionNames } from 'omnischema/fields';
import { describeSteps, type MigrationStep } from 'omnischema/migrations';
import type { SqlDialect } from '../sql-text.js';

export interface MigrationPlan {
  readonly dialect: SqlDialect;
  /** Empty if there is nothing to do. */
  readonly steps: readonly MigrationStep[];
  /** The SQL that changes the tables. It reads converted values from temporary tables, which `migrate` fills. */
  readonly statements: readonly string[];
}

/**
 * A plan as text, one line for each step, with its SQL after it if asked for.
 *
 * @example
 * describePlan(plan); // '1. Drop Contacts.fax (loses data)'
 */
export function describePlan({ steps, statements }: MigrationPlan, options?: { sql?: boolean }): string {
  checkOptionNames('describePlan', options, ['sql']);
  if (steps.length === 0) return 'Nothing to migrate: the tables match the schemas.';
  const lines = describeSteps(steps);
  if (!options?.sql || statements.length === 0) return lines.join('\n');
  const warning =
    '-- For review, not for running: a migration first checks the rows, and stages their new values.';
  return [
    ...lines,
    '',
    warning,
    ...['BEGIN', ...statements, 'COMMIT'].map((statement) => `${statement};`),
  ].join('\n');
}
