interface Waiter {
  readonly resolve: () => void;
  readonly reject: (error: Error) => void;
}

/** Serves tasks in the order in which they came. A long queue is no fault: only one holder's time counts. */
export class Mutex {
  readonly #timeout: number;
  readonly #waiting = new Set<Waiter>();
  #isLocked = false;
  #timer: NodeJS.Timeout | undefined;

  /** @param timeout In milliseconds, or 0 for none. */
  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  get isLocked(): boolean {
    return this.#isLocked;
  }

  lock(): Promise<void> {
    if (!this.#isLocked) {
      this.#isLocked = true;
      return Promise.resolve();
    }
    if (this.#timeout > 0) this.#timer ??= setTimeout(() => this.#giveUp(), this.#timeout);
    return new Promise((resolve, reject) => this.#waiting.add({ resolve, reject }));
  }

  unlock(): void {
    const [next] = this.#waiting;
    if (next) this.#waiting.delete(next);
    else this.#isLocked = false;
    if (this.#waiting.size > 0) this.#timer?.refresh();
    else this.#stopTimer();
    next?.resolve();
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #giveUp(): void {
    const message = `Gave up after ${this.#timeout} ms of waiting for a connection that another transaction holds. Within a transaction of Kysely's, do not call the store: use store.transaction.`;
    for (const { reject } of this.#waiting) reject(new Error(message));
    this.#waiting.clear();
    this.#stopTimer();
  }
}
