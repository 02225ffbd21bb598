import type { ParseResult } from '../issues/issue.js';
import type { ParseOptions } from './options.js';
import { RunPool } from './pool.js';
import { attempt, REFUSED, type Step } from './run.js';
import { type StandardProps, standardProps } from './standard.js';

/** Raised whenever a module that was generated earlier would no longer give the right results. */
export const RUNTIME_VERSION = 1;

const CALL_OPTIONS = ['locale', 'timeZone', 'maxDepth', 'translate', 'storedPasswords'] as const;

/** The options of a call. `convert` and `unknown` are settled when the module is generated. */
export type ValidatorOptions = Pick<ParseOptions, (typeof CALL_OPTIONS)[number]>;

/** What a generated module exports for each schema. Its methods give the same results as the schema's own. */
export interface Validator<Output = unknown> {
  readonly is: (input: unknown, options?: ValidatorOptions) => boolean;
  readonly parse: (input: unknown, options?: ValidatorOptions) => Output;
  readonly safeParse: (input: unknown, options?: ValidatorOptions) => ParseResult<Output>;
  readonly '~standard': StandardProps<unknown, Output>;
}

function withOptions(defaults: ParseOptions, options: ValidatorOptions): ParseOptions {
  const merged: Record<string, unknown> = { ...defaults };
  if (options === null) throw new TypeError('Options must not be null.');
  for (const [name, value] of Object.entries(options)) {
    if (CALL_OPTIONS.includes(name as never)) merged[name] = value ?? merged[name];
    else if (value !== undefined && value !== merged[name])
      throw new TypeError(`A generated validator has no option "${name}".`);
  }
  return merged;
}

export function createValidator(version: number, step: Step, defaults: ParseOptions = {}): Validator {
  if (version !== RUNTIME_VERSION)
    throw new Error('Generate the validators again for this version of omnischema.');
  const usual = new RunPool(defaults);
  const poolFor = (options?: ValidatorOptions): RunPool =>
    options === undefined ? usual : new RunPool(withOptions(defaults, options));
  const ending = (end: 'result' | 'data') => (input: unknown, options?: ValidatorOptions) => {
    const pool = poolFor(options);
    const run = pool.begin();
    return pool[end](run, step(input, run, 0)) as never;
  };
  const safeParse = ending('result');
  return {
    is: (input, options) => attempt(step, input, poolFor(options).quiet, 0) !== REFUSED,
    parse: ending('data'),
    safeParse,
    '~standard': standardProps(safeParse),
  };
}
