import { type DataRecord, isPlainObject } from 'omnischema';

type FieldOverride<Value> =
  | Value
  | undefined
  | ((index: number) => Value | undefined)
  | (Value extends readonly unknown[] | Date ? never : Value extends object ? FieldOverrides<Value> : never);

type FieldOverrides<Input> = {
  readonly [Name in keyof Input]?: FieldOverride<Input[Name]>;
};

/** Values to use instead of made-up ones. Each of them, or the whole, may be a function of the record's index. */
export type Overrides<Input = unknown> = unknown extends Input
  ? DataRecord | ((index: number) => DataRecord)
  : (FieldOverrides<Input> & { readonly id?: unknown }) | ((index: number) => FieldOverrides<Input>);

export interface MockOptions<Input = unknown> {
  /** The same seed gives the same records, on any day and in any zone. */
  readonly seed?: number | string | undefined;
  /** The language of names and addresses, such as `'de'` or `'pt-BR'`. The default is English. */
  readonly locale?: string | undefined;
  readonly overrides?: Overrides<Input> | undefined;
  /** How many references in a row are records rather than ids. The default is 0. */
  readonly depth?: number | undefined;
  /** The probability that an optional field is filled. The default is 1. */
  readonly optional?: number | undefined;
}

const shown = (value: unknown): string => (typeof value === 'string' ? `the text "${value}"` : String(value));

export function checkCount(count: number, name: string): void {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new RangeError(`"${name}" must be a whole number, 0 or more, not ${shown(count)}.`);
  }
}

/** `names` are the options that the caller has. Any other is most often a field's value, given without `overrides`. */
export function checkOptions(options: MockOptions, names: readonly (keyof MockOptions)[]): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`The options of a mock must be an object, not ${shown(options)}.`);
  const stray = Object.keys(options).find((key) => !names.some((name) => name === key));
  if (stray !== undefined) throw new TypeError(`"${stray}" is not an option here. Use ${names.join(', ')}.`);
  const { depth = 0, optional = 1, overrides = {} } = options;
  checkCount(depth, 'depth');
  if (typeof optional !== 'number' || !(optional >= 0 && optional <= 1)) {
    throw new RangeError(`"optional" must be a probability from 0 to 1, not ${shown(optional)}.`);
  }
  if (typeof overrides !== 'function' && !isPlainObject(overrides)) {
    throw new TypeError('"overrides" must be an object of field values, or a function that returns one.');
  }
}

/** The overrides of one record. Each function is called once, however often the record is tried. */
export function overridesAt(overrides: Overrides | undefined, index: number): DataRecord | undefined {
  if (overrides === undefined) return undefined;
  const given = typeof overrides === 'function' ? overrides(index) : overrides;
  const evaluate = (value: unknown): unknown => {
    if (typeof value === 'function') return value(index);
    return isPlainObject(value) ? overridesAt(value, index) : value;
  };
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, evaluate(value)]));
}
