import type { Issue } from 'omnischema';

/** A write was refused because of other records or writers. `reason` says which. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
  /**
   * `version`: the record has changed since it was read. `referenced`: other records point at it. `blocked`: another
   * record keeps it from being restored.
   */
  readonly reason: 'version' | 'referenced' | 'blocked';

  constructor(reason: ConflictError['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** The record to update does not exist, lies outside the scope, or may not be read. */
export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** For drivers: the engine refused a write. Users get a `ValidationError` or `ConflictError` in its place. */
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

/** For drivers: nothing was written, because of a deadlock or a concurrent transaction. The store tries again. */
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

/** What a policy has a rule for. */
export type Action = 'read' | 'create' | 'update' | 'remove' | 'restore' | 'purge' | 'history';

/** The user's policy does not allow this. A record that the user may not read is simply absent instead. */
export class ForbiddenError extends Error {
  override readonly name = 'ForbiddenError';
  readonly action: Action;
  /** The field that may not be written, if that is the cause. */
  readonly path: readonly (string | number)[] | undefined;

  constructor(action: Action, message: string, path?: ForbiddenError['path']) {
    super(message);
    this.action = action;
    this.path = path;
  }
}
