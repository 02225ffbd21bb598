// What a driver throws to the store.
import type { Issue } from 'omnischema';

/** The engine refused a write. Users get a `ValidationError` or `ConflictError` in its place. */
export class ConstraintError extends Error {
  override readonly name = 'ConstraintError';
  readonly constraint: 'unique' | 'reference' | 'check';
  /** What to tell the user if no schema has the constraint, so that the store cannot work it out. */
  readonly issues: readonly Issue[] | undefined;

  constructor(
    constraint: ConstraintError['constraint'],
    options?: ErrorOptions & { issues?: readonly Issue[] },
  ) {
    super(`The write breaks a ${constraint} constraint.`, options);
    this.constraint = constraint;
    this.issues = options?.issues;
  }
}

/** Nothing was written, because of a deadlock or a concurrent transaction. The store tries again. */
export class TransientError extends Error {
  override readonly name = 'TransientError';

  constructor(options?: ErrorOptions) {
    super('The transaction conflicts with another.', options);
  }
}

/** The engine cannot hold this much in one transaction, and has written nothing. */
export class TransactionSizeError extends Error {
  override readonly name = 'TransactionSizeError';
}
