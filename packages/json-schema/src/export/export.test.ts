import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { createRegistry, DefinitionError } from 'omnischema';
import { describe, expect, test } from 'vitest';
import {
  defineJsonSchemaType,
  jsonSchemaGaps,
  toJsonSchema,
  toJsonSchemaDefinitions,
  withJsonSchema,
} from '../index.js';

const { compile, compileValue, defineStringType } = createRegistry();
const underAjv = (schema, options) =>
  addFormats(new Ajv2020({ logger: false })).compile(toJsonSchema(schema, options));
const gapPaths = (schema, options) => [
  ...new Set(jsonSchemaGaps(schema, options).map(({ path }) => path.join('.'))),
];
const embedded = (schema) => ({ schema, db: { persistence: 'embed' } });

/** Ajv and `parse` must agree on each value, and the values must hold both a good and a bad one. */
function expectSameVerdicts(schema, values) {
  const [validate, verdicts] = [underAjv(schema), values.map((value) => schema.is(value))];
  expect(values.map((value) => validate(value))).toEqual(verdicts);
  expect(new Set(verdicts).size).toBe(2);
}

describe('documents', () => {
  const Task = compile({
    title: { type: 'String', required: true, label: 'What to do', description: 'In a few words.' },
    due: { type: 'Date', default: '2030-01-31' },
    tags: ['String'],
  });

  test('the input has titles, defaults and formats, and takes null for no value', () => {
    expect(toJsonSchema(Task)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        title: { title: 'What to do', description: 'In a few words.', type: 'string', minLength: 1 },
        due: { title: 'Due', type: ['string', 'null'], format: 'date', default: '2030-01-31' },
        tags: { title: 'Tags', type: ['array', 'null'], items: { type: 'string' } },
      },
      required: ['title'],
      additionalProperties: false,
    });
  });

  test('the output requires what parsing fills in, and has no nulls', () => {
    expect(toJsonSchema(Task, { io: 'output' })).toMatchObject({
      properties: { due: { type: 'string' } },
      required: ['title', 'due', 'tags'],
    });
  });

  test('each target has its own spelling', () => {
    const Pair = compileValue({ tuple: ['String', 'Boolean'], nullable: true, required: true });
    const members = [{ type: 'string' }, { type: 'boolean' }];
    expect(toJsonSchema(Pair)).toMatchObject({ type: ['array', 'null'], prefixItems: members });
    expect(toJsonSchema(Pair, { target: 'draft-07' })).toMatchObject({ items: members });
    expect(toJsonSchema(Pair, { target: 'openapi-3.0' })).toMatchObject({
      type: 'array',
      nullable: true,
      items: { anyOf: members },
    });
    expect(gapPaths(Pair, { target: 'openapi-3.0' })).toEqual(['']);
  });

  test('a password never shows its default, and the public view does not name it', () => {
    const User = compile({ name: 'String', secret: { type: 'Password', default: 'hunter2' } });
    expect(JSON.stringify(toJsonSchema(User))).not.toContain('hunter2');
    expect(JSON.stringify(toJsonSchema(User.view('public')))).not.toContain('secret');
  });

  test('wrong arguments are named', () => {
    expect(() => toJsonSchema(Task, { target: 'draft-03' })).toThrow(/draft-03.*draft-2020-12/);
    expect(() => toJsonSchema(Task, { io: 'both' })).toThrow(/"io"/);
    expect(() => toJsonSchema({ title: 'String' })).toThrow(DefinitionError);
  });
});

describe('references', () => {
  const Team = compile({ card: 'CreditCardNumber', members: [embedded('Member')] }, 'Team');
  const Member = compile({ team: Team, mentor: embedded('Member') }, 'Member');

  test('cycles become $ref', () => {
    expect(JSON.stringify(toJsonSchema(Member))).toContain('{"$ref":"#"}');
    expectSameVerdicts(Member, [
      { team: 'a1' },
      { team: { _id: 7, members: [{ mentor: {} }] } },
      { mentor: { mentor: 1 } },
      { team: true },
    ]);
  });

  test('a union may hold itself', () => {
    const Nest = compileValue({ anyOf: () => ['Integer', [Nest]], required: true });
    expectSameVerdicts(Nest, [1, [1, [2, []]], [['x']], null]);
  });

  test('gaps are finite, and cover what recurs', () => {
    expect(gapPaths(Member)).toEqual(['team.card', 'mentor', 'team.members.*']);
  });

  test('schemas that all refer to each other are written once each', () => {
    const names = Array.from({ length: 25 }, (_, index) => `Part${index}`);
    const links = Object.fromEntries(names.map((name) => [name, { schema: name }]));
    const [First] = names.map((name) => compile({ price: 'Currency', ...links }, name));
    expect(Object.keys(toJsonSchema(First).$defs)).toEqual(names);
    expect(jsonSchemaGaps(First).length).toBeLessThan(10_000);
  });

  test('many schemas share definitions under a prefix', () => {
    const definitions = toJsonSchemaDefinitions(
      { Member, NewTeam: Team.view('create'), 'a/b': { schema: Team, io: 'output' } },
      { refPrefix: '#/$defs/' },
    );
    const validator = (name) =>
      new Ajv2020({ strict: false }).compile({ $defs: definitions, $ref: `#/$defs/${name}` });
    expect(['Member', 'NewTeam', 'a~1b'].map((name) => validator(name)({ id: 'a1' }))).toEqual([
      true,
      false,
      false,
    ]);
    expect(definitions.Member.properties.mentor.anyOf[0]).toEqual({ $ref: '#/$defs/Member' });
  });
});

describe('verdicts', () => {
  test('prices with cents pass, and finer ones are a listed gap', () => {
    const Price = compile({ amount: 'Currency', yen: { type: 'Currency', currency: 'JPY' } });
    expectSameVerdicts(Price, [{ amount: 19.99 }, { amount: 0.07 }, { yen: 1.5 }]);
    expect(gapPaths(Price)).toEqual(['amount']);
  });

  test.for([
    [
      'Email',
      'info@bücher.example',
      'a..b@example.com',
      'pat+news@mail.my-site.example.com',
      'a@b',
      'a@-b.com',
    ],
    [
      'Url',
      'HTTPS://bücher.example/ü',
      'http://example.com/?a=<b>',
      'JavaScript:void(0)',
      ' https://example.com',
    ],
    ['Phone', '+1 (202) 555-0143', '555 EXT. 12', '12', 'call me'],
    ['DateTime', '2025-01-15T09:30:00+01:00', '2025-01-15 09:30:00Z', '2016-12-31T23:59:60Z'],
    ['Time', '09:30', '09:30:00.250', '24:00'],
    ['Integer', 2 ** 53 - 1, 2 ** 53, 1.5],
  ])('%s', ([type, ...values]) => expectSameVerdicts(compileValue(type), values));

  test.for([
    [/^[a-f-]+x$/i, 'aF-X', 'gx'],
    [new RegExp('^a\\-b\\:$'), 'a-b:', 'ab'],
    [/^a.b$/s, 'a\nb', 'ab'],
    [/^b$/m, 'a\nb\nc', 'ab'],
  ])('the pattern %s keeps its meaning', ([pattern, ...values]) => {
    expectSameVerdicts(compileValue({ type: 'String', validation: { pattern } }), values);
  });

  test('functions, and patterns that cannot be spelt, are gaps', () => {
    const Odd = compile(
      {
        word: { type: 'String', validation: { pattern: /é/i } },
        even: [{ type: 'Integer', validation: { rules: () => true } }],
        plain: 'String',
      },
      { rules: [() => true] },
    );
    expect(gapPaths(Odd)).toEqual(['', 'word', 'even.*']);
  });

  test('a conditional field counts only while it exists', () => {
    const Buyer = compile({
      isCompany: { type: 'Boolean', default: true },
      vatId: { type: 'String', required: true, when: { field: 'isCompany', is: true } },
    });
    expectSameVerdicts(Buyer, [
      {},
      { vatId: 'x' },
      { isCompany: null },
      { isCompany: false },
      { isCompany: false, vatId: 1 },
    ]);
  });

  test('the update view is a merge patch', () => {
    const Note = compile(
      { text: { type: 'String', required: true }, tags: ['String'], rank: { type: 'Integer', default: 1 } },
      'Note',
    );
    expectSameVerdicts(Note.view('update'), [
      {},
      { rank: null },
      { text: null },
      { tags: { 1: 'x' } },
      { tags: { x: 'x' } },
      { id: 'a' },
    ]);
  });

  test('undeclared keys follow the schema, at every depth', () => {
    const Inner = compile({ a: 'String' }, { patternFields: [{ pattern: /^[a-c]$/, field: 'Integer' }] });
    const values = [{ inner: { z: 1 } }, { inner: { a: 'x', b: 1 } }, { inner: { b: 'x' } }];
    expectSameVerdicts(compile({ inner: Inner }), values);
    expectSameVerdicts(compile({ inner: Inner }, { unknown: 'strip' }), values);
  });

  test('a record of a family is checked as its own kind', () => {
    const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
    compile({ breed: 'String' }, 'Dog', Animal);
    expectSameVerdicts(Animal, [
      { _type: 'Dog', breed: 'Pug' },
      { _type: 'Dog', breed: 1 },
      { breed: 'Pug' },
      { _type: 'Animal' },
    ]);
  });

  test('oneOf stays exclusive unless a member has gaps', () => {
    expectSameVerdicts(compileValue({ oneOf: [compile({ a: 'String' }), compile({ b: 'String' })] }), [
      {},
      { a: 'x' },
    ]);
    const loose = compileValue({ oneOf: ['CreditCardNumber', 'Phone'] });
    expect(underAjv(loose)('4242424242424241')).toBe(true);
    expect(jsonSchemaGaps(loose)).toContainEqual({
      path: [],
      reason: expect.stringMatching(/more than one/),
    });
  });
});

describe('extending', () => {
  test('a new type is written as its base, until it has a rule', () => {
    const Host = defineStringType('Host', { validation: { max: 60 } });
    const value = compileValue({ type: Host, required: true });
    expect(toJsonSchema(value)).toMatchObject({ type: 'string', maxLength: 60 });
    defineJsonSchemaType(Host, (_, { gap }) => {
      gap('Whether it exists.');
      return { type: 'string', format: 'hostname' };
    });
    expect(toJsonSchema(value)).toMatchObject({ format: 'hostname', maxLength: 60 });
    expect(jsonSchemaGaps(value)).toEqual([{ path: [], reason: 'Whether it exists.' }]);
  });

  test('withJsonSchema adds the standard interface to a copy', () => {
    const Plain = compile({ rank: { type: 'Integer', default: 1 } });
    const { jsonSchema, validate } = withJsonSchema(Plain)['~standard'];
    expect(validate({})).toEqual({ value: { rank: 1 } });
    expect(jsonSchema.output({ target: 'draft-07' })).toEqual(
      toJsonSchema(Plain, { target: 'draft-07', io: 'output' }),
    );
    expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow(/draft-04/);
    expect(Plain['~standard']).not.toHaveProperty('jsonSchema');
    expect(() => withJsonSchema({ rank: 'Integer' })).toThrow(/give a schema/);
  });
});
