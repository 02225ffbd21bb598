import { DefinitionError } from 'omnischema';
import type { Id } from 'omnischema/store';
import type { MigrationStep } from './steps.js';

/** A way in which existing rows break the new schemas. */
export interface Violation {
  /** The field, or the fields of a unique index. */
  readonly name: string;
  readonly message: string;
  /** How many rows break it. */
  readonly rows: number;
  /** The ids of the first few, where they are known. */
  readonly sampleIds?: readonly Id[];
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

export function refuseDefinition(place: string, fault: string): never {
  throw new DefinitionError(`${place}: ${fault}`);
}

/** A heading, its indented details, and what to do. */
export function explain(heading: string, details: readonly string[], advice?: string): string {
  return [heading, ...details.map((line) => `  ${line}`), ...(advice ? [advice] : [])].join('\n');
}

/** Text would pass for a list, and allow every name that is part of it. */
export function checkAllow(allow: unknown): void {
  if (allow !== undefined && !Array.isArray(allow))
    throw new TypeError(`"allow" must be a list of names, such as ['Customer.name'].`);
}

/**
 * For a driver that has steps of its own: throws `MigrationError` if one loses data and `allow` does not name it.
 *
 * @example
 * refuseLosses([...job.plan.steps, ...columnSteps], job.allow);
 */
export function refuseLosses(steps: readonly MigrationStep[], allow: readonly string[]): void {
  const refused = steps.filter(({ name, losesData }) => losesData && !allow.includes(name));
  if (refused.length === 0) return;
  const unallowed = [...new Set(refused.map(({ name }) => name))];
  const message = explain(
    'Nothing was changed, as these steps would lose data:',
    refused.map(({ description }) => description),
    `If a field or schema only has a new name, declare the rename. Otherwise allow by name: ${unallowed.join(', ')}`,
  );
  throw new MigrationError(message, { unallowed });
}

export function describeViolation({ name, rows, message, sampleIds = [] }: Violation): string {
  const ids = `${sampleIds.join(', ')}${rows > sampleIds.length ? ', …' : ''}`;
  return `${name}, ${rows} row${rows === 1 ? '' : 's'}: ${message}${sampleIds.length > 0 ? ` (id ${ids})` : ''}`;
}

/**
 * For a driver: throws a `MigrationError` that lists the violations, if there are any.
 *
 * @example
 * refuseViolations(migrator.violations);
 */
export function refuseViolations(
  violations: readonly Violation[],
  heading = 'Nothing was changed, as existing rows break the new schemas:',
): void {
  if (violations.length > 0)
    throw new MigrationError(explain(heading, violations.map(describeViolation)), { violations });
}
