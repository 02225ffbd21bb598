import { type Field, isEager } from '../fields/field.js';
import { fieldsWithin } from '../fields/tree.js';
import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import { type Body, type Mode, modeOfCall, type Predicate } from '../parse/mode.js';
import { mergeOptions, type ParseOptions } from '../parse/options.js';
import { attempt, REFUSED, Run } from '../parse/run.js';
import { fieldStep } from '../parse/step.js';
import { cached } from '../support/objects.js';
import { toJsonData } from './copies.js';
import type { StandardProps } from './standard.js';

export const NO_OPTIONS: ParseOptions = mergeOptions({}, {});

/** The parsing methods that schemas and lone values share. They also work detached from the schema. */
export abstract class Parser<out Output = unknown, out Input = unknown> {
  declare readonly '~output': Output;
  declare readonly '~input': Input;
  /** The field that describes a whole value. */
  abstract readonly root: Field;
  /** The default options, as set by `with`. */
  readonly options: ParseOptions;
  #parseEntry: Body | undefined;
  #predicate: Predicate | undefined;
  #hasCalculations: boolean | undefined;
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
    const data = this.#parseIn(run)(input, run, 1) as Output;
    return this.#passed(run) ? { success: true, data } : { success: false, issues: run.firstIssues() };
  };

  /** As `safeParse`, but it returns the data or throws `ValidationError`. */
  readonly parse = (input: unknown, options?: ParseOptions): Output => {
    const run = this.#startRun(options);
    const data = this.#parseIn(run)(input, run, 1) as Output;
    if (this.#passed(run)) return data;
    throw new ValidationError(run.firstIssues());
  };

  /** The verdict of `safeParse`, without building the result. */
  readonly is = (input: unknown, options?: ParseOptions): input is Input => {
    if (options === undefined) {
      const predicate = (this.#predicate ??= this.#predicateIn(modeOfCall(this.options, true)));
      return predicate(input, (this.#quietRun ??= new Run(this.options)), 1);
    }
    const run = new Run(mergeOptions(this.options, options));
    return this.#predicateIn(modeOfCall(run.options, true))(input, run, 1);
  };

  get '~standard'(): StandardProps<Input, Output> {
    return {
      version: 1,
      vendor: 'omnischema',
      validate: (value) => {
        const result = this.safeParse(value);
        return result.success ? { value: result.data } : { issues: result.issues };
      },
    };
  }

  /** The same schema with other default options. */
  abstract with(options: ParseOptions): this;

  /** JSON data that `parse` reads back: days as YYYY-MM-DD, times as HH:mm:ss, moments as ISO text. */
  toJSONValue(value: unknown): unknown {
    return toJsonData(this.root, value, this.options);
  }

  /** @internal */
  abstract bodyIn(mode: Mode): Body;

  /**
   * A faster way to the verdict than through the body, if there is one.
   * @internal
   */
  abstract shortcutIn(mode: Mode): Predicate | undefined;

  /** Keeping the input costs time, so it is only done for calculations, which may look at it. */
  get #keepsInput(): boolean {
    return (this.#hasCalculations ??= fieldsWithin(this.root, isEager).some(({ calculate }) => calculate));
  }

  #entryIn(mode: Mode): Body {
    const body = this.bodyIn(mode);
    if (!this.#keepsInput) return body;
    return (input, run, depth) => {
      run.input = input;
      const data = body(input, run, depth);
      run.input = undefined;
      return data;
    };
  }

  #predicateIn(mode: Mode): Predicate {
    const shortcut = this.#keepsInput ? undefined : this.shortcutIn(mode);
    if (shortcut) return shortcut;
    const entry = this.#entryIn(mode);
    return (value, run, depth) => attempt(entry, value, run, depth) !== REFUSED;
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

  #parseIn({ options }: Run): Body {
    if (options !== this.options) return this.#entryIn(modeOfCall(options));
    return (this.#parseEntry ??= this.#entryIn(modeOfCall(options)));
  }
}

/** The parsing methods for a lone value, list or union. */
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
  shortcutIn(): Predicate | undefined {
    const { judge, validation } = this.root;
    if (!judge || validation.rules.length > 0) return undefined;
    const parse = this.bodyIn(modeOfCall({ jit: false }));
    return (value, run) =>
      value === undefined
        ? attempt(parse, value, run, 0) !== REFUSED
        : judge(value, run.options, true).success;
  }

  /** @internal */
  bodyIn(mode: Mode): Body {
    return cached(mode.bodies, this.root, () => {
      const step = fieldStep(this.root, mode);
      return (value, run) => step(value, run, 0);
    });
  }
}

const parsers = new WeakMap<Field, ValueSchema>();

/** The parser of one compiled field by itself, without what it says about its siblings. */
export function parserOf(field: Field): ValueSchema {
  return cached(parsers, field, () => new ValueSchema(field));
}
