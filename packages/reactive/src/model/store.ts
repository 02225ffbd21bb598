import {
  createIssue,
  type Issue,
  type IssueCode,
  type MessageParams,
  type ParseOptions,
  type PathKey,
} from 'omnischema';
import { DEFAULT_MAX_DEPTH } from 'omnischema/fields';
import type { Blueprint } from '../schemas/blueprint.js';
import { Branch, ROOT_KEY } from './branch.js';
import { type Change, commitChanges, Journal } from './journal.js';
import { Notifier, type Watcher } from './notifier.js';
import { Roomy } from './roomy.js';
import { copyOf, TooDeep } from '../support/values.js';
import { memberValidator, verifyChanges, verifyWhole } from './verify.js';

/** Past this many writes in a chain, each made by an observer of the one before, the chain is taken to be endless. */
const MAX_GENERATIONS = 10_000;
const NO_ISSUES: readonly Issue[] = Object.freeze([]);

/** Thrown within a write that is refused before the schema is asked. */
export class Refusal extends Error {
  readonly code: IssueCode;
  readonly params: MessageParams;

  constructor(code: IssueCode, params: MessageParams) {
    super(code);
    this.code = code;
    this.params = params;
  }
}

/** The data of one model, and the transactions that change it. */
export class Store {
  readonly holder: Branch;
  readonly notifier = new Notifier();
  readonly blueprint: Blueprint;
  readonly options: ParseOptions;
  /** The `Model` that this belongs to. */
  readonly owner: object;
  errors = NO_ISSUES;
  /** Until a write is accepted, the data is a blank that may lack required fields. */
  isValid: boolean;
  isUntouched = true;
  readonly #maxDepth: number;
  #journal: Journal | undefined;
  #refusals: Issue[] | undefined;
  #isVerifying = false;

  constructor(owner: object, blueprint: Blueprint) {
    const { options } = blueprint.parser;
    const blank = blueprint.blank();
    const { success, data } = blueprint.validator.parse(blank);
    this.owner = owner;
    this.blueprint = blueprint;
    this.options = options;
    this.isValid = success;
    this.holder = new Branch(this, { [ROOT_KEY]: copyOf(success ? data : blank) }, undefined, '');
    this.#maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH;
  }

  get isWriting(): boolean {
    return this.#journal !== undefined || this.#isVerifying;
  }

  /** A private copy of a value that is to become a member of `branch`. */
  admit(branch: Branch, value: unknown): unknown {
    if (typeof value !== 'object') return value;
    try {
      return copyOf(value, this.#maxDepth - branch.depth, Roomy);
    } catch (thrown) {
      throw thrown instanceof TooDeep ? new Refusal('limit', { maxDepth: this.#maxDepth }) : thrown;
    }
  }

  /**
   * The commonest write, a primitive in the place of another value, can be validated before it is made, and so needs
   * no journal. This gives false, having done nothing, unless that applies and the value is accepted as it is.
   */
  overwrite(branch: Branch, key: PathKey, value: unknown): boolean {
    const { data } = branch;
    if (typeof value === 'object' || value === undefined || !Object.hasOwn(data, key)) return false;
    if (!this.isValid || this.isWriting || this.notifier.generation > 0) return false;
    if (branch.isWithinFrozen || !branch.isAttached()) return false;
    this.#isVerifying = true;
    try {
      if (!Object.is(memberValidator(branch, key, this.blueprint.validator)?.parse(value).data, value))
        return false;
    } finally {
      this.#isVerifying = false;
    }
    const change: Change = {
      branch,
      key,
      existed: true,
      before: data[key],
      cause: 'written',
      order: undefined,
    };
    data[key] = value;
    this.errors = NO_ISSUES;
    this.#commit([change]);
    return true;
  }

  /** Edits a branch as a transaction, or as part of the one that is open. `key` is where a refusal is reported. */
  write(
    branch: Branch,
    key: PathKey,
    edit: (journal: Journal) => void,
    isFrozen = branch.isWithinFrozen,
  ): boolean {
    return this.transact((journal) => {
      try {
        if (isFrozen) throw new Refusal('rule', { message: 'The model is frozen here.' });
        edit(journal);
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        this.#refuse(
          thrown,
          key === 'length' && Array.isArray(branch.data) ? branch.path() : branch.pathTo(key),
        );
        journal.touch(branch, key);
      }
    });
  }

  /** Keeps all that `work` writes or none of it, and says which. A trial keeps nothing and tells nobody. */
  transact(work: (journal: Journal) => void, isTrial = false): boolean {
    if (this.#isVerifying) throw new TypeError('A rule or a calculation cannot write to its own model.');
    if (this.#journal !== undefined) return this.#nest(this.#journal, work, isTrial);
    if (this.notifier.generation >= MAX_GENERATIONS) {
      throw new RangeError(`Observers have answered ${MAX_GENERATIONS} writes in a row with another write.`);
    }
    const journal = new Journal();
    let issues: Issue[] | undefined;
    let audience: readonly Watcher[] = [];
    let isKept = false;
    this.#journal = journal;
    try {
      work(journal);
      if (journal.changes.length === 0) return true;
      issues = this.#verify(journal);
      if (issues) audience = this.notifier.audience(journal.changes);
      isKept = !issues && !isTrial;
    } finally {
      if (!isKept) journal.rollBack();
      this.#journal = undefined;
      this.#refusals = undefined;
    }
    this.errors = issues ?? NO_ISSUES;
    if (isKept) this.#commit(journal.changes);
    else if (issues && !isTrial) this.notifier.tellRefused(audience, issues);
    return !issues;
  }

  /** An inner transaction is validated with the outer one. It takes back its own writes if it throws. */
  #nest(journal: Journal, work: (journal: Journal) => void, isTrial: boolean): boolean {
    const savepoint = journal.savepoint();
    const refusals = this.#refusals;
    let isKept = false;
    try {
      work(journal);
      isKept = !isTrial;
      return isTrial ? !this.#verify(journal) : this.#refusals === refusals;
    } finally {
      if (!isKept) {
        journal.rollBack(savepoint);
        this.#refusals = refusals;
      }
    }
  }

  #refuse({ code, params }: Refusal, path: PathKey[]): void {
    const label = String(path.findLast((key) => typeof key === 'string') ?? 'Value');
    this.#refusals = [
      ...(this.#refusals ?? []),
      createIssue({ label }, code, path, params, this.options.translate),
    ];
  }

  #verify(journal: Journal): Issue[] | undefined {
    if (this.#refusals) return this.#refusals;
    this.#isVerifying = true;
    try {
      return (this.isValid ? verifyChanges : verifyWhole)(journal, this.holder, this.blueprint.validator);
    } finally {
      this.#isVerifying = false;
    }
  }

  #commit(changes: readonly Change[]): void {
    this.isValid = true;
    this.isUntouched = false;
    commitChanges(changes);
    this.notifier.tellAccepted(changes);
  }
}
