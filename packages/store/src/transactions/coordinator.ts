import { AsyncLocalStorage } from 'node:async_hooks';
import type { Driver, DriverSession, DriverTransaction, Isolation } from '../driver.js';
import { TransientError } from '../support/driver-errors.js';
import { Attempt, type Lessons } from './attempt.js';
import { type CommitCallback, Frame } from './frame.js';
import { type Lock, lockNames, Stripes } from './locks.js';
import { OVERTAKEN, type Overtaken, retry } from './retry.js';
import { Turns } from './turns.js';

/** Why a write needs a transaction, and of which kind. */
export interface Atomicity {
  /** What the user asked for, to name if the driver has no transactions. */
  readonly feature: string;
  readonly isolation: Isolation;
}

function overtakenIfTransient(error: unknown): Overtaken {
  if (error instanceof TransientError) return OVERTAKEN;
  throw error;
}

/** Decides for each call which transaction it belongs to, and begins, nests and retries transactions. */
export class Coordinator {
  readonly #driver: Driver;
  readonly #frames = new AsyncLocalStorage<Frame>();
  readonly #stripes = new Stripes();
  readonly #lockTurns = new Turns();
  readonly #retryTurns = new Turns();
  readonly #runCallback: (callback: CommitCallback) => unknown;
  readonly #endings = new WeakMap<Attempt, (() => Promise<void>)[]>();

  constructor(driver: Driver, runCallback: (callback: CommitCallback) => unknown) {
    this.#driver = driver;
    this.#runCallback = runCallback;
  }

  /** The open frame that the running code belongs to. */
  get frame(): Frame | undefined {
    return this.#frames.getStore()?.nearestOpen;
  }

  /** Where the running code reads and writes. */
  get session(): DriverSession {
    return this.frame?.attempt ?? this.#driver;
  }

  /** The driver's own transaction, for a call that may write past the store. */
  nativeTransaction(): DriverTransaction | undefined {
    this.#frames.getStore()?.refuseIfUndone();
    return this.frame?.attempt.native;
  }

  /** Runs a call on a transaction's own store, which belongs to it from wherever it is made. */
  within<Result>(frame: Frame, call: () => Result): Result {
    if (!frame.nearestOpen) {
      throw new Error(
        'The transaction has ended. Await its calls inside the callback, and use the outer store afterwards.',
      );
    }
    return this.#frames.getStore()?.attempt === frame.attempt ? call() : this.#frames.run(frame, call);
  }

  /** Every write goes through here. With `atomicity`, all that `work` writes is kept or none of it. */
  write<Result>(atomicity: Atomicity | undefined, work: () => Promise<Result>): Promise<Result> {
    const caller = this.#frames.getStore();
    caller?.refuseIfUndone();
    const parent = caller?.nearestOpen;
    if (!parent) return atomicity ? this.#transact(atomicity, work) : work();
    return this.#join(parent, work, atomicity !== undefined);
  }

  /** Every read of the user's goes through here. */
  read<Result>(work: () => Promise<Result>): Promise<Result> {
    const { frame } = this;
    return frame ? this.#join(frame, work, false) : work();
  }

  /**
   * Runs checks and the write that depends on them, while no other writer has the locks. Without transactions, that
   * holds within this process only. `work` runs none of the user's code, and may be repeated.
   */
  async guarded<Result>(
    locks: readonly Lock[],
    work: (session: DriverSession) => Promise<Result>,
    fitsTransaction = true,
  ): Promise<Result> {
    const attempt = this.frame?.attempt;
    if (attempt) {
      if (locks.length > 0) await attempt.lock(locks);
      return work(attempt);
    }
    const once = (): Promise<Result> =>
      locks.length > 0 ? this.#underLocks(locks, work, fitsTransaction) : work(this.#driver);
    return retry('the same records', () => once().catch(overtakenIfTransient));
  }

  afterCommit(callback: CommitCallback): void {
    if (typeof callback !== 'function') throw new TypeError('afterCommit takes a function.');
    this.#frames.getStore()?.refuseIfUndone();
    const { frame } = this;
    if (!frame) throw new Error('afterCommit needs a transaction. Call it inside one, or in afterWrite.');
    frame.afterCommit.push(callback);
  }

  /** Calls `ending` when the open transaction is over, with all its retries, whether it was kept or not. */
  afterEnd(ending: () => Promise<void>): void {
    this.#endings.get((this.frame as Frame).attempt)?.push(ending);
  }

  close(): void {
    this.#frames.disable();
  }

  #underLocks<Result>(
    locks: readonly Lock[],
    work: (session: DriverSession) => Promise<Result>,
    fitsTransaction: boolean,
  ): Promise<Result> {
    const driver = this.#driver;
    return this.#stripes.use((stripe) => {
      const names = lockNames(locks, stripe);
      const lockAndWork = async (transaction: DriverTransaction): Promise<Result> => {
        await transaction.lock?.(names);
        return work(transaction);
      };
      return this.#lockTurns.take(names, () =>
        fitsTransaction && driver.transaction ? driver.transaction(lockAndWork, 'committed') : work(driver),
      );
    });
  }

  #join<Result>(parent: Frame, work: () => Promise<Result>, needsSavepoint: boolean): Promise<Result> {
    return parent.turns.add(() => {
      parent.refuseIfUndone();
      const run = (): Promise<Result> => this.#enter(new Frame(parent.attempt, parent), work);
      return needsSavepoint ? parent.attempt.savepoint(run) : run();
    });
  }

  #enter<Result>(frame: Frame, work: () => Promise<Result>): Promise<Result> {
    return this.#frames.run(frame, () => frame.run(work));
  }

  async #transact<Result>({ feature, isolation }: Atomicity, work: () => Promise<Result>): Promise<Result> {
    const transaction = this.#driver.transaction?.bind(this.#driver);
    if (!transaction) {
      const advice = this.#driver.transactionAdvice ?? 'Its driver has no "transaction" method.';
      throw new Error(`${feature} needs transactions, which this database does not offer. ${advice}`);
    }
    const lessons: Lessons = { blindRestarts: 0 };
    const endings: (() => Promise<void>)[] = [];
    let frame: Frame | undefined;
    const once = (): Promise<Result | Overtaken> =>
      this.#stripes
        .use((stripe) =>
          transaction((native) => {
            frame = new Frame(new Attempt(native, stripe, lessons));
            this.#endings.set(frame.attempt, endings);
            return this.#enter(frame, work);
          }, isolation),
        )
        .catch((error: unknown) => {
          frame?.undo();
          return overtakenIfTransient(error);
        });
    // Those who lost the same record try again in turn. Otherwise each round would have only one winner.
    let result: Result;
    try {
      result = await retry('what the transaction writes', () =>
        this.#retryTurns.take(lessons.contested === undefined ? [] : [lessons.contested], once),
      );
    } finally {
      for (const ending of endings) await ending();
    }
    for (const callback of frame?.afterCommit ?? []) await this.#notify(callback);
    return result;
  }

  /** To reject would tell the caller that nothing was written, and invite a repeat. */
  async #notify(callback: CommitCallback): Promise<void> {
    try {
      await this.#runCallback(callback);
    } catch (error) {
      console.error('omnischema: an afterCommit callback failed. The transaction stands.', error);
    }
  }
}
