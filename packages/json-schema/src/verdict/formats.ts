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
import type { Keywords, Moment } from '../read/node.js';

type TextTest = (text: string) => boolean;

function libraryTest(name: keyof typeof fullFormats): TextTest {
  const format: unknown = fullFormats[name];
  const test = (format as { validate?: unknown }).validate ?? format;
  return test instanceof RegExp ? (text) => test.test(text) : (test as TextTest);
}

/** An international address is one that is valid with letters in place of what is not ASCII. */
const international =
  (test: TextTest): TextTest =>
  (text) =>
    test(text.replace(/[^\0-\x9f]/gu, 'a'));

const FROM_LIBRARY = [
  ...([
    'date-time',
    'date',
    'time',
    'duration',
    'email',
    'hostname',
    'ipv4',
    'ipv6',
    'uuid',
    'regex',
  ] as const),
  ...(['uri', 'uri-reference', 'uri-template', 'json-pointer', 'relative-json-pointer'] as const),
];

let formatTests: Map<string, TextTest> | undefined;

export function formatTest(name: string): TextTest | undefined {
  formatTests ??= new Map([
    ...FROM_LIBRARY.map((format) => [format, libraryTest(format)] as const),
    ['idn-email', international(libraryTest('email'))],
    ['idn-hostname', international(libraryTest('hostname'))],
    ['iri', international(libraryTest('uri'))],
    ['iri-reference', international(libraryTest('uri-reference'))],
  ]);
  return formatTests.get(name);
}

export function isKnownFormat(name: string | undefined): name is string {
  return name !== undefined && formatTest(name) !== undefined;
}

/** The field that hints describe, with the nearest of its types that is defined here; none if they make no sense. */
export function hintedField({
  types,
  currency,
  round,
  scale,
  protocols,
  min,
  max,
}: Hints): (FieldDefinition & { type: DataType }) | undefined {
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
export function momentOf({
  format,
  hints,
  allOf = [],
  anyOf = [],
  oneOf = [],
}: Keywords): Moment | undefined {
  const hinted =
    hints && (['Date', 'Time', 'DateTime'] as const).find((name) => [hints.types].flat().includes(name));
  const own = hinted ?? (format === 'date' ? 'Date' : format === 'date-time' ? 'DateTime' : undefined);
  return own ?? [...allOf, ...anyOf, ...oneOf].find(({ moment }) => moment)?.moment;
}

const momentParsers: Partial<Record<Moment, Parser>> = {};

export function momentParser(moment: Moment): Parser {
  return (momentParsers[moment] ??= compileValue(moment));
}

/** A `Date` as the JSON text that it stands for. */
export function momentText(date: Date, moment: Moment): unknown {
  const parser = momentParser(moment);
  const { data } = parser.safeParse(date, { jit: false });
  return data ? parser.toJSONValue(data) : (date.toJSON() ?? date);
}
