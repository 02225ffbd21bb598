import { backEndFor } from '#generator';
import type { Field } from '../fields/field.js';
import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import { planEntry } from '../plan/entry.js';
import { planField } from '../plan/field.js';
import { type Mode, modeOfCall } from '../plan/mode.js';
import { mergeOptions, type ParseOptions } from '../runtime/options.js';
import { type Predicate, Run, type Step } from '../runtime/run.js';
import { type StandardProps, standardProps } from '../runtime/standard.js';
import { type Cell, Deferred } from '../support/call.js';
import { cached, memoize } from '../support/objects.js';
import { toJsonData } from './copies.js';

export const NO_OPTIONS: ParseOptions = /* @__PURE__ */ mergeOptions({}, {});

/** The parsing methods that schemas and single values share. They also work detached from the schema. */
export abstract class Parser<out Output = unknown, out Input = unknown> {
  declare readonly '~output': Output;
  declare readonly '~input': Input;
  /** The field that describes a whole value. */
  abstract readonly root: Field;
  /** The default options, as set by `with`. */
  readonly options: ParseOptions;
  #entries: Map<Mode, Deferred<Step>> | undefined;
  #step: Cell<Step> | undefined;
  #predicate: Cell<Predicate> | undefined;
  #quietRun: Run | undefined;
  /** A run that ended without issues is as good as new, and saves the next call from making one. */
  #idleRun: Run | undefined;

  /** @internal */
  constructor(options: ParseOptions) {
    this.options = options;
  }

  /** A fresh, parsed copy of the input, or all that is wrong with it. */
  readonly safeParse = (input: unknown, options?: ParseOptions): ParseResult<Output> => {
    const run = this.#startRun(options);
    const data = this.#stepIn(run).current(input, run, 0) as Output;
    return this.#passed(run) ? { success: true, data } : { success: false, issues: run.issues };
  };

  /** As `safeParse`, but it returns the data or throws `ValidationError`. */
  readonly parse = (input: unknown, options?: ParseOptions): Output => {
    const run = this.#startRun(options);
    const data = this.#stepIn(run).current(input, run, 0) as Output;
    if (this.#passed(run)) return data;
    throw new ValidationError(run.issues);
  };

  /** The verdict of `safeParse`, without building the result. */
  readonly is = (input: unknown, options?: ParseOptions): input is Input => {
    if (options === undefined) {
      const predicate = (this.#predicate ??= this.#predicateFor(this.options));
      return predicate.current(input, (this.#quietRun ??= new Run(this.options)), 0);
    }
    const run = new Run(mergeOptions(this.options, options));
    return this.#predicateFor(run.options).current(input, run, 0);
  };

  get '~standard'(): StandardProps<Input, Output> {
    return standardProps((value) => this.safeParse(value));
  }

  /** The same schema with other default options. */
  abstract with(options: ParseOptions): this;

  /** JSON data that `parse` reads back: days as YYYY-MM-DD, times as HH:mm:ss, moments as ISO text. */
  toJSONValue(value: unknown): unknown {
    return toJsonData(this.root, value, this.options);
  }

  /** @internal */
  abstract bodyIn(mode: Mode): Deferred<Step>;

  /**
   * The plan of a call with these options. Without `builds`, it is that of `is`.
   * @internal
   */
  planFor(options: ParseOptions, builds: boolean): Deferred<Step> {
    const mode = modeOfCall(options, builds);
    return cached((this.#entries ??= new Map()), mode, () => planEntry(this.root, this.bodyIn(mode)));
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

  #startRun(options: ParseOptions | undefined): Run {
    if (options !== undefined) return new Run(mergeOptions(this.options, options));
    const run = this.#idleRun ?? new Run(this.options);
    this.#idleRun = undefined;
    return run;
  }

  #passed(run: Run): boolean {
    if (run.issues.length > 0) return false;
    if (run.options === this.options) this.#idleRun = run;
    return true;
  }
}

/** The parsing methods for a scalar, list or union by itself. */
export class ValueSchema<out Output = unknown, out Input = unknown> extends Parser<Output, Input> {
  readonly root: Field;

  /** @internal */
  constructor(root: Field, options = NO_OPTIONS) {
    super(options);
    this.root = root;
  }

  with(options: ParseOptions): this {
    return new ValueSchema(this.root, mergeOptions(this.options, options)) as this;
  }

  /** @internal */
  bodyIn(mode: Mode): Deferred<Step> {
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
