import { fullFormats } from 'ajv-formats/dist/formats.js';
import {
  compileValue,
  DataType,
  DefinitionError,
  type FieldDefinition,
  type Parser,
  Types,
} from 'omnischema';
import type { Hints } from '../hints.js';
import type { Keywords, DateType } from './node.js';

type TextTest = (text: string) => boolean;

function libraryTest(name: string): TextTest {
  const format: unknown = fullFormats[name as keyof typeof fullFormats];
  const test = (format as { validate?: unknown }).validate ?? format;
  return test instanceof RegExp ? (text) => test.test(text) : (test as TextTest);
}

/** An international address is one that is valid with letters in place of what is not ASCII. */
const international =
  (test: TextTest): TextTest =>
  (text) =>
    test(text.replace(/[^\0-\x9f]/gu, 'a'));

const FROM_LIBRARY =
  /^(?:date-time|date|time|duration|email|hostname|ipv[46]|uuid|regex|uri(?:-reference|-template)?|(?:relative-)?json-pointer)$/;
const INTERNATIONAL = /^(?:idn-(?:email|hostname)|iri(?:-reference)?)$/;

/** The test of one of the standard's formats. */
export function formatTest(name: string): TextTest | undefined {
  if (INTERNATIONAL.test(name))
    return international(libraryTest(name.replace('idn-', '').replace('iri', 'uri')));
  return FROM_LIBRARY.test(name) ? libraryTest(name) : undefined;
}

/** The field that hints describe, with the nearest of its types that is defined here; none if they make no sense. */
export function hintedField(hints: Hints): (FieldDefinition & { type: DataType }) | undefined {
  const { types, currency, round, scale, protocols, min, max } = hints;
  const known = Types as unknown as Readonly<Record<string, unknown>>;
  const type = [types]
    .flat()
    .map((name) => known[String(name)])
    .find((found) => found instanceof DataType);
  if (!type) return undefined;
  const field = { type, currency, round, validation: { scale, protocols, min, max } };
  try {
    compileValue(field);
    return field;
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}

/** The type of `Date` that may stand for a schema's text. Those of its parts must be known already. */
export function dateTypeOf(keywords: Keywords): DateType | undefined {
  const { format, hints, allOf = [], anyOf = [], oneOf = [] } = keywords;
  const hinted =
    hints && (['Date', 'Time', 'DateTime'] as const).find((name) => [hints.types].flat().includes(name));
  const own = hinted ?? (format === 'date' ? 'Date' : format === 'date-time' ? 'DateTime' : undefined);
  return own ?? [...allOf, ...anyOf, ...oneOf].find(({ dateType }) => dateType)?.dateType;
}

const dateParsers: Partial<Record<DateType, Parser>> = {};

export function dateParser(dateType: DateType): Parser {
  return (dateParsers[dateType] ??= compileValue(dateType));
}

/** A `Date` as the JSON text that it stands for. */
export function dateText(date: Date, dateType: DateType): unknown {
  const parser = dateParser(dateType);
  const { data } = parser.safeParse(date, { jit: false });
  return data ? parser.toJSONValue(data) : (date.toJSON() ?? date);
}
