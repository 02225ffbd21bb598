// The client loads these in browsers. Their fields are only declared, so that a bundle does not spell each name twice.
import type { Issue } from 'omnischema';

/** What a message is made of, for those who word it in another language. Labels are not translated. */
interface Wording<Code> {
  readonly code: Code;
  readonly params: {
    /** The label of the schema that was written to. */
    readonly label?: string | undefined;
    /** The label of the schema whose record stands in the way, and that record's id, where they may be told. */
    readonly other?: string | undefined;
    readonly id?: string | number | undefined;
    /** The label of the field that may not be written. */
    readonly field?: string | undefined;
    /** Why the other record would not be valid. */
    readonly issues?: readonly Issue[] | undefined;
  };
}

type ConflictCode =
  | 'version'
  | 'contended'
  | 'referenced'
  | 'referencedFromBin'
  | 'referenceNeeded'
  | 'targetRemoved'
  | 'dependentInvalid'
  | 'dependentsOutOfScope';

/** A write was refused because of other records or writers. `reason` says which. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
  /**
   * `version`: the record has changed since it was read. `referenced`: other records point at it. `blocked`: another
   * record keeps it from being restored.
   */
  declare readonly reason: 'version' | 'referenced' | 'blocked';
  /** Which message it has. An error that a store did not make may have none. */
  declare readonly code: ConflictCode | undefined;
  declare readonly params: Wording<ConflictCode>['params'];

  constructor(reason: ConflictError['reason'], message: string, wording?: Wording<ConflictCode>) {
    super(message);
    this.reason = reason;
    this.code = wording?.code;
    this.params = wording?.params ?? {};
  }
}

/** The record to update does not exist, lies outside the scope, or may not be read. */
export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** What a policy has a rule for. */
export type Action = 'read' | 'create' | 'update' | 'remove' | 'restore' | 'purge' | 'history';

type ForbiddenCode = 'rule' | 'unwritable' | 'unreadableResult' | 'hiddenField' | 'dependents';

/** The user's policy does not allow this. A record that the user may not read is simply absent instead. */
export class ForbiddenError extends Error {
  override readonly name = 'ForbiddenError';
  declare readonly action: Action;
  /** The field that may not be written, if that is the cause. */
  declare readonly path: readonly (string | number)[] | undefined;
  /** Which message it has. An error that a store did not make may have none. */
  declare readonly code: ForbiddenCode | undefined;
  declare readonly params: Wording<ForbiddenCode>['params'];

  constructor(
    action: Action,
    message: string,
    path?: ForbiddenError['path'],
    wording?: Wording<ForbiddenCode>,
  ) {
    super(message);
    this.action = action;
    this.path = path;
    this.code = wording?.code;
    this.params = wording?.params ?? {};
  }
}
