import type { Translate } from '../issues/issue.js';

export type UnknownKeys = 'reject' | 'strip' | 'keep';

export interface ParseOptions {
  /** Also read what people type: numbers, dates and booleans as text, blank text as no value. */
  readonly convert?: boolean | undefined;
  /** What happens to undeclared keys, at every depth. The default is the schema's own, else `'reject'`. */
  readonly unknown?: UnknownKeys | undefined;
  /** How typed numbers and dates are spelt. Without one, numbers are English and "03/04/1990" is ambiguous. */
  readonly locale?: string | undefined;
  /** The zone of a typed date and time that has no offset. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** How many objects and lists may nest: 100 by default, and never more than 500. */
  readonly maxDepth?: number | undefined;
  readonly translate?: Translate | undefined;
  /** The hashes that Password fields may hold unchecked. The default is any in the format that stores write. */
  readonly storedPasswords?: readonly string[] | undefined;
  /** `false` never generates code. The results are the same. */
  readonly jit?: boolean | undefined;
}

/** The deepest data that the call stack is sure to hold. */
export const DEPTH_CEILING = 500;

export const UNKNOWN_KEYS: readonly unknown[] = [undefined, 'reject', 'strip', 'keep'];

/** An option given as `undefined` leaves the default in place. */
export function mergeOptions(defaults: ParseOptions, options: ParseOptions): ParseOptions {
  return {
    convert: options.convert ?? defaults.convert,
    unknown: options.unknown ?? defaults.unknown,
    locale: options.locale ?? defaults.locale,
    timeZone: options.timeZone ?? defaults.timeZone,
    maxDepth: options.maxDepth === undefined ? defaults.maxDepth : Math.min(options.maxDepth, DEPTH_CEILING),
    translate: options.translate ?? defaults.translate,
    storedPasswords: options.storedPasswords ?? defaults.storedPasswords,
    jit: options.jit ?? defaults.jit,
  };
}
