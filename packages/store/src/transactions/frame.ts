import type { Attempt } from './attempt.js';
import { Queue } from './turns.js';

export type CommitCallback = () => unknown;

/** A transaction's callback, or a part of it that is kept or undone as one. */
export class Frame {
  readonly attempt: Attempt;
  readonly parent: Frame | undefined;
  /** Savepoints cannot interleave, so the writes of one frame take turns. */
  readonly writes = new Queue();
  readonly afterCommit: CommitCallback[] = [];
  #state: 'open' | 'kept' | 'undone' = 'open';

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

  /** Ends the frame when `work` and all the writes that it began have ended. */
  async run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      const result = await work();
      await this.writes.drain();
      if (!this.parent) await this.attempt.settle();
      if (this.attempt.failure) throw this.attempt.failure.error;
      this.#state = 'kept';
      for (const callback of this.afterCommit) this.parent?.afterCommit.push(callback);
      return result;
    } catch (error) {
      this.undo();
      await this.writes.drain();
      await this.attempt.settle();
      throw this.attempt.failure?.error ?? error;
    }
  }

  undo(): void {
    this.#state = 'undone';
  }
}
