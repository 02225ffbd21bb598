import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Attempt } from './attempt.js';
import { WatchedQueue } from './watched-queue.js';

export type CommitCallback = () => unknown;

/** A transaction's callback, or a part of it that is kept or undone as one. */
export class Frame {
  readonly attempt: Attempt;
  readonly parent: Frame | undefined;
  /** The calls of one frame take turns: savepoints cannot interleave, and a read must not see what one may yet undo. */
  readonly turns = new WatchedQueue(() => this.attempt.callCount);
  readonly afterCommit: CommitCallback[] = [];
  #state: 'open' | 'kept' | 'undone' = 'open';
  readonly #operations = new Set<Promise<unknown>>();
  #lastFailure: { readonly error: unknown } | undefined;

  constructor(attempt: Attempt, parent?: Frame) {
    this.attempt = attempt;
    this.parent = parent;
  }

  /** The frame that a call from this one joins: itself, or else the nearest around it that is still open. */
  get nearestOpen(): Frame | undefined {
    return this.#state === 'open' ? this : this.parent?.nearestOpen;
  }

  /** Code of an undone frame may still be running, as after `Promise.all` rejects. What it writes must not be kept. */
  refuseIfUndone(): void {
    if (this.#state !== 'undone') return this.parent?.refuseIfUndone();
    throw (
      this.attempt.failure?.error ??
      new Error('The transaction that this call belongs to has been rolled back.')
    );
  }

  /** Keeps the frame open until one of the user's operations has ended, whether or not it is awaited. */
  async track<Result>(operation: Promise<Result>): Promise<Result> {
    this.#operations.add(operation);
    try {
      return await operation;
    } catch (error) {
      this.#lastFailure = { error };
      throw error;
    } finally {
      this.#operations.delete(operation);
    }
  }

  /** Ends the frame when `work` and all the operations that it began have ended. */
  async run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      const result = await work();
      if (this.#operations.size > 0 || this.#lastFailure) await this.#awaitStragglers();
      if (this.attempt.failure) throw this.attempt.failure.error;
      this.#state = 'kept';
      for (const callback of this.afterCommit) this.parent?.afterCommit.push(callback);
      return result;
    } catch (error) {
      this.undo();
      await this.turns.drain();
      await this.attempt.settle();
      throw this.attempt.failure?.error ?? error;
    }
  }

  undo(): void {
    this.#state = 'undone';
  }

  /**
   * After a forgotten `await`, as in `forEach(async …)`, one operation may still lead to the next, so a turn must pass
   * with none under way. That turn also lets Node stop over an unhandled rejection before the commit. A failure from
   * now on is one that the callback cannot have caught.
   */
  async #awaitStragglers(): Promise<void> {
    const caught = this.#lastFailure;
    do {
      await Promise.allSettled(this.#operations);
      await nextTurn();
      if (this.#lastFailure !== caught) throw this.#lastFailure?.error;
    } while (this.#operations.size > 0);
  }
}
