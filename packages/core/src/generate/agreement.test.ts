import fc from 'fast-check';
import { compile, compileValue, createRegistry, ValidationError } from 'omnischema';
import { afterEach, expect, test, vi } from 'vitest';
import { aheadOfTime } from '../../../../test/support/generated.js';
import { damages, schemasWithRecords } from '../../../../test/support/random-schemas.js';

const anyOptions = fc.record(
  {
    convert: fc.boolean(),
    unknown: fc.constantFrom('reject', 'strip', 'keep'),
    locale: fc.constantFrom('de'),
    maxDepth: fc.constantFrom(1, 2, 3),
    translate: fc.constant((key, { label }) => `${key}: ${label}`),
  },
  { requiredKeys: [] },
);

const functions = {
  countKeys: (record) => Object.keys(record).length,
  isNotThree: ({ size }) => size !== 3 || 'Not three.',
  isShort: (value) => JSON.stringify(value).length < 60 || 'Too long.',
  same: (value) => value,
};

const embedded = (type, props) => ({ type, db: { persistence: 'embed' }, ...props });

/** A schema whose fields are those of `schema`, each changed. */
const withEach = (schema, change) =>
  compile(Object.fromEntries(schema.fields.map((field) => [field.name, change(field)])));

const VARIANTS = {
  whole: (schema) => schema,
  update: (schema) => schema.view('update'),
  public: (schema) => schema.view('public'),
  partial: (schema) => schema.partial(),
  child: (schema) =>
    compile(
      {
        kind: { enum: ['plain', 'rich'], default: 'rich' },
        extra: embedded(schema, { when: { field: 'kind', is: 'rich' } }),
        size: { type: 'Integer', calculate: functions.countKeys },
      },
      { parent: schema, rules: [{ fields: ['kind'], check: functions.isNotThree }] },
    ),
  ruled: (schema) =>
    withEach(schema, (type) => ({
      type,
      validation: { rules: functions.isShort, message: { type: 'No {label}.' } },
    })),
  transformed: (schema) =>
    withEach(schema, (type) => ({
      type,
      transform: functions.same,
      ...(type.kind === 'scalar' && type.type.isA('String') && !type.enumValues && { trim: true }),
    })),
  anyOf: (schema) =>
    withEach(schema, (field) => ({ anyOf: [compile({ a: 'Integer' }), { type: field }, 'String'] })),
  oneOf: (schema) => withEach(schema, (field) => ({ oneOf: [{ type: field }, 'Number', ['Any']] })),
  recursive: (schema) => {
    const Node = compile(
      { undeclared: { schema: () => Node } },
      { parent: schema, patternFields: [{ pattern: /^x/, field: 'Integer' }] },
    );
    return Node;
  },
  wide: (schema) =>
    compile(Object.fromEntries(Array.from({ length: 70 }, (_, index) => [`f${index}`, 'Integer'])), {
      parent: schema,
    }),
};

/** Each back end is held to the interpreter: the verdict, the data, the issues, and the order of all keys. */
function expectAgreement(schema, inputs, options = {}) {
  const { convert, unknown, ...callOptions } = options;
  const [interpreted, justInTime] = [false, true].map((jit) => schema.with({ convert, unknown, jit }));
  const specialised = schema.with({ ...options, jit: true });
  const ahead = aheadOfTime(schema.with({ unknown }), { convert, functions });
  for (const input of inputs) {
    const expected = interpreted.safeParse(input, callOptions);
    // Without options, each call after the first takes the method that was generated for its schema.
    expect([specialised.safeParse(input), specialised.is(input)]).toEqual([expected, expected.success]);
    if (expected.success)
      expect(JSON.stringify(specialised.parse(input))).toBe(JSON.stringify(expected.data));
    else expect(() => specialised.parse(input)).toThrow(new ValidationError(expected.issues));
    for (const validator of [interpreted, justInTime, ahead]) {
      const result = validator.safeParse(input, callOptions);
      expect(result).toEqual(expected);
      expect(JSON.stringify(result)).toBe(JSON.stringify(expected));
      expect(validator.is(input, callOptions)).toBe(expected.success);
    }
  }
}

afterEach(() => vi.unstubAllGlobals());

test.each(Object.keys(VARIANTS))('the three back ends give identical results: %s', (variant) => {
  const property = fc.property(
    schemasWithRecords({ depth: 3 }),
    damages(),
    anyOptions,
    (sample, damage, options) => {
      const schema = VARIANTS[variant](sample.schema);
      expectAgreement(schema, [...sample.records, ...sample.records.map(damage)], options);
    },
  );
  fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 60) });
});

test('they agree on objects that are not plain', () => {
  const Row = compile({ name: { type: 'String', required: true } });
  const Table = compile({ name: 'String', rows: [Row], first: Row });
  class Person {
    name = 'Ada';
  }
  class Guarded {
    secret = 'Ada';
    get name() {
      return this.secret;
    }
  }
  const bare = Object.assign(Object.create(null), { name: 'Ada' });
  const oddities = [
    new Person(),
    new Guarded(),
    bare,
    Object.create({ name: 'Ada' }),
    new Date(),
    new Map(),
    [],
    null,
    'Ada',
  ];
  for (const odd of oddities) {
    expectAgreement(Table, [odd, { first: odd }, { rows: [odd] }]);
  }
});

test('they agree when there are more issues than are reported', () => {
  const Table = compile({ rows: [compile({ a: 'Integer', b: 'Integer', c: ['Integer'] })], last: 'Integer' });
  const input = { rows: Array.from({ length: 60 }, () => ({ a: 'x', b: 'x', c: ['x'], d: 1 })), last: 'x' };
  expectAgreement(Table, [input]);
  expect(Table.safeParse(input).issues).toHaveLength(100);
});

test('names that are code stay data', () => {
  const names = [
    '"]; throw 1; //',
    '\\',
    '\n',
    '${x}',
    '*/',
    '\ud800',
    '__proto__',
    'a.b',
    '',
    '</script>',
    'no',
    'class',
  ];
  const spec = Object.fromEntries(
    names.map((name) => [name, { enum: [name, '");'], label: name || 'Blank' }]),
  );
  const Odd = compile(spec, { anyNames: true });
  const record = Object.fromEntries(names.map((name) => [name, name]));
  expect(Object.entries(Odd.parse(record))).toEqual(Object.entries(record));
  expectAgreement(compile({ rows: [Odd] }), [
    { rows: [record, Object.fromEntries(names.map((name) => [name, 1]))] },
    { rows: [record] },
  ]);
});

test('they agree on subtypes, confirmations, unique rows, references and currencies', () => {
  const { compile: define } = createRegistry();
  const Owner = define({ email: 'Email' }, 'Owners');
  const Line = define({ code: 'Email', price: { type: 'Currency', currency: { field: 'currency' } } });
  const Account = define(
    {
      lines: { type: [Line], validation: { uniqueItems: 'code' } },
      currency: { type: 'CurrencyCode', default: 'JPY' },
      owners: { type: [Owner], validation: { uniqueItems: true } },
      secret: { type: 'Password', validation: { min: 4 } },
      again: { type: 'Password', confirms: 'secret' },
      both: { allOf: ['Number', { type: 'Integer', validation: { max: 3 } }] },
    },
    { name: 'Accounts', db: { inheritance: 'single' } },
  );
  define({ rate: { type: 'Decimal', required: true } }, { name: 'Savings', parent: Account });
  const lines = [
    { code: 'a@b.co', price: 1.5 },
    { code: 'A@b.co', price: '¥2' },
  ];
  const inputs = [
    { lines },
    { lines: lines.slice(0, 1), currency: 'KWD', both: 2 },
    { owners: ['1', { id: '1' }, ''], both: 4.5 },
    { secret: 'abcd', again: 'abce' },
    { _type: 'Savings' },
    { _type: 'Savings', rate: 0.1 + 0.2, id: 7 },
  ];
  for (const convert of [false, true]) expectAgreement(Account, inputs, { convert });
  expect(inputs.map((input) => Account.is(input))).toEqual([false, true, false, false, false, true]);
});

test('they agree on the patterns and dates that generated code takes a short cut for', () => {
  const patterns = [
    /^\d{3}$/,
    /^[A-Fa-f0-9_]{2}-\d$/u,
    /^a\.[ -]$/,
    /^[a-c]{2}$/i,
    /^\d\d$/m,
    /^a|b$/,
    /^[a-]{0}1$/,
  ];
  const text = fc.string({ unit: fc.constantFrom(...'019:/aAfFgb_-. \n\u0661'.split('')), maxLength: 4 });
  const digits = (count, max) => fc.nat(max).map((number) => String(number).padStart(count, '0'));
  const day = fc
    .tuple(fc.constantFrom('0000', '1900', '2024', '2025'), digits(2, 13), digits(2, 32))
    .map((parts) => parts.join('-'));
  const moment = fc
    .tuple(day, digits(2, 24), digits(2, 60), digits(2, 60))
    .map(([date, ...time]) => `${date}T${time.join(':')}Z`);
  const texts = ['123', 'aF-1', 'a. ', '12\n', ...fc.sample(text, { seed: 1, numRuns: 300 })];
  for (const pattern of patterns)
    expectAgreement(compileValue({ type: 'String', validation: { pattern } }), texts);
  for (const type of ['Date', 'DateTime'])
    expectAgreement(compileValue(type), fc.sample(fc.oneof(day, moment), { seed: 1, numRuns: 1500 }));
});

test('the methods of a schema in heavy use give what they gave before', () => {
  const Note = compile({ size: { type: 'Integer', default: 1 }, next: { schema: () => Note } });
  const outcomes = () => [
    [{}, { next: { size: 'x' } }].flatMap((input) => [Note.is(input), Note.safeParse(input)]),
    [
      Note.is({ size: '2' }, { convert: true }),
      Note.parse({ size: '2' }, { convert: true }),
      Note.parse({ next: {} }),
    ],
  ];
  const [expected, { is, parse, safeParse }] = [outcomes(), Note];
  for (let use = 0; use < 2500; use++) outcomes();
  expect(
    [Note.is, Note.parse, Note.safeParse].filter((method) => [is, parse, safeParse].includes(method)),
  ).toEqual([]);
  expect(outcomes()).toEqual(expected);
  expect(() => Note.parse({ size: 'x' })).toThrow('size: Size must be a number.');
  expect(parse({})).toEqual({ size: 1 });
});

test("a program's own wrapper of a method stays", () => {
  const Note = compile({ size: 'Integer' });
  const spy = vi.spyOn(Note, 'parse');
  for (let use = 0; use < 2500; use++) Note.parse({});
  expect(spy).toHaveBeenCalledTimes(2500);
});

function countGenerated() {
  const construct = vi.fn((target, given) => new target(...given));
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  return construct;
}

test('code is generated for a schema in heavy use, at once with jit: true, and never with jit: false', () => {
  const construct = countGenerated();
  const Note = createRegistry().compile({
    text: { type: 'String', default: 'x' },
    rows: [compile({ n: 'Integer' })],
  });
  for (let use = 0; use < 2000; use++) Note.parse({ rows: [{ n: 1 }] }, { jit: false });
  for (let use = 0; use < 1000; use++) Note.parse({});
  expect(construct).not.toHaveBeenCalled();
  expect([Note.parse({}), Note.parse({})]).toEqual([
    { text: 'x', rows: [] },
    { text: 'x', rows: [] },
  ]);
  expect(construct).toHaveBeenCalledOnce();
  Note.parse({}, { jit: true });
  expect(construct).toHaveBeenCalledTimes(2);
});

test('the rows of one long list are heavy use', () => {
  const construct = countGenerated();
  const rows = Array.from({ length: 1500 }, (_, n) => ({ n }));
  expect(compile({ rows: [compile({ n: 'Integer' })] }).parse({ rows })).toEqual({ rows });
  expect(construct).toHaveBeenCalledOnce();
});

test('a forbidden eval is tried once, and the interpreter takes over silently', async () => {
  vi.resetModules();
  const fresh = await import('omnischema');
  const forbidden = vi.fn(function refuse() {
    throw new EvalError('Code generation from strings disallowed');
  });
  vi.stubGlobal('Function', forbidden);
  expect(fresh.compile({ age: 'Integer' }).parse({ age: 3 }, { jit: true })).toEqual({ age: 3 });
  expect(fresh.compile({ age: 'Integer' }).is({ age: 'x' }, { jit: true })).toBe(false);
  expect(forbidden).toHaveBeenCalledOnce();
});
