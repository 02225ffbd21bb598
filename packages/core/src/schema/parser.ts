import { mergeOptions, type ParseOptions } from '../runtime/options.js';
import { RunPool } from '../runtime/pool.js';
import { backEndFor, specialiserOf } from '#generator';
import { planField } from '../plan/field.js';
import { toJsonData } from './copies.js';
import type { Field } from '../fields/field.js';
import type { Converts } from '../inference/converted.js';
import type { JsonOf } from '../inference/json.js';
import type { InferInput } from '../inference/schemas.js';
import type { Method } from '../interpret/interpreter.js';
import type { ParseResult } from '../issues/issue.js';
import { planEntry } from '../plan/entry.js';
import { type Mode, modeOfCall } from '../plan/mode.js';
import type { Predicate, Run, Step } from '../runtime/run.js';
import { type StandardProps, standardProps } from '../runtime/standard.js';
import { type Cell, Deferred } from '../support/call.js';
import { cached, memoize } from '../support/objects.js';

export const NO_OPTIONS: ParseOptions = /* @__PURE__ */ mergeOptions({}, {});

/** The parsing methods that schemas and single values share. They also work detached from the schema. */
export abstract class Parser<out Output = unknown, out Input = unknown> {
  declare readonly '~output': Output;
  declare readonly '~input': Input;
  /** The field that describes a whole value. */
  abstract readonly root: Field;
  /** The default options, as set by `with`. */
  declare readonly options: ParseOptions;
  #entries: Map<Mode, Deferred<Step>> | undefined;
  #step: Cell<Step> | undefined;
  #predicate: Cell<Predicate> | undefined;
  #pool: RunPool | undefined;

  /** @internal */
  constructor(options: ParseOptions) {
    this.options = options;
  }

  /** A fresh, parsed copy of the input, or all that is wrong with it. */
  readonly safeParse = (input: unknown, options?: ParseOptions): ParseResult<Output> => {
    const pool = this.#poolFor('safeParse', options);
    const run = pool.begin();
    return pool.result(run, this.#stepIn(run).current(input, run, 0) as Output);
  };

  /** As `safeParse`, but it returns the data or throws `ValidationError`. */
  readonly parse = (input: unknown, options?: ParseOptions): Output => {
    const pool = this.#poolFor('parse', options);
    const run = pool.begin();
    return pool.data(run, this.#stepIn(run).current(input, run, 0) as Output);
  };

  /** Whether `safeParse` would succeed. It builds no result. */
  readonly is = (input: unknown, options?: ParseOptions): input is Input => {
    const run = this.#poolFor('is', options).quiet;
    const predicate =
      options === undefined
        ? (this.#predicate ??= this.#predicateFor(run.options))
        : this.#predicateFor(run.options);
    return predicate.current(input, run, 0);
  };

  readonly #specialiser = specialiserOf(this);

  // A mapped type puts off looking at `this`. In an intersection, TypeScript 5 would go round in a circle.
  get '~standard'(): {
    readonly [Key in keyof StandardProps<Input, Output>]: StandardProps<InferInput<this>, Output>[Key];
  } {
    return standardProps((value) => this.safeParse(value));
  }

  /** The same schema with other default options. */
  abstract with(options: ParseOptions): this;

  /** JSON data that `parse` reads back: days as YYYY-MM-DD, times as HH:mm:ss, moments as ISO text. */
  toJSONValue<Value>(value: Value): JsonOf<Value> {
    return toJsonData(this.root, value, this.options) as JsonOf<Value>;
  }

  /** @internal */
  abstract planIn(mode: Mode): Deferred<Step>;

  /**
   * The plan of a call with these options. Without `builds`, it is that of `is`.
   * @internal
   */
  planFor(options: ParseOptions, builds: boolean): Deferred<Step> {
    const mode = modeOfCall(options, builds);
    return cached((this.#entries ??= new Map()), mode, () => planEntry(this.root, this.planIn(mode)));
  }

  #predicateFor(options: ParseOptions): Cell<Predicate> {
    return backEndFor(options.jit).predicateOf(this.planFor(options, false));
  }

  #stepFor(options: ParseOptions): Cell<Step> {
    return backEndFor(options.jit).link<Cell<Step>>(this.planFor(options, true));
  }

  #stepIn({ options }: Run): Cell<Step> {
    return options === this.options ? (this.#step ??= this.#stepFor(options)) : this.#stepFor(options);
  }

  #poolFor(method: Method, options: ParseOptions | undefined): RunPool {
    if (options !== undefined) return new RunPool(mergeOptions(this.options, options));
    const pool = (this.#pool ??= new RunPool(this.options));
    this.#specialiser?.noteUse(method, pool);
    return pool;
  }
}

/** The parsing methods for a scalar, list or union by itself. */
export class ValueSchema<out Output = unknown, out Input = unknown> extends Parser<Output, Input> {
  declare readonly root: Field;

  /** @internal */
  constructor(root: Field, options = NO_OPTIONS) {
    super(options);
    this.root = root;
  }

  with<Self>(this: Self, options: ParseOptions & { readonly convert: true }): Self & Converts;
  with(options: ParseOptions): this;
  with(options: ParseOptions): this {
    return new ValueSchema(this.root, mergeOptions(this.options, options)) as this;
  }

  /** @internal */
  planIn(mode: Mode): Deferred<Step> {
    return cached(
      mode.entries,
      this.root,
      () => new Deferred<Step>(this.root.name, () => planField(this.root, mode)),
    );
  }
}

/** The parser of one compiled field by itself, without what it says about its siblings. */
export const parserOf: (field: Field) => ValueSchema = /* @__PURE__ */ memoize(
  (field: Field) => new ValueSchema(field),
);
