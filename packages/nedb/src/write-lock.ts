const LONGEST_WAIT_SECONDS = 30;

interface Waiter {
  readonly resolve: () => void;
  readonly reject: (error: Error) => void;
}

/** Lets one write run at a time, in the order in which they came. */
export class WriteLock {
  #isHeld = false;
  readonly #waiters = new Set<Waiter>();

  async hold<Result>(write: () => Promise<Result>): Promise<Result> {
    if (this.#isHeld) await new Promise<void>((resolve, reject) => this.#waiters.add({ resolve, reject }));
    this.#isHeld = true;
    try {
      return await write();
    } finally {
      const [next] = this.#waiters;
      if (next) this.#waiters.delete(next);
      this.#isHeld = next !== undefined;
      next?.resolve();
    }
  }

  /** For the holder's own callback. If that waits for one of the writes behind it, only failing them ends the wait. */
  async watch<Result>(work: () => Promise<Result>): Promise<Result> {
    const timer = setInterval(() => {
      const message = `The write was given up, as a transaction has held the embedded store for over ${LONGEST_WAIT_SECONDS} seconds. Is it waiting for a write that is made outside it?`;
      for (const { reject } of this.#waiters) reject(new Error(message));
      this.#waiters.clear();
    }, LONGEST_WAIT_SECONDS * 1000);
    try {
      return await work();
    } finally {
      clearInterval(timer);
    }
  }
}
