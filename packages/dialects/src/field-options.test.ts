import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { objectDefinitionGaps, toDts, toMermaid, toObjectDefinition } from './index.js';

const { compile, defineObjectType } = createRegistry();
const asText = { type: 'String', encode: (url) => url.href, decode: (text) => new URL(text) };
const Link = defineObjectType('Link', 'URL', { codecs: { stored: asText, json: asText } });
const withField = (value) => compile({ value, currency: 'String' }, 'Sample');
const gapsOf = (schema) => objectDefinitionGaps(schema).map(({ reason }) => /carry (.*)\./.exec(reason)?.[1]);

describe.each([
  [['trim'], { type: 'String', trim: true }, 'Trimmed.'],
  [['lowercase'], [{ type: 'String', lowercase: true }], 'In lower case.'],
  [['uppercase'], { anyOf: ['Number', { type: 'String', uppercase: true }] }, 'In upper case.'],
  [['transform'], { type: 'Number', transform: Math.abs }, 'Transformed when parsed.'],
  [['writeOnly'], { type: 'String', writeOnly: true }, 'Never shown.'],
  [
    ['currency.field', 'the type Currency'],
    { type: 'Currency', currency: { field: 'currency' } },
    'Its currency is the field currency.',
  ],
  [['codecs', 'the type Link'], Link, 'Written in JSON as String. Stored as String.'],
])('%s', (gaps, field, note) => {
  test('is listed as lost from an object definition', () => {
    expect(gapsOf(withField(field))).toEqual(gaps);
  });

  test('is noted in declarations and diagrams', () => {
    expect(toDts(withField(field))).toContain(`/** ${note} */\n  value`);
    expect(toMermaid(withField(field))).toContain(` value "${note}"`);
  });
});

test('an option that is switched off is neither listed nor noted', () => {
  const schema = withField({ type: 'String', trim: false, writeOnly: false });
  expect([gapsOf(schema), toDts(schema)]).toEqual([[], toDts(withField('String'))]);
});

test('a message is listed as lost from an object definition', () => {
  expect(gapsOf(withField({ type: 'String', validation: { message: 'No.' } }))).toEqual([
    'validation.message',
  ]);
});

test.each(['CurrencyCode', 'Country'])('a %s is text, and keeps its name where the notation can', (type) => {
  const schema = withField(type);
  expect([toObjectDefinition(schema).value, gapsOf(schema)]).toEqual([
    { type: 'string' },
    [`the type ${type}`],
  ]);
  expect(toDts(schema)).toContain('value?: string;');
  expect(toMermaid(schema)).toContain(`${type} value`);
});

test.each([
  ['File', ['validation.maxSize', 'the type File']],
  [['Image'], ['validation.maxSize', 'validation.accept', 'the type Image']],
])('%j loses its limits, and shows no codec', (type, gaps) => {
  const schema = withField(type);
  expect(gapsOf(schema)).toEqual(gaps);
  expect(toDts(schema) + toMermaid(schema)).not.toContain('Stored as');
});

test('a reference that is unique only within a group is drawn as shared', () => {
  const Room = compile({ name: 'String' }, 'Room');
  const diagram = toMermaid(
    compile({ day: 'Date', room: { type: Room, db: { unique: { per: 'day' } } } }, 'Booking'),
  );
  expect(diagram).toContain('Room room FK, UK "Unique per day."');
  expect(diagram).toContain('Booking }o--o| Room');
});
