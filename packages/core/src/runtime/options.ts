import type { Translate } from '../issues/issue.js';
import { DEPTH_CEILING } from '../support/limits.js';
import { memoiseByText } from '../support/objects.js';
import { checkOptionNames, warnOnce } from '../support/warnings.js';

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
  /** Code is generated for a schema in heavy use: `true` does so at once, and `false` never. The results are the same. */
  readonly jit?: boolean | undefined;
}

export const UNKNOWN_KEYS: readonly unknown[] = [undefined, 'reject', 'strip', 'keep'];

const OPTION_TYPES: Readonly<Record<string, string>> = {
  convert: 'boolean',
  unknown: 'string',
  locale: 'string',
  timeZone: 'string',
  maxDepth: 'number',
  translate: 'function',
  storedPasswords: 'object',
  jit: 'boolean',
} satisfies Record<keyof ParseOptions, string>;

/** The names of the parse options, for a plugin that takes them among its own. */
export const PARSE_OPTION_NAMES: readonly string[] = /* @__PURE__ */ Object.keys(OPTION_TYPES);

/**
 * The parse options among a plugin's own, which the core would warn about.
 *
 * @example
 * pickParseOptions({ delimiter: ';', locale: 'de' }); // { locale: 'de' }
 */
export function pickParseOptions(options: ParseOptions): ParseOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => PARSE_OPTION_NAMES.includes(name)));
}

function intlCheck(option: 'locale' | 'timeZone', example: string, use: (name: string) => unknown) {
  return memoiseByText((name) => {
    try {
      return use(name);
    } catch {
      throw new RangeError(`The option "${option}" must be a name such as "${example}", not "${name}".`);
    }
  });
}

const checkLocale = /* @__PURE__ */ intlCheck('locale', 'en-GB', Intl.getCanonicalLocales);
const checkTimeZone = /* @__PURE__ */ intlCheck(
  'timeZone',
  'Europe/Berlin',
  (timeZone) => timeZone === 'UTC' || new Intl.DateTimeFormat('en', { timeZone }),
);

/** `list.map(schema.parse)` gives an index as the options, which has no keys and so passes. */
function checkOptions(options: ParseOptions): void {
  if (options === null) throw new TypeError('Parse options must be an object or undefined, not null.');
  for (const name in options) {
    const [value, type] = [options[name as keyof ParseOptions], OPTION_TYPES[name]];
    if (!type) checkOptionNames('Parse options', options, PARSE_OPTION_NAMES);
    else if (value !== undefined && value !== null && typeof value !== type)
      warnOnce('Parse options', `"${name}" must be of type ${type}.`);
  }
}

/** An option given as `undefined` leaves the default in place. */
export function mergeOptions(defaults: ParseOptions, options: ParseOptions): ParseOptions {
  checkOptions(options);
  const maxDepth = options.maxDepth ?? defaults.maxDepth;
  const merged = {
    convert: options.convert ?? defaults.convert,
    unknown: options.unknown ?? defaults.unknown,
    locale: options.locale ?? defaults.locale,
    timeZone: options.timeZone ?? defaults.timeZone,
    maxDepth: maxDepth && Math.min(maxDepth, DEPTH_CEILING),
    translate: options.translate ?? defaults.translate,
    storedPasswords: options.storedPasswords ?? defaults.storedPasswords,
    jit: options.jit ?? defaults.jit,
  };
  if (merged.timeZone !== undefined) checkTimeZone(merged.timeZone);
  if (merged.convert && merged.locale !== undefined) checkLocale(merged.locale);
  return merged;
}
