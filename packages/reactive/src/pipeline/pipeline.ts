import type { Issue } from 'omnischema';
import type * as Rx from 'rxjs';
import { Subscription } from '#peer/reactive';
import { type ObserverOrNext, type Source, Subscribable } from '../support/listener.js';
import { Failure } from './failure.js';
import { Flow } from './flow.js';
import { chain, flows, type Step, type Steps } from './steps.js';

const DEFAULT_QUEUE_LIMIT = 10_000;
/** A longer delay overflows a timer, which then fires at once. */
const LONGEST_INTERVAL = 2 ** 31 - 1;

function unwrap(result: unknown): unknown {
  if (result instanceof Failure) throw result.thrown;
  return result;
}

const isPipeline = (given: unknown): given is Pipeline => given instanceof Pipeline;
const isSources = (given: unknown): boolean =>
  isPipeline(given) || (Array.isArray(given) && given.every(isPipeline));

/**
 * Steps that data is written through. What fails goes to `error`, and the pipeline lives on.
 *
 * @example
 * const names = new Pipeline(compile({ name: 'String' }), ({ name }) => name);
 * names.subscribe(console.log);
 * names.write({ name: 'Ada' });
 */
export class Pipeline<Output = unknown> extends Subscribable<Output, unknown> {
  readonly #steps: Steps<Output>;
  readonly #flow: Flow<Output>;
  /** Its subscriptions to whatever feeds it. */
  readonly #inputs: Rx.Subscription = new Subscription();
  /** The pipelines that it feeds. */
  readonly #fed = new Set<Pipeline>();
  /** For each linked target, the segment that runs the link's steps. */
  readonly #links = new Map<Pipeline, Pipeline>();

  constructor(...steps: Steps<Output>) {
    super();
    this.#steps = steps;
    this.#flow = new Flow(chain(steps), () => this.#inputs.unsubscribe());
    flows.set(this, this.#flow as Flow<unknown>);
  }

  get writable(): boolean {
    return this.#flow.state === 'open';
  }

  /** The issues of the last value: none if it passed. */
  get errors(): readonly Issue[] {
    return this.#flow.errors;
  }

  write(data: unknown): this {
    if (!this.writable) throw new Error('The pipeline is closed, so nothing can be written to it.');
    this.#flow.accept(data);
    return this;
  }

  /** `error` is given a gate's issues, or what a function threw. */
  subscribe(observer: ObserverOrNext<Output, unknown>): Rx.Subscription {
    return this.#flow.subscribe(observer);
  }

  /** Takes no more data, lets async steps finish what was written, discards a throttle's queue, and completes. */
  close(): this {
    this.#inputs.unsubscribe();
    this.#flow.close();
    return this;
  }

  /** The steps' result, telling nobody; a promise if a step is async. What fails a gate throws `ValidationError`. */
  exec(data: unknown): Output | Promise<Output> {
    const result = this.#flow.run(data);
    return (result instanceof Promise ? result.then(unwrap) : unwrap(result)) as Output | Promise<Output>;
  }

  /** The last output. */
  tap(): Output | undefined {
    return this.#flow.last;
  }

  toJSON(): Output | undefined {
    return this.tap();
  }

  override toString(): string {
    return JSON.stringify(this.tap()) ?? '';
  }

  /** A next segment, which is given this one's outputs and errors, and closes with it. */
  pipeline<Next = Output>(...steps: Steps<Next>): Pipeline<Next> {
    const next = new Pipeline<Next>(...steps);
    this.#feed(next as Pipeline, () => next.close());
    return next;
  }

  /** One next segment for each step. */
  split(...steps: Step[]): Pipeline[] {
    return steps.map((step) => this.pipeline(step));
  }

  /** A separate pipeline with the same steps and settings, and no observers or links. */
  clone(): Pipeline<Output> {
    const { isOnce, every, throttle } = this.#flow;
    const copy = new Pipeline<Output>(...this.#steps).sample(every);
    if (throttle) copy.throttle(throttle.interval, throttle.limit);
    return isOnce ? copy.once() : copy;
  }

  /**
   * A pipeline with the outputs of this one and the others, which closes when they all have. Schemas and other steps
   * among the arguments are its own steps.
   */
  merge<Others extends unknown[]>(
    ...others: { [Index in keyof Others]: Pipeline<Others[Index]> }
  ): Pipeline<Output | Others[number]>;
  merge<Next = Output>(...pipelinesAndSteps: Steps<Next>): Pipeline<Next>;
  merge(...given: unknown[]): Pipeline {
    const merged = new Pipeline(...(given.filter((step) => !isSources(step)) as Steps<unknown>));
    const open = new Set([this, ...given.filter(isSources).flat()] as Pipeline[]);
    for (const source of Array.from(open)) {
      source.#feed(merged, () => open.delete(source) && open.size === 0 && merged.close());
    }
    return merged;
  }

  /** Feeds another pipeline through some steps, until `unlink` or until either closes. A cycle is refused. */
  link<Next>(target: Pipeline<Next>, ...steps: Step[]): this {
    if (!(target instanceof Pipeline)) throw new TypeError('link takes a Pipeline, then steps.');
    const receiver = target as Pipeline;
    if (!this.writable || !receiver.writable) throw new Error('A closed pipeline cannot be linked.');
    if (receiver.#reaches(this as Pipeline))
      throw new Error('This link would make a cycle, which data would never leave.');
    const segment = new Pipeline(...(steps as Steps<unknown>));
    this.unlink(receiver);
    this.#links.set(receiver, segment);
    this.#feed(segment, () => segment.close(), false);
    segment
      .#feed(receiver, () => undefined)
      .add(() => {
        if (this.#links.get(receiver) === segment) this.#links.delete(receiver);
        segment.close();
      });
    return this;
  }

  unlink<Next>(target: Pipeline<Next>): this {
    const segment = this.#links.get(target as Pipeline);
    this.#links.delete(target as Pipeline);
    segment?.close();
    return this;
  }

  /** Closes after the next output. */
  once(): this {
    this.#flow.isOnce = true;
    return this;
  }

  /** From now on, passes only every nth output. */
  sample(n: number): this {
    if (!Number.isSafeInteger(n) || n < 1) throw new RangeError('sample takes a whole number, 1 or more.');
    this.#flow.sample(n);
    return this;
  }

  /** One output per interval. Up to `queueLimit` others wait; each past that goes to `error` as a `limit` issue. */
  throttle(milliseconds: number, queueLimit = DEFAULT_QUEUE_LIMIT): this {
    if (!(milliseconds >= 0 && milliseconds <= LONGEST_INTERVAL && queueLimit >= 0)) {
      throw new RangeError(
        `throttle takes 0 to ${LONGEST_INTERVAL} milliseconds, and a queue limit of 0 or more.`,
      );
    }
    this.#flow.limitRate(milliseconds, queueLimit);
    return this;
  }

  /** Ends throttling. What waits is put out at once, or discarded. */
  unthrottle(discard = false): this {
    if (!discard) this.#flow.throttle?.flush();
    this.#flow.throttle?.stop();
    this.#flow.throttle = undefined;
    return this;
  }

  /**
   * Takes its data from a model, and closes when that is frozen.
   * @internal
   */
  follow<Value>(source: Source<Value, Issue[]>, read: (value: Value) => unknown): this {
    const subscription = source.subscribe({
      next: (value) => this.#flow.accept(read(value)),
      error: (issues) => this.#flow.accept(new Failure(issues)),
      complete: () => this.close(),
    });
    this.#inputs.add(subscription);
    return this;
  }

  #feed(target: Pipeline, complete: () => unknown, passesErrors = true): Rx.Subscription {
    this.#fed.add(target);
    const subscription = this.subscribe({
      next: (output) => target.#flow.accept(output),
      error: (fault) => passesErrors && target.#flow.accept(new Failure(fault)),
      complete,
    });
    subscription.add(() => this.#fed.delete(target));
    target.#inputs.add(subscription);
    return subscription;
  }

  #reaches(other: Pipeline): boolean {
    const reached = new Set([this as Pipeline]);
    for (const pipeline of reached) for (const next of pipeline.#fed) reached.add(next);
    return reached.has(other);
  }
}
