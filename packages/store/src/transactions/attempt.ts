import { ValidationError } from 'omnischema';
import type { Path } from 'omnischema/conditions';
import type { Batch, DriverSession, DriverTransaction, Filter, Id, Query, Row } from '../driver.js';
import { copyOf } from '../records/copy.js';
import { ConstraintError, TransientError } from '../support/driver-errors.js';
import type { Table } from '../tables/tables.js';
import { type Lock, lockNames } from './locks.js';
import { Queue } from './turns.js';

const MAX_BLIND_RESTARTS = 10;

/** What one attempt at a transaction hands on to the next. */
export interface Lessons {
  /** What it lost to another transaction. */
  contested?: string | undefined;
  /** How often it began again over a constraint that its own reads could not explain. */
  blindRestarts: number;
}

/**
 * One attempt at a transaction. It passes calls to the driver one at a time, and remembers a failure after which the
 * transaction must not commit, even if the user's code swallows the error.
 */
export class Attempt implements DriverSession {
  readonly native: DriverTransaction;
  readonly findMentions: DriverSession['findMentions'];
  readonly aggregate: DriverSession['aggregate'];
  failure: { readonly error: unknown } | undefined;
  callCount = 0;
  readonly #stripe: number;
  readonly #lessons: Lessons;
  readonly #calls = new Queue();
  readonly #locked = new Set<string>();
  /** While a savepoint is imitated: the opposite of each write since. */
  #undoLog: (() => Promise<unknown>)[] | undefined;

  constructor(native: DriverTransaction, stripe: number, lessons: Lessons) {
    this.native = native;
    this.#stripe = stripe;
    this.#lessons = lessons;
    const findMentions = native.findMentions?.bind(native);
    this.findMentions = findMentions && ((...query) => this.#call(() => findMentions(...query)));
    const aggregate = native.aggregate?.bind(native);
    this.aggregate = aggregate && ((...query) => this.#call(() => aggregate(...query)));
  }

  /** False if a broken constraint ends the transaction, so that constraints must be checked before each write. */
  get survivesRefusals(): boolean {
    return this.native.savepoint !== undefined;
  }

  find(table: Table, query: Query): Promise<Row[]> {
    return this.#call(() => this.native.find(table, query));
  }

  count(table: Table, filter: Filter): Promise<number> {
    return this.#call(() => this.native.count(table, filter));
  }

  async insert(batches: readonly Batch[]): Promise<void> {
    await this.#call(() => this.native.insert(batches));
    if (!this.#undoLog) return;
    for (const { table, rows } of batches) {
      for (const { id, _version } of rows)
        this.#undoLog.push(() => this.native.remove(table, { id, _version }));
    }
  }

  async replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    const isReplaced = await this.#call(
      () => this.native.replace(table, previous, next),
      rowKey(table, previous.id),
    );
    if (isReplaced && this.#undoLog) {
      // The written row goes on to the user, who may change it.
      const written = copyOf(next);
      this.#undoLog.push(() => this.native.replace(table, written, previous));
    }
    return isReplaced;
  }

  async remove(table: Table, previous: Row): Promise<boolean> {
    const isRemoved = await this.#call(() => this.native.remove(table, previous), rowKey(table, previous.id));
    if (isRemoved) this.#undoLog?.push(() => this.native.insert([{ table, rows: [previous] }]));
    return isRemoved;
  }

  async increment(name: string, amount: number): Promise<number> {
    const value = await this.#call(() => this.native.increment(name, amount), name);
    this.#undoLog?.push(() => this.native.increment(name, -amount));
    return value;
  }

  /** Numbers from the engine's own sequence, if the field has one. */
  async drawNumbers(table: Table, path: Path, count: number): Promise<readonly number[] | undefined> {
    const draw = this.native.drawNumbers?.bind(this.native);
    return draw && this.#call(() => draw(table, path, count));
  }

  async lock(locks: readonly Lock[]): Promise<void> {
    const lock = this.native.lock?.bind(this.native);
    if (!lock) return;
    const names = lockNames(locks, this.#stripe).filter((name) => !this.#locked.has(name));
    if (names.length > 0) await this.#call(() => lock(names), names[0]);
    for (const name of names) this.#locked.add(name);
  }

  /** Undoes what `work` wrote if it throws. */
  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.#call(() => Promise.resolve());
    try {
      return await (this.native.savepoint ? this.native.savepoint(work) : this.#withUndoLog(work));
    } catch (error) {
      // An engine may give up the locks that it took since the savepoint.
      this.#locked.clear();
      throw error;
    }
  }

  /**
   * For a write that the engine refused over a record that this transaction cannot see. A new snapshot will show it,
   * unless the constraint is one that only the engine knows of. It gives the error to throw.
   */
  restartOr(refusal: Error): unknown {
    if (this.#lessons.blindRestarts++ < MAX_BLIND_RESTARTS) this.failure = { error: new TransientError() };
    else if (!this.survivesRefusals) this.failure = { error: refusal };
    return this.failure?.error ?? refusal;
  }

  /** Waits for the calls under way. */
  settle(): Promise<void> {
    return this.#calls.drain();
  }

  async #withUndoLog<Result>(work: () => Promise<Result>): Promise<Result> {
    const outer = this.#undoLog;
    const log = (this.#undoLog ??= []);
    const start = log.length;
    try {
      return await work();
    } catch (error) {
      for (const undo of log.splice(start).toReversed()) await this.#call(undo);
      throw error;
    } finally {
      this.#undoLog = outer;
    }
  }

  #call<Result>(call: () => Promise<Result>, contested?: string): Promise<Result> {
    return this.#calls.add(async () => {
      if (this.failure) throw this.failure.error;
      this.callCount++;
      try {
        return await call();
      } catch (error) {
        if (error instanceof TransientError) this.#lessons.contested = contested;
        const isRefusal = error instanceof ConstraintError || error instanceof ValidationError;
        if (!(isRefusal && this.survivesRefusals)) this.failure = { error };
        throw error;
      }
    });
  }
}

export const rowKey = (table: Table, id: Id): string => `${table.name}\0${id}`;
