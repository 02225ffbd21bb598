import { createIssue, type Issue } from 'omnischema';
import type * as Rx from 'rxjs';
import { Listener, type ObserverOrNext } from '../support/listener.js';
import { Queue } from '../support/queue.js';
import { Failure } from './failure.js';
import type { Runner } from './steps.js';
import { Throttle } from './throttle.js';

const NO_ISSUES: readonly Issue[] = Object.freeze([]);

/** Carries values through one pipeline, one at a time: the steps, then sampling, the throttle and the observers. */
export class Flow<Output> {
  readonly run: Runner;
  /** While `closing`, it takes nothing new, and finishes what it was given. */
  state: 'open' | 'closing' | 'closed' = 'open';
  last: Output | undefined;
  isOnce = false;
  every = 1;
  throttle: Throttle<Output> | undefined;
  readonly #inbox = new Queue<unknown>();
  readonly #onClosed: () => void;
  /** Replaced on each change, so that a round of telling is not disturbed by one. */
  #listeners: readonly Listener<Output, unknown>[] = [];
  #failure: Failure | undefined;
  #isBusy = false;
  #skipped = 0;

  constructor(run: Runner, onClosed: () => void) {
    this.run = run;
    this.#onClosed = onClosed;
  }

  get errors(): readonly Issue[] {
    return this.#failure?.issues ?? NO_ISSUES;
  }

  get isPaced(): boolean {
    return this.isOnce || this.every > 1 || this.throttle !== undefined;
  }

  subscribe(observer: ObserverOrNext<Output, unknown>): Rx.Subscription {
    const listener: Listener<Output, unknown> = new Listener(observer, () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    });
    if (this.state === 'closed') listener.complete();
    else this.#listeners = [...this.#listeners, listener];
    return listener.subscription;
  }

  /** Takes a value, or a failure from upstream, which keeps its place in the order. */
  accept(value: unknown): void {
    if (this.#isBusy) return this.#inbox.add(value);
    this.#isBusy = true;
    if (this.#process(value)) this.#drain();
  }

  sample(every: number): void {
    this.every = every;
    this.#skipped = 0;
  }

  limitRate(interval: number, limit: number): void {
    this.throttle ??= new Throttle(interval, limit, (output) => this.#emit(output));
    Object.assign(this.throttle, { interval, limit });
  }

  close(): void {
    if (this.state !== 'open') return;
    this.state = 'closing';
    this.throttle?.stop();
    if (!this.#isBusy) this.#end();
  }

  /** False if the value's result is still to come. */
  #process(value: unknown): boolean {
    const result = this.run(value);
    if (result instanceof Promise) {
      this.#await(result);
      return false;
    }
    this.#settle(result);
    return true;
  }

  #await(pending: Promise<unknown>): void {
    void pending
      .catch((thrown: unknown) => new Failure(thrown))
      .then((result) => {
        this.#settle(result);
        this.#drain();
      });
  }

  #drain(): void {
    while (this.#inbox.size > 0) if (!this.#process(this.#inbox.take())) return;
    this.#isBusy = false;
    if (this.state === 'closing') this.#end();
  }

  #settle(result: unknown): void {
    if (this.state === 'closed') return;
    if (result instanceof Failure) return this.#fail(result);
    this.#failure = undefined;
    if (++this.#skipped < this.every) return;
    this.#skipped = 0;
    if (this.throttle === undefined) return this.#emit(result as Output);
    if (this.throttle.offer(result as Output)) return;
    const message = `The throttle's queue is full at ${this.throttle.limit} values, so this one is dropped.`;
    this.#fail(new Failure([createIssue({ label: 'Value' }, 'limit', [], { message })]));
  }

  #fail(failure: Failure): void {
    this.#failure = failure;
    for (const listener of this.#listeners) if (listener.hearsErrors) listener.error(failure.fault);
  }

  #emit(output: Output): void {
    this.last = output;
    const isFinal = this.isOnce;
    for (const listener of this.#listeners) listener.next(output);
    if (isFinal) this.#end();
  }

  #end(): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.#inbox.clear();
    this.throttle?.stop();
    this.#onClosed();
    for (const listener of this.#listeners) listener.complete();
  }
}
