import type { Issue } from './issue.js';
import { ISSUES_IN_MESSAGE } from '../support/limits.js';

/** A type, field or schema was defined wrongly. The message names the place and the fix. */
export class DefinitionError extends Error {
  override readonly name = 'DefinitionError';
}

/** Data was refused. `issues` says where and why. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';
  declare readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const lines = issues
      .slice(0, ISSUES_IN_MESSAGE)
      .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
    if (issues.length > lines.length) lines.push(`(and ${issues.length - lines.length} more)`);
    super(lines.join('\n'));
    this.issues = issues;
  }
}

export function refuseDefinition(place: string, fault: string): never {
  throw new DefinitionError(`${place}: ${fault}`);
}
