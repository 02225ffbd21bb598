/** A write was refused because of other records or writers. `reason` says which. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
  /** `version`: the record has changed since it was read. `referenced`: other records point at it. */
  readonly reason: 'version' | 'referenced';

  constructor(reason: ConflictError['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** The record to update does not exist, or lies outside the scope. */
export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** For drivers: the engine refused a write. Users get a `ValidationError` or `ConflictError` in its place. */
export class ConstraintError extends Error {
  override readonly name = 'ConstraintError';
  readonly constraint: 'unique' | 'reference';

  constructor(constraint: ConstraintError['constraint'], options?: ErrorOptions) {
    super(`The write breaks a ${constraint} constraint.`, options);
    this.constraint = constraint;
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
