import { Queue } from '../support/queue.js';

/** Lets one value through per interval, the first at once. Its timer stops when an interval passes with none. */
export class Throttle<Value> {
  interval: number;
  /** How many values may wait. */
  limit: number;
  readonly #pass: (value: Value) => void;
  readonly #waiting = new Queue<Value>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(interval: number, limit: number, pass: (value: Value) => void) {
    this.interval = interval;
    this.limit = limit;
    this.#pass = pass;
  }

  /** Takes a value, unless the queue is full. */
  offer(value: Value): boolean {
    if (this.#timer === undefined) this.#release(value);
    else if (this.#waiting.size < this.limit) this.#waiting.add(value);
    else return false;
    return true;
  }

  /** Lets through all that waits, and whatever joins the queue meanwhile. */
  flush(): void {
    while (this.#waiting.size > 0) this.#pass(this.#waiting.take());
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#waiting.clear();
  }

  #release(value: Value): void {
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#waiting.size > 0) this.#release(this.#waiting.take());
    }, this.interval);
    this.#pass(value);
  }
}
