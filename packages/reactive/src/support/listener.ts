import { isPlainObject } from 'omnischema';
import { checkOptionNames, warnOnce } from 'omnischema/fields';
import type * as Rx from 'rxjs';
import { Observable, Subscription } from '#peer/reactive';

/** Unlike an RxJS observer, it goes on being told after an `error`. */
export interface Observer<Value, Fault> {
  next?(value: Value): unknown;
  error?(fault: Fault): unknown;
  complete?(): unknown;
}

export type ObserverOrNext<Value, Fault> = Observer<Value, Fault> | ((value: Value) => unknown);

export interface Source<Value, Fault> {
  subscribe(observer: Observer<Value, Fault>): Rx.Subscription;
}

/** Throwing on would stop the other observers, and throwing later, as RxJS does, would end a Node process. */
function report(thrown: unknown): void {
  console.error('An observer threw:', thrown);
}

/** An async observer throws by rejecting, which would end a Node process too. */
function heed(result: unknown): void {
  if (result instanceof Promise) result.catch(report);
}

const CALLBACKS = ['next', 'error', 'complete'];

/** Other members are an observer's own business, unless they are functions in the place of missing callbacks. */
function checkObserver(observer: object): void {
  const missing = CALLBACKS.filter((name) => !(name in observer));
  if (missing.length === CALLBACKS.length) {
    warnOnce(
      'subscribe',
      'the observer has none of next, error and complete, so it is told nothing. To pass values through a schema or another pipeline, use pipeline(…).',
    );
  } else if (missing.length > 0 && isPlainObject(observer)) {
    const functions = Object.entries(observer).filter(([, member]) => typeof member === 'function');
    checkOptionNames('subscribe', Object.fromEntries(functions), CALLBACKS);
  }
}

/** One subscribed observer. It is told nothing once unsubscribed, and what it throws goes no further. */
export class Listener<Value, Fault> {
  readonly subscription: Rx.Subscription;
  readonly #observer: Observer<Value, Fault>;

  constructor(observer: ObserverOrNext<Value, Fault>, onEnd: () => void) {
    if (Object(observer) !== observer)
      throw new TypeError('An observer is a function, or { next, error, complete }.');
    this.#observer = typeof observer === 'function' ? { next: observer } : observer;
    checkObserver(this.#observer);
    this.subscription = new Subscription(onEnd);
  }

  get hearsErrors(): boolean {
    return this.#observer.error !== undefined;
  }

  next(value: Value): void {
    try {
      if (!this.subscription.closed) heed(this.#observer.next?.(value));
    } catch (thrown) {
      report(thrown);
    }
  }

  error(fault: Fault): void {
    try {
      if (!this.subscription.closed) heed(this.#observer.error?.(fault));
    } catch (thrown) {
      report(thrown);
    }
  }

  complete(): void {
    if (this.subscription.closed) return;
    this.subscription.unsubscribe();
    try {
      heed(this.#observer.complete?.());
    } catch (thrown) {
      report(thrown);
    }
  }
}

/** What models, nodes and pipelines share: RxJS's `from` takes them. An error would end its stream, so none goes in. */
export abstract class Subscribable<Value, Fault> implements Source<Value, Fault> {
  declare [Symbol.observable]: () => Rx.Subscribable<Value>;

  static {
    // RxJS looks for the symbol only where a polyfill has defined it.
    for (const key of new Set(['@@observable', Symbol.observable ?? '@@observable'])) {
      Object.defineProperty(Subscribable.prototype, key, {
        value(this: Source<unknown, unknown>) {
          return new Observable((values) =>
            this.subscribe({ next: (value) => values.next(value), complete: () => values.complete() }),
          );
        },
      });
    }
  }

  abstract subscribe(observer: ObserverOrNext<Value, Fault>): Rx.Subscription;

  /** What goes to `error`, as the values of an RxJS stream. */
  get errors$(): Rx.Observable<Fault> {
    return new Observable<Fault>((faults) =>
      this.subscribe({ error: (fault) => faults.next(fault), complete: () => faults.complete() }),
    );
  }
}
