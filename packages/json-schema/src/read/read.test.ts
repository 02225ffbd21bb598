import { DefinitionError } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema } from '../index.js';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_6 = 'http://json-schema.org/draft-06/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

function verdicts(json, values, options) {
  const { is } = fromJsonSchema(json, options);
  const found = values.map((value) => is(value));
  expect(values.map((value) => is(value, { jit: false }))).toEqual(found);
  return found;
}

describe('drafts', () => {
  test('draft 4 has flags for exclusive bounds, and no const', () => {
    const json = {
      $schema: DRAFT_4,
      minimum: 1,
      exclusiveMinimum: true,
      maximum: 3,
      exclusiveMaximum: false,
      const: 9,
    };
    expect(verdicts(json, [1, 2, 3, 4])).toEqual([false, true, true, false]);
  });

  test('a keyword counts from the draft that brought it', () => {
    const refusing = (keywords, value) =>
      [DRAFT_4, DRAFT_6, DRAFT_7, DRAFT_2019, DRAFT_2020].filter(
        ($schema) => !fromJsonSchema({ $schema, ...keywords }).is(value),
      ).length;
    expect(refusing({ contains: { type: 'string' } }, [1])).toBe(4);
    expect(refusing({ if: { type: 'string' }, else: { minimum: 2 } }, 1)).toBe(3);
    expect(refusing({ dependentRequired: { a: ['b'] } }, { a: 1 })).toBe(2);
    expect(refusing({ $ref: '#/definitions/any', definitions: { any: {} }, type: 'string' }, 1)).toBe(2);
    expect(refusing({ prefixItems: [{ type: 'string' }] }, [1])).toBe(1);
  });

  test('$recursiveRef goes to the outermost anchor', () => {
    const tree = {
      $schema: DRAFT_2019,
      $recursiveAnchor: true,
      properties: { child: { $recursiveRef: '#' } },
    };
    const strict = { $schema: DRAFT_2019, $id: 'strict', $ref: 'tree', unevaluatedProperties: false };
    const values = [{ child: {} }, { child: { extra: 1 } }];
    expect(verdicts({ ...strict, $recursiveAnchor: true }, values, { schemas: { tree } })).toEqual([
      true,
      false,
    ]);
    expect(verdicts(strict, values, { schemas: { tree } })).toEqual([true, true]);
  });

  test('with no $schema, the habits of draft 4 and OpenAPI 3.0 are understood', () => {
    const json = {
      id: 'http://example.com/root',
      items: { $ref: 'count' },
      definitions: {
        count: { id: 'count', type: 'integer', nullable: true, minimum: 0, exclusiveMinimum: true },
      },
    };
    expect(verdicts(json, [[1, null], [0]])).toEqual([true, false]);
    expect(verdicts({ $schema: DRAFT_7, type: 'integer', nullable: true }, [null])).toEqual([false]);
  });

  test.for([DRAFT_4, DRAFT_6, DRAFT_7, DRAFT_2019, DRAFT_2020])('the meta-schema %s is built in', ($ref) => {
    expect(verdicts({ $ref }, [{ items: { type: 'string' } }, { items: { type: 1 } }])).toEqual([
      true,
      false,
    ]);
  });
});

describe('options', () => {
  const word = { $id: 'urn:example:word', type: 'string' };

  test.for([[{ 'urn:example:word#': { type: 'string' } }], [new Map([['file.json', word]])], [[word]]])(
    'schemas may be an object, a map or a list',
    ([schemas]) =>
      expect(verdicts({ $ref: 'urn:example:word' }, ['a', 1], { schemas })).toEqual([true, false]),
  );

  test('defaults amend the schemas that lack a keyword', () => {
    const json = { items: [{ type: 'string' }, { type: 'string', pattern: '^\\d' }] };
    const defaults = { strings: { pattern: /^[a-z]/ } };
    expect(verdicts(json, [['a', '1'], ['1'], ['a', 'a']], { defaults })).toEqual([true, false, false]);
    expect(json.items[0]).toEqual({ type: 'string' });
  });

  test('no part of the defaults is dropped in silence', () => {
    const given = (defaults) => verdicts({ type: 'string' }, ['A', 'b'], { defaults });
    expect(given({ strings: { pattern: /^a/i }, numbers: undefined })).toEqual([true, false]);
    expect(() => given({ strings: { pattern: /^ä/i } })).toThrow('"defaults.strings.pattern" has flags');
    expect(() => given({ string: { minLength: 2 } })).toThrow('"defaults.string" is not one of: strings');
    expect(() => given({ strings: '^a' })).toThrow('"defaults.strings" must be an object');
  });

  test.for([
    ['date', '2024-02-29', '2023-02-29'],
    ['date-time', '1998-12-31T23:59:60Z', '2025-01-15T09:30:00'],
    ['time', '09:30:00Z', '09:30:00'],
    ['email', 'ada@example.com', 'ada'],
    ['idn-email', 'ädä@bücher.example', 'ädä'],
    ['uri', 'urn:isbn:0451450523', '/relative'],
    ['iri', 'https://example.com/größe', 'größe'],
    ['ipv4', '192.0.2.1', '192.0.2.256'],
    ['regex', '^a+$', '(a'],
  ])('the format %s is asserted unless formats is false', ([format, ...values]) => {
    expect(verdicts({ type: 'string', format }, values)).toEqual([true, false]);
    expect(verdicts({ type: 'string', format }, values, { formats: false })).toEqual([true, true]);
  });

  test('changing the document afterwards changes nothing', () => {
    const json = { properties: { a: { enum: [{ b: 1 }] } }, required: ['a'] };
    const schema = fromJsonSchema(json);
    json.properties.a.enum[0].b = 2;
    json.required.push('c');
    expect(schema.is({ a: { b: 1 } })).toBe(true);
  });
});

describe('bad documents', () => {
  const chain = (length, link) => ({
    $ref: '#/definitions/0',
    definitions: Object.fromEntries(
      Array.from({ length: length + 1 }, (_, index) => [
        index,
        index < length ? link({ $ref: `#/definitions/${index + 1}` }) : {},
      ]),
    ),
  });
  const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, {});

  test.for([
    [{ properties: { 'a/b': { type: 'text' } } }, /#\/properties\/a~1b\/type: "type" must be one or more of/],
    [{ items: { minLength: -1 } }, /#\/items\/minLength: .* whole number/],
    [{ properties: { a: { required: true } } }, /#\/properties\/a\/required: .* list of property names/],
    [{ pattern: '(' }, /valid regular expression/],
    [{ anyOf: [] }, /#\/anyOf/],
    [{ allOf: [7] }, /#\/allOf\/0: a schema must be an object/],
    ['{"type": "string"}', /at #: a schema must be an object/],
    [{ $schema: 'http://json-schema.org/draft-03/schema#' }, /draft-03/],
    [
      { not: { $ref: 'https://example.com/a.json#/b' } },
      /#\/not: .*https:\/\/example.com\/a.json#\/b.*Nothing is fetched/,
    ],
    [{ $id: 'https://example.com/a/', items: { $ref: 'b.json' } }, /https:\/\/example.com\/a\/b.json/],
    [{ $ref: '#/definitions/constructor', definitions: {} }, /Nothing stands there/],
    [{ $ref: '#' }, /loop/],
    [{ $ref: '#/definitions/a', definitions: { a: { anyOf: [{ $ref: '#' }] } } }, /loop.*#\/definitions\/a/],
    [nested(50_000, (items) => ({ items })), /nested more than 100 deep/],
    [{ const: nested(50_000, (inner) => [inner]) }, /"const" must be nested at most 100 deep/],
    [chain(20_000, (next) => next), /more than 100 schemas/],
    [chain(40, (next) => ({ allOf: [next, next] })), /more than 100000 schemas/],
  ])('%# is refused, naming the place and the fault', ([json, message]) => {
    expect(() => fromJsonSchema(json)).toThrow(message);
    expect(() => fromJsonSchema(json)).toThrow(DefinitionError);
  });

  test('a long chain through the data is fine, and can be exported', () => {
    const exported = toJsonSchema(fromJsonSchema(chain(600, (items) => ({ type: 'array', items }))));
    expect(verdicts(exported, [[[[]]], [[1]]])).toEqual([true, false]);
    expect(
      verdicts(
        chain(600, (items) => ({ type: 'array', items })),
        [[[[]]], [[1]]],
      ),
    ).toEqual([true, false]);
  });
});
