import type { ScalarField } from '../fields/field.js';
import type { Check } from '../runtime/checks.js';
import type { Reader } from '../runtime/conversion.js';
import type { ParseOptions } from '../runtime/options.js';
import type { Cast } from '../runtime/scalar.js';
import type { Planned } from '../support/call.js';

/**
 * How a type treats values. What a field adds is given as calls with plain arguments, and each function that
 * parsing uses is exported from `omnischema/runtime`, so that every back end can run it.
 */
export interface Behaviour {
  /** Tried in order; the first that fails ends the checking. They accumulate down the ancestry. */
  readonly gates: readonly ((field: ScalarField) => Planned<Check>)[];
  readonly cast?: (field: ScalarField) => Planned<Cast> | undefined;
  /** Builds the result from what `cast` gave. `is` skips it. */
  readonly finish?: (value: never) => unknown;
  readonly reader?: (field: ScalarField) => Planned<Reader>;
  /** From a program's `fromString`. It goes before `reader`, in derived types too. */
  readonly customReader?: (field: ScalarField) => Planned<Reader>;
  readonly write: (value: never) => string;
  /** Tidies typed text before it is read. Empty text is then no value. */
  readonly tidy: (text: string) => string;
  /** What `min` and `max` bound. */
  readonly measure?: 'length' | 'number' | 'time';
  /** Makes a value of this type from a default such as `() => new Date()`. */
  readonly fromDefault?: (value: unknown, options: ParseOptions) => unknown;
}
