/** Runs the tasks that share a key one after another, in the order in which they came. */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>();

  /** A task joins the line of each of its keys at once, so two tasks never wait for each other. */
  take<Result>(keys: readonly string[], task: () => Promise<Result>): Promise<Result> {
    const ahead = keys.flatMap((key) => this.#last.get(key) ?? []);
    const result = ahead.length > 0 ? Promise.all(ahead).then(task) : task();
    const leave = (): void => {
      for (const key of keys) if (this.#last.get(key) === ended) this.#last.delete(key);
    };
    const ended: Promise<unknown> = result.then(leave, leave);
    for (const key of keys) this.#last.set(key, ended);
    return result;
  }
}

const ignore = (): void => {};

/** Runs tasks one after another. */
export class Queue {
  #last: Promise<void> = Promise.resolve();

  add<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.then(ignore, ignore);
    return result;
  }

  /** Waits for all tasks, those that are added meanwhile too. */
  async drain(): Promise<void> {
    for (let awaited: Promise<void> | undefined; awaited !== this.#last; ) await (awaited = this.#last);
  }
}
