import { checkOptionNames } from 'omnischema/fields';
import type { SqlDialect } from '../sql-text.js';

/** One difference between the old schemas and the new. */
export interface MigrationStep {
  readonly action: 'create' | 'add' | 'rename' | 'change' | 'drop' | 'index';
  /** What it concerns, such as `Contacts` or `Contacts.fax`. This is the name that `allow` takes. */
  readonly name: string;
  readonly description: string;
  readonly losesData: boolean;
}

export interface MigrationPlan {
  readonly dialect: SqlDialect;
  /** Empty if there is nothing to do. */
  readonly steps: readonly MigrationStep[];
  /** The SQL that changes the tables. It reads converted values from temporary tables, which `migrate` fills. */
  readonly statements: readonly string[];
}

/** A way in which existing rows break the new schemas. */
export interface Violation {
  /** The field, or the fields of a unique index. */
  readonly name: string;
  readonly message: string;
  /** How many rows break it. */
  readonly rows: number;
}

/** A migration was refused, or a store's tables differ from its schemas. The database is unchanged. */
export class MigrationError extends Error {
  override readonly name = 'MigrationError';
  /** The names of the steps that would lose data and were not allowed. */
  readonly unallowed: readonly string[];
  readonly violations: readonly Violation[];

  constructor(
    message: string,
    {
      unallowed = [],
      violations = [],
      ...options
    }: Partial<Pick<MigrationError, 'unallowed' | 'violations' | 'cause'>> = {},
  ) {
    super(message, options);
    this.unallowed = unallowed;
    this.violations = violations;
  }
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
  const lines = steps.map(
    ({ description, losesData }, index) => `${index + 1}. ${description}${losesData ? ' (loses data)' : ''}`,
  );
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

export function refuseLosses({ steps }: MigrationPlan, allow: readonly string[]): void {
  const refused = steps.filter(({ name, losesData }) => losesData && !allow.includes(name));
  if (refused.length === 0) return;
  const unallowed = [...new Set(refused.map(({ name }) => name))];
  const lines = [
    'Nothing was changed, as these steps would lose data:',
    ...refused.map(({ description }) => `  ${description}`),
    `If a field or schema only has a new name, declare the rename. Otherwise allow by name: ${unallowed.join(', ')}`,
  ];
  throw new MigrationError(lines.join('\n'), { unallowed });
}

export function refuseViolations(violations: readonly Violation[]): void {
  if (violations.length === 0) return;
  const lines = violations.map(
    ({ name, rows, message }) => `  ${name}, ${rows} row${rows === 1 ? '' : 's'}: ${message}`,
  );
  throw new MigrationError(
    ['Nothing was changed, as existing rows break the new schemas:', ...lines].join('\n'),
    {
      violations,
    },
  );
}
