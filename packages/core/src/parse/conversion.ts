import { type Field, internalsOf, type ScalarField } from '../fields/field.js';
import { isSecret } from '../fields/traits.js';
import { Problem } from '../issues/problem.js';
import type { Reader } from '../types/behaviour.js';
import { tryReading } from '../types/built-in.js';
import { isRowPatch } from './list.js';
import type { ParseOptions } from './options.js';
import type { Run } from './run.js';

/** Makes typed input ready for strict parsing. Gives a value, `undefined` for blank text, or a Problem. */
export type Converter = (value: unknown, options: ParseOptions, run?: Run) => unknown;

function textReader(field: ScalarField): Reader | undefined {
  const { behaviour, fromString } = field.definition;
  if (fromString === undefined) return behaviour.reader?.(field);
  const unreadable = new Problem(field, 'format', { format: field.type.name });
  return (text) => tryReading(fromString, text) ?? unreadable;
}

const caseless = (text: string): string => text.toLowerCase().normalize();

/** Finds an option by its value or label in any case. Exact spellings come first, and values before labels. */
function optionReader(field: ScalarField, otherwise: Reader | undefined): Reader {
  const options = field.enumValues ?? [];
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
      options.find(
        ({ label }) => caseless(translate('option', { name: field.name, label }) ?? '') === folded,
      );
    return translated ? translated.value : (otherwise?.(text, parseOptions, run) ?? text);
  };
}

function scalarConverter(field: ScalarField): Converter {
  const { behaviour, jsType } = field.definition;
  const tidy = isSecret(field) ? String : behaviour.tidy;
  const read = field.enumValues ? optionReader(field, textReader(field)) : textReader(field);
  const values = field.enumValues && new Set<unknown>(field.enumValues.map(({ value }) => value));
  const takesBits = jsType === 'Boolean';
  return (value, options, run) => {
    if (typeof value !== 'string') return takesBits && (value === 0 || value === 1) ? value === 1 : value;
    if (values?.has(value)) return value;
    const text = tidy(value);
    if (text === '') return undefined;
    return read === undefined ? text : read(text, options, run);
  };
}

export function converterFor(field: Field): Converter {
  const isBlank = (value: unknown): boolean => typeof value === 'string' && value.trim() === '';
  // A judge reads typed text in its own way.
  if (field.judge) return (value) => (isBlank(value) ? undefined : value);
  if (field.kind === 'scalar') return scalarConverter(field);
  const takesRowPatch = internalsOf(field).rowPatch !== undefined;
  return (value) => {
    if (isBlank(value)) return undefined;
    if (field.kind === 'object' && typeof value === 'string') return value.trim();
    if (field.kind !== 'list' || value === undefined || value === null || Array.isArray(value)) return value;
    return takesRowPatch && isRowPatch(value) ? value : [value];
  };
}
