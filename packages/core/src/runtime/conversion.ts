import type { Problem } from '../issues/problem.js';
import type { EnumOption } from '../types/enum-options.js';
import { isRowPatch } from './list.js';
import type { ParseOptions } from './options.js';
import type { Run } from './run.js';

/** Makes typed input ready for strict parsing. Gives a value, `undefined` for blank text, or a Problem. */
export type Converter = (value: unknown, options: ParseOptions, run?: Run) => unknown;

/** Turns typed text into something that strict parsing takes or refuses, or into a Problem. */
export type Reader = (text: string, options: ParseOptions, run?: Run) => unknown;

/** The half of a codec that parsing needs. */
export interface Decoder {
  decode(encoded: unknown): unknown;
}

/** What `read` makes of the text, or `undefined` if it throws. */
export function tryReading(read: (text: string) => unknown, text: string): unknown {
  try {
    return read(text);
  } catch {
    return undefined;
  }
}

/** A type's own `fromString`. Text that it cannot read may still be the type's JSON form. */
export function customReader(
  fromString: (text: string) => unknown,
  unreadable: Problem,
  json?: Decoder,
): Reader {
  return (text) =>
    tryReading(fromString, text) ?? tryReading((encoded) => json?.decode(encoded), text) ?? unreadable;
}

const caseless = (text: string): string => text.toLowerCase().normalize();

/** Finds an option by its value or label in any case. Exact spellings come first, and values before labels. */
export function optionReader(name: string, options: readonly EnumOption[], otherwise?: Reader): Reader {
  const spellings = [
    ...options.map(({ value }) => [String(value), value] as const),
    ...options.map(({ label, value }) => [label, value] as const),
  ].reverse();
  const exact = new Map(spellings);
  const anyCase = new Map(spellings.map(([text, value]) => [caseless(text), value]));
  return (text, parseOptions, run) => {
    if (exact.has(text)) return exact.get(text);
    const folded = caseless(text);
    if (anyCase.has(folded)) return anyCase.get(folded);
    const { translate } = parseOptions;
    const translated =
      translate &&
      options.find(({ label }) => caseless(translate('option', { name, label }) ?? '') === folded);
    return translated ? translated.value : (otherwise?.(text, parseOptions, run) ?? text);
  };
}

export interface ConverterPlan {
  readonly tidy: (text: string) => string;
  readonly read?: Reader | undefined;
  /** An enumeration's values, which are never tidied. */
  readonly values?: readonly unknown[] | undefined;
  /** 0 and 1 are booleans. */
  readonly takesBits?: boolean | undefined;
}

export function scalarConverter({ tidy, read, values, takesBits }: ConverterPlan): Converter {
  const listed = values && new Set(values);
  return (value, options, run) => {
    if (typeof value !== 'string') return takesBits && (value === 0 || value === 1) ? value === 1 : value;
    if (listed?.has(value)) return value;
    const text = tidy(value);
    if (text === '') return undefined;
    return read === undefined ? text : read(text, options, run);
  };
}

export const unlessBlank: Converter = (value) =>
  typeof value === 'string' && value.trim() === '' ? undefined : value;

/** Text in place of a record is its id. */
export const convertRecord: Converter = (value) =>
  typeof value === 'string' ? value.trim() || undefined : value;

/** A single value becomes a list of one. */
export function listConverter(takesRowPatch: boolean): Converter {
  return (given, options) => {
    const value = unlessBlank(given, options);
    const stands =
      value === undefined || value === null || Array.isArray(value) || (takesRowPatch && isRowPatch(value));
    return stands ? value : [value];
  };
}
