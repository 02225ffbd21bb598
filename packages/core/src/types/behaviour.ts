import type { ScalarField } from '../fields/field.js';
import type { Problem } from '../issues/problem.js';
import type { ParseOptions } from '../parse/options.js';
import type { Run } from '../parse/run.js';

/** One test of a value, and what to report if it fails. */
export interface Check {
  readonly passes: (value: never) => boolean;
  readonly problem: Problem;
}

/** Gives the value that limits are checked on (for dates, milliseconds), or a Problem. */
export type Cast = (value: never, run: Run, depth: number) => unknown;

/** Turns typed text into something that strict parsing takes or refuses, or into a Problem. */
export type Reader = (text: string, options: ParseOptions, run?: Run) => unknown;

/** How a type treats values. Each member is specialised once per field, so that parsing looks nothing up. */
export interface Behaviour {
  /** Tried in order; the first that fails ends the checking. They accumulate down the ancestry. */
  readonly gates: readonly ((field: ScalarField) => Check)[];
  readonly cast?: (field: ScalarField) => Cast | undefined;
  /** Builds the result from what `cast` gave. A bare verdict skips it. */
  readonly finish?: (value: never) => unknown;
  readonly reader?: (field: ScalarField) => Reader;
  readonly write: (value: never) => string;
  /** Tidies typed text before it is read. Empty text is then no value. */
  readonly tidy: (text: string) => string;
  /** What `min` and `max` bound. */
  readonly measure?: 'length' | 'number' | 'time';
  /** Makes a value of this type from a default such as `() => new Date()`. */
  readonly fromDefault?: (value: unknown, options: ParseOptions) => unknown;
}
