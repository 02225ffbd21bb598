import fc from 'fast-check';
import mongoose from 'mongoose';
import { compile, createRegistry, DefinitionError, deserialize, rule, serialize } from 'omnischema';
import { compileCondition, toPlainCondition } from 'omnischema/conditions';
import { mock } from 'omnischema/faker';
import { ruleConditions } from 'omnischema/fields';
import { readForm } from 'omnischema/forms';
import { toJoi } from 'omnischema/joi';
import { fromJsonSchema, jsonSchemaGaps, toJsonSchema } from 'omnischema/json-schema';
import { toMongooseSchema } from 'omnischema/mongoose';
import { Model } from 'omnischema/reactive';
import { describe, expect, test } from 'vitest';
import { aheadOfTime } from '../support/generated.js';

const ORDERED = rule({
  must: { end: { gte: { field: 'start' } } },
  message: 'End must not be before start.',
});
const TAXED = rule({
  when: { kind: 'firm' },
  must: { vatId: { ne: null } },
  message: 'A firm needs a VAT id.',
});
const SPEC = {
  start: 'Date',
  end: 'Date',
  kind: { enum: ['firm', 'person'] },
  vatId: 'String',
  seats: 'Integer',
};
const Booking = compile(SPEC, { rules: [ORDERED, TAXED] });
const BACKWARDS = { start: '2031-05-02', end: '2031-05-01' };

const faultsOf = (schema, record) => schema.safeParse(record).issues?.map(({ path }) => path.join('.')) ?? [];
const treesOf = (schema) => ruleConditions(schema).map(({ condition }) => toPlainCondition(condition));
const copyOf = (schema) => [...deserialize(JSON.stringify(serialize([schema])))][0];

describe('the verdict', () => {
  test('a rule runs as soon as its own fields pass, and blames its path', () => {
    expect(Booking.safeParse({ ...BACKWARDS, seats: 'many' }).issues).toMatchObject([
      { path: ['seats'] },
      { path: ['end'], code: 'rule', message: 'End must not be before start.' },
    ]);
    expect(faultsOf(Booking, { start: 'soon', end: '2031-05-01', kind: 'firm' })).toEqual(['start', 'vatId']);
    expect(readForm(Booking, { ...BACKWARDS, seats: 'many' }).issues.map(({ path }) => path[0])).toEqual([
      'end',
      'seats',
    ]);
  });

  const fields = { a: 'Integer', b: 'Integer', tags: ['String'], rows: [compile({ n: 'Integer' })] };
  test.each([
    [{ must: { a: { gt: 0 } } }, [{}, { a: 1 }], [{ a: 0 }]],
    [{ must: { a: { ne: null, gt: 0 } } }, [{ a: 1 }], [{}, { a: null }, { a: 0 }]],
    [{ must: { a: null } }, [{}], [{ a: 0 }]],
    [{ must: { a: { ne: { field: 'b' } } } }, [{}, { a: 1 }, { a: 1, b: 2 }], [{ a: 1, b: 1 }]],
    [{ must: { a: { ne: null }, b: 1 } }, [{ a: 1 }], [{}, { a: 1, b: 2 }]],
    [{ must: { $or: [{ a: { ne: null } }, { b: { ne: null } }] } }, [{ a: 1 }, { b: 1 }], [{}]],
    [{ when: { a: { ne: 1 } }, must: { b: { ne: null } } }, [{}, { a: 1 }], [{ a: 2 }]],
    [{ when: { a: null }, must: { b: { ne: null } } }, [{ a: 1 }, { b: 1 }], [{}]],
    [{ must: { rows: { every: { n: { gt: 0 } } } } }, [{}, { rows: [{}] }], [{ rows: [{ n: 1 }, { n: 0 }] }]],
    [{ must: { tags: { some: { startsWith: 'x' } } } }, [{ tags: ['a', 'Xy'] }], [{}, { tags: ['a'] }]],
  ])('%j skips what has no value, and no more', (definition, good, bad) => {
    const schema = compile(fields, { rules: [rule(definition)] });
    expect([good.map((record) => schema.is(record)), bad.map((record) => schema.is(record))]).toEqual([
      good.map(() => true),
      bad.map(() => false),
    ]);
  });

  test('a value with a stored codec is compared as the database compares it', () => {
    const stored = { type: 'Integer', encode: (text) => text.length, decode: (length) => 'x'.repeat(length) };
    const Bar = { type: 'String', codecs: { stored } };
    const schema = compile({ a: Bar, b: Bar }, { rules: [rule({ must: { a: { lt: { field: 'b' } } } })] });
    for (const { is } of [schema, aheadOfTime(schema, { functions: { stored } })])
      expect([is({ a: 'z', b: 'aa' }), is({ a: 'aa', b: 'z' })]).toEqual([true, false]);
  });

  test.each([
    [{ must: { ned: 1 } }, /names "ned", which is not a field. Did you mean "end"/],
    [{ must: { end: { gte: { field: 'strat' } } } }, /names "strat"/],
    [{ must: { end: { gte: { field: 'seats' } } } }, /End is a Date, and Seats is a Number/],
    [{ when: { kind: 'frim' }, must: {} }, /"when.kind" is refused/],
    [{ must: { seats: { gtt: 1 } } }, /The operators are/],
    [{ must: { seats: 1 }, path: 'saets' }, /"path" names "saets"/],
    [{ must: { 'owner.name': 'Ada' } }, /cannot follow the reference/],
    [{ must: { password: 'secret' } }, /stored as a hash/],
    [{ must: {}, mesage: '' }, /"mesage" is not one of/],
    [{ when: {} }, /needs a condition as "must"/],
  ])('%j is refused when the schema is compiled', (definition, message) => {
    const { compile: compileHere } = createRegistry();
    const spec = { ...SPEC, password: 'Password', owner: compileHere({ name: 'String' }, 'Owners') };
    const act = () => compileHere(spec, { rules: [rule(definition)] });
    expect(act).toThrow(DefinitionError);
    expect(act).toThrow(message);
  });

  test('a rule may name a reference to a schema that does not exist yet', () => {
    const rules = [rule({ when: { isRoot: false }, must: { parent: { ne: null } } })];
    const Node = createRegistry().compile(
      { isRoot: 'Boolean', parent: { schema: 'Nodes' } },
      { name: 'Nodes', rules },
    );
    expect([Node.is({ isRoot: false }), Node.is({ isRoot: false, parent: 'n1' })]).toEqual([false, true]);
  });
});

describe('derived schemas', () => {
  test('children and holders keep a rule', () => {
    const Child = compile(
      { note: 'String' },
      { parent: Booking, rules: [rule({ must: { seats: { gt: 0 } } })] },
    );
    const Trip = compile({ first: Child, legs: [Child] });
    for (const schema of [Trip, copyOf(Trip)]) {
      expect(faultsOf(schema, { first: { seats: 0 }, legs: [{}, BACKWARDS] })).toEqual([
        'first.seats',
        'legs.1.end',
      ]);
      expect(ruleConditions(schema).map(({ path }) => path.join('.'))).toEqual(
        ['first', 'legs'].flatMap((name) => [`${name}.end`, `${name}.vatId`, `${name}.seats`]),
      );
    }
  });

  test('a view keeps what it can decide, and does not tell of the fields that it lacks', () => {
    const record = { ...BACKWARDS, kind: 'firm' };
    const Hidden = compile(
      { ...SPEC, vatId: { type: 'String', ui: { exclude: true } } },
      { rules: [ORDERED, TAXED] },
    );
    const views = [
      Booking.omit(['vatId']),
      Booking.partial(),
      Hidden.view('public'),
      compile({}, { parent: Booking.omit(['vatId']) }),
    ];
    for (const view of views.flatMap((schema) => [schema, copyOf(schema), aheadOfTime(schema)]))
      expect(faultsOf(view, record)).toEqual(['end']);
    expect(faultsOf(Booking.pick(['kind', 'vatId']), { kind: 'firm' })).toEqual(['vatId']);
    expect(
      JSON.stringify([serialize([Booking.omit(['vatId'])]), toJsonSchema(Hidden.view('public'))]),
    ).not.toMatch(/vatId|VAT/);
    expect(Hidden.view('update').is(BACKWARDS)).toBe(true);
    expect(Hidden.applyPatch({ start: BACKWARDS.start }, { end: BACKWARDS.end }).success).toBe(false);
  });

  test('serialising takes version 2, leaves nothing out, and refuses a damaged rule', () => {
    const json = serialize([Booking]);
    expect([json.version, json.leftOut, serialize([compile(SPEC)]).version]).toEqual([2, [], 1]);
    expect(serialize([copyOf(Booking)])).toEqual(json);
    expect(() => deserialize(JSON.stringify(json).replace('"compare"', '"resembles"'))).toThrow(/damaged/);
  });
});

describe('one verdict in every layer', () => {
  const Row = compile({ n: 'Integer' }, { rules: [rule({ must: { n: { ne: 3 } } })] });
  const fields = {
    a: 'Integer',
    b: { type: 'Integer', default: 1 },
    kind: { enum: ['x', 'y'] },
    day: 'Date',
    tags: ['String'],
    one: Row,
    rows: [Row],
  };
  const small = fc.integer({ min: 0, max: 3 });
  const word = fc.constantFrom('x', 'y');
  const day = fc.constantFrom('2031-01-01', '2031-01-02');
  const entry = (keys, values) =>
    fc.tuple(fc.constantFrom(...keys), values).map(([key, value]) => ({ [key]: value }));
  const test1 = (value) =>
    fc.oneof(value, fc.constantFrom(null, { ne: null }), entry(['ne', 'gt', 'gte', 'lt', 'lte'], value));
  const { where } = fc.letrec((tie) => ({
    where: fc.oneof(
      { maxDepth: 2 },
      entry(['a', 'b', 'one.n', 'rows.n'], test1(small)),
      entry(['kind', 'tags'], test1(word)),
      entry(['day'], test1(day)),
      entry(['a'], entry(['gt', 'ne'], fc.constant({ field: 'b' }))),
      entry(['rows'], entry(['some', 'every', 'none'], entry(['n'], test1(small)))),
      entry(['tags'], entry(['some', 'every', 'none'], word)),
      entry(['$not'], tie('where')),
      entry(['$or', '$and'], fc.array(tie('where'), { minLength: 2, maxLength: 2 })),
    ),
  }));
  const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
  const row = some({ n: small });
  const list = (item) => fc.array(item, { maxLength: 2 });
  const record = some({
    a: fc.option(small),
    b: fc.option(small),
    kind: word,
    day,
    tags: list(word),
    one: row,
    rows: list(row),
  });

  test('random rules on random records', () => {
    const Unruled = compile({ ...fields, one: compile({ n: 'Integer' }), rows: [compile({ n: 'Integer' })] });
    const seen = { refused: 0, exported: 0 };
    const property = fc.property(
      fc.option(where, { nil: undefined }),
      where,
      fc.array(record, { minLength: 12, maxLength: 12 }),
      (when, must, records) => {
        const schema = compile(fields, { rules: [rule({ when, must })] });
        const copy = copyOf(schema);
        const [generated, joi, exported] = [
          aheadOfTime(schema),
          toJoi(schema),
          fromJsonSchema(toJsonSchema(schema)),
        ];
        const isExact = jsonSchemaGaps(schema).length === 0;
        const lifted = treesOf(schema).map((tree) => compileCondition(tree));
        expect(treesOf(copy)).toEqual(treesOf(schema));
        for (const given of records) {
          const result = schema.safeParse(given, { jit: false });
          const { success } = result;
          expect([
            schema.safeParse(given, { jit: true }),
            copy.safeParse(given),
            generated.safeParse(given),
          ]).toEqual([result, result, result]);
          expect(lifted.every((holds) => holds(Unruled.parse(given)))).toBe(success);
          expect(joi.validate(given).error === undefined).toBe(success);
          if (success || isExact) expect(exported.is(given)).toBe(success);
          seen.refused += Number(!success);
          seen.exported += Number(!success && isExact);
        }
      },
    );
    fc.assert(property, { seed: 17, numRuns: 60 });
    expect(Math.min(seen.refused, seen.exported)).toBeGreaterThan(50);
  });

  test('JSON Schema lists the rule that it cannot say', () => {
    expect(jsonSchemaGaps(Booking).map(({ reason }) => reason)).toEqual([
      'The rule "End must not be before start.", which JSON Schema cannot say in full.',
    ]);
  });

  test('an observable model refuses a write that breaks a rule', () => {
    const { model } = new Model(Booking);
    model.kind = 'firm';
    expect(model.kind).toBeUndefined();
    Object.assign(model, { vatId: 'DE1', kind: 'firm' });
    expect(model.kind).toBe('firm');
  });

  test('Mongoose asks the core', async () => {
    const Bookings = new mongoose.Mongoose().model('Bookings', toMongooseSchema(Booking));
    await expect(new Bookings(BACKWARDS).validate()).rejects.toThrow('End must not be before start.');
  });
});

describe('mocks', () => {
  const Line = compile({ sku: 'String', quantity: 'Integer' });
  const fields = {
    ...SPEC,
    code: 'String',
    again: 'String',
    price: 'Currency',
    main: Line,
    lines: [Line],
    tags: ['String'],
  };
  const rules = [
    { must: { code: { ne: null, startsWith: 'inv-' } } },
    { must: { again: { ne: null }, $and: [{ again: { field: 'code' } }] } },
    { must: { price: { ne: null, gt: 123_456, lt: 123_457 } } },
    { must: { lines: { some: { sku: { ne: null, in: ['A7'] } }, every: { quantity: { gte: 70_000 } } } } },
    { must: { 'main.sku': { ne: null, in: ['B1', 'B2'] }, tags: { ne: null, in: ['urgent'] } } },
  ].map(rule);
  const schema = compile(fields, { rules: [ORDERED, TAXED, ...rules] });

  test.each([1, 0.5, 0])('meet rules that chance would not, with optional: %d', (optional) => {
    const records = Array.from({ length: 20 }, (_, seed) => mock(schema, { seed, optional }));
    expect(records.filter((record) => schema.is(record))).toHaveLength(20);
    expect(records.every(({ code, again }) => code === again)).toBe(true);
    if (optional === 1)
      expect(records.some(({ kind, start, end }) => kind === 'firm' && start <= end)).toBe(true);
  });

  test('change the other side of a comparison with an override', () => {
    const end = new Date('1700-01-01');
    expect(mock(Booking, { seed: 1, overrides: { end } }).start <= end).toBe(true);
  });
});
