const ignore = (): void => {};

/** Lets many writes run together, or one by itself. Tasks start in the order in which they came. */
export class WriteGate {
  #alone: Promise<unknown> = Promise.resolve();
  readonly #together = new Set<Promise<unknown>>();

  together<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#alone.then(task);
    const leave = (): boolean => this.#together.delete(ended);
    const ended: Promise<unknown> = result.then(leave, leave);
    this.#together.add(ended);
    return result;
  }

  alone<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = Promise.all([this.#alone, ...this.#together]).then(task);
    this.#together.clear();
    this.#alone = result.then(ignore, ignore);
    return result;
  }
}

/** Runs the tasks that share a key one after another. */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>();

  take<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const result = this.#last.get(key)?.then(task) ?? task();
    const leave = (): boolean => this.#last.get(key) === ended && this.#last.delete(key);
    const ended: Promise<unknown> = result.then(leave, leave);
    this.#last.set(key, ended);
    return result;
  }
}
