import { Queue } from './turns.js';

const LONGEST_STALL_SECONDS = 30;

/**
 * Runs tasks one after another. If the running one waits for one behind it, only failing those ends the wait. That
 * happens once `progress` has stood still for a long time.
 */
export class WatchedQueue {
  readonly #queue = new Queue();
  readonly #progress: () => number;
  readonly #waiters = new Set<(error: unknown) => void>();
  #length = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(progress: () => number) {
    this.#progress = progress;
  }

  add<Result>(task: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiters.add(reject);
      if (++this.#length === 2) this.#watch();
      void this.#queue.add(async () => {
        try {
          if (this.#waiters.delete(reject)) resolve(await task());
        } catch (error) {
          reject(error);
        }
        if (--this.#length === 1) clearInterval(this.#timer);
      });
    });
  }

  drain(): Promise<void> {
    return this.#queue.drain();
  }

  #watch(): void {
    let before = this.#progress();
    this.#timer = setInterval(() => {
      const hasStalled = before === this.#progress();
      before = this.#progress();
      if (!hasStalled) return;
      const message = `The call was given up, as the one before it in the transaction has not used the database for ${LONGEST_STALL_SECONDS} seconds. Is a hook or nested transaction waiting for a call that is made outside it?`;
      for (const reject of this.#waiters) reject(new Error(message));
      this.#waiters.clear();
    }, LONGEST_STALL_SECONDS * 1000);
  }
}
