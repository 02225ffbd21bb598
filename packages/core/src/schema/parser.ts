import type { Field } from '../fields/field.js';
import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import { type Mode, modeFor } from '../parse/mode.js';
import { mergeOptions, type ParseOptions } from '../parse/options.js';
import { MAX_ISSUES, Run, type Step } from '../parse/run.js';
import { fieldStep } from '../parse/step.js';
import { cached } from '../support/objects.js';
import { toJsonData } from './copies.js';
import type { StandardProps } from './standard.js';

export const NO_OPTIONS: ParseOptions = mergeOptions({}, {});

/** The parsing methods that schemas and lone values share. They work detached, as in `rows.map(Contact.parse)`. */
export abstract class Parser<out Output = unknown, out Input = unknown> {
  declare readonly '~output': Output;
  declare readonly '~input': Input;
  /** The field that describes a whole value. */
  abstract readonly root: Field;
  /** The default options, as set by `with`. */
  readonly options: ParseOptions;
  #parseStep: Step | undefined;
  #verdictStep: Step | undefined;

  /** @internal */
  constructor(options: ParseOptions) {
    this.options = options;
  }

  /** A fresh, parsed copy of the input, or all that is wrong with it. */
  readonly safeParse = (input: unknown, options?: ParseOptions): ParseResult<Output> => {
    const run = new Run(options === undefined ? this.options : mergeOptions(this.options, options));
    const step =
      options === undefined ? (this.#parseStep ??= this.#step(run, false)) : this.#step(run, false);
    const data = step(input, run, 0) as Output;
    const { issues } = run;
    if (issues.length === 0) return { success: true, data };
    return { success: false, issues: issues.length > MAX_ISSUES ? issues.slice(0, MAX_ISSUES) : issues };
  };

  /** As `safeParse`, but it returns the data or throws `ValidationError`. */
  readonly parse = (input: unknown, options?: ParseOptions): Output => {
    const result = this.safeParse(input, options);
    if (result.success) return result.data;
    throw new ValidationError(result.issues);
  };

  /** The verdict of `safeParse`, without building the result. */
  readonly is = (input: unknown, options?: ParseOptions): input is Input => {
    const run = new Run(options === undefined ? this.options : mergeOptions(this.options, options), 1);
    const step =
      options === undefined ? (this.#verdictStep ??= this.#step(run, true)) : this.#step(run, true);
    step(input, run, 0);
    return run.issues.length === 0;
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

  #step({ options: { convert, jit, unknown } }: Run, verdictOnly: boolean): Step {
    const settings = {
      convert: convert === true,
      jit: jit !== false,
      verdictOnly,
      unknown,
      inheritedUnknown: undefined,
    };
    return this.stepIn(modeFor(settings));
  }

  /** @internal */
  stepIn(mode: Mode): Step {
    return fieldStep(this.root, mode);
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
}

const parsers = new WeakMap<Field, ValueSchema>();

/** The parser of one compiled field by itself, without what it says about its siblings. */
export function parserOf(field: Field): ValueSchema {
  return cached(parsers, field, () => new ValueSchema(field));
}
