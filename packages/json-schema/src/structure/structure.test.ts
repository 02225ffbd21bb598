import { compile, getSchema, Schema, Types, ValueSchema } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, isStructural } from '../index.js';

const text = { type: 'string' };
const record = (properties, more) => ({ type: 'object', properties, ...more });
const fieldOf = (json, more, options) =>
  fromJsonSchema(record({ value: json }, more), options).getField('value');

describe('fields', () => {
  test.for([
    [
      { type: 'string', minLength: 2, pattern: '^a' },
      { type: Types.String, validation: { min: 2, pattern: /^a/u } },
    ],
    [
      { type: ['integer', 'null'], exclusiveMinimum: 0 },
      { type: Types.Integer, nullable: true, validation: { min: 1 } },
    ],
    [{ anyOf: [{ type: 'null' }, { type: 'boolean' }] }, { type: Types.Boolean, nullable: true }],
    [
      { type: 'number', multipleOf: 0.01 },
      { type: Types.Decimal, validation: { scale: 2 } },
    ],
    [
      { type: 'string', format: 'email', title: 'Mail', description: 'Yours.' },
      { type: Types.Email, label: 'Mail', description: 'Yours.' },
    ],
    [{ format: 'uri' }, { type: Types.Url }],
    [
      { type: 'string', format: 'date', readOnly: true },
      { type: Types.Date, readOnly: true },
    ],
    [{ type: 'string', format: 'password' }, { type: Types.Password }],
    [
      { type: 'string', format: 'ipv4' },
      { type: Types.String, examples: ['192.0.2.1', '198.51.100.7'] },
    ],
    [
      { type: 'string', enum: ['a', 1], default: 'a' },
      { enumValues: [{ value: 'a' }], default: 'a' },
    ],
    [
      { oneOf: [{ const: 1, title: 'One' }, { const: 2 }] },
      { enumValues: [{ label: 'One' }, { label: '2' }] },
    ],
    [
      { type: 'array', items: text, minItems: 1 },
      { kind: 'list', item: { type: Types.String }, validation: { minItems: 1 } },
    ],
    [
      { type: 'array', items: [text, { type: 'number' }] },
      { kind: 'tuple', members: [{}, { type: Types.Number }] },
    ],
    [
      { type: 'object', additionalProperties: text },
      { kind: 'map', item: { type: Types.String } },
    ],
    [{ type: ['string', 'array'] }, { kind: 'union', members: [{ kind: 'scalar' }, { kind: 'list' }] }],
    [{ type: 'object' }, { type: Types.Object }],
    [true, { type: Types.Any, nullable: true }],
  ])('%j', ([json, expected]) => expect(fieldOf(json)).toMatchObject(expected));

  test('allOf and $ref merge into one record, and a shared definition is one schema', () => {
    const place = { title: 'Place', ...record({ city: text }, { required: ['city'] }) };
    const $ref = '#/definitions/place';
    const schema = fromJsonSchema(
      record(
        {
          from: { $ref },
          to: { $ref },
          hotel: { allOf: [{ $ref }, record({ stars: { type: 'integer' } })] },
        },
        { definitions: { place } },
      ),
    );
    const [from, to, hotel] = schema.fields;
    expect([from.label, to.label, from.schema.label, from.isReference]).toEqual([
      'From',
      'To',
      'Place',
      false,
    ]);
    expect(to.schema).toBe(from.schema);
    expect(hotel.schema.fields).toMatchObject([
      { name: 'stars', isRequired: false },
      { name: 'city', isRequired: true },
    ]);
  });

  test('pattern and additional properties describe the other keys', () => {
    const { schema } = fieldOf(
      record({ a: text }, { patternProperties: { '^x-': text }, additionalProperties: false }),
    );
    expect(schema).toMatchObject({
      unknown: 'reject',
      patternFields: [{ pattern: /^x-/u, field: { type: Types.String } }],
    });
  });

  test('cycles close', () => {
    const schema = fromJsonSchema(
      record(
        { next: { $ref: '#' }, nest: { type: 'array', items: { $ref: '#/properties/nest' } } },
        { title: 'Chain' },
      ),
    );
    expect(schema.getField('next')).toMatchObject({ isReference: false });
    expect(schema.getField('next').schema).toBe(schema);
    const inner = schema.getField('nest').item.members[0].item;
    expect(inner.members[0].item.members).toBe(inner.members);
  });

  test('tagged branches of the root become conditional fields', () => {
    const kind = (tag, name) => record({ kind: { const: tag }, [name]: text }, { required: ['kind', name] });
    expect(fromJsonSchema({ oneOf: [kind('cat', 'coat'), kind('dog', 'breed')] }).fields).toMatchObject([
      { name: 'kind', isRequired: true, enumValues: [{ value: 'cat' }, { value: 'dog' }] },
      { name: 'coat', isRequired: true, when: { field: 'kind', is: 'cat' } },
      { name: 'breed', when: { field: 'kind', is: 'dog' } },
    ]);
  });

  test('what no value can meet, or no field can hold, still imports', () => {
    expect(fieldOf({ type: 'string', minLength: 3, maxLength: 1 }).type).toBe(Types.String);
    expect(fieldOf({ type: 'integer', default: 2 ** 64 }).default).toBeUndefined();
    expect(fieldOf({ type: 'integer', default: 'many' }).default).toBeUndefined();
    expect(fieldOf(false)).toBeUndefined();
  });

  test('isStructural tells where no keyword spans the parts', () => {
    expect(isStructural(fromJsonSchema(record({ a: { not: text } }, { required: ['a'] })).root)).toBe(true);
    expect(isStructural(fromJsonSchema(record({ a: text }, { dependencies: { a: ['b'] } })).root)).toBe(
      false,
    );
    expect(isStructural(fieldOf({ type: 'array', contains: text }))).toBe(false);
  });
});

describe('roots', () => {
  test('an object gives a Schema, and anything else a ValueSchema', () => {
    for (const json of [{ type: 'object' }, { required: ['a'] }, { anyOf: [text, record({ a: text })] }])
      expect(fromJsonSchema(json)).toBeInstanceOf(Schema);
    for (const json of [true, false, text, { items: text }, { enum: [{}] }])
      expect(fromJsonSchema(json)).toBeInstanceOf(ValueSchema);
  });

  test('no schema takes undefined', () => {
    for (const json of [true, { properties: { a: text } }])
      expect(fromJsonSchema(json).safeParse(undefined).issues).toMatchObject([{ code: 'required' }]);
  });

  test('the name comes from the option, the title or the id, and replaces no schema', () => {
    const own = compile({}, 'OrderLine');
    const nameOf = (more, options) => fromJsonSchema(record({}, more), options).collectionName;
    expect(nameOf({ title: 'Order line' }, { name: 'Lines' })).toBe('Lines');
    expect(nameOf({ title: 'Order line' })).toBe('OrderLine');
    expect(nameOf({ $id: 'https://example.com/order-line.schema.json' })).toBe('OrderLine');
    expect(nameOf({})).toBeUndefined();
    expect(getSchema('OrderLine')).toBe(own);
  });

  test('only the keys that a store adds are excused from additionalProperties', () => {
    const schema = fromJsonSchema(record({}, { title: 'Closed', additionalProperties: false }));
    const stored = { id: 'a'.repeat(24), _version: 3 };
    expect(schema.parse(stored)).toEqual(stored);
    expect(
      [stored, { id: 1 }, { _version: 1 }, { ...stored, more: 1 }].map((value) => schema.is(value)),
    ).toEqual([true, false, false, false]);
  });
});

describe('results', () => {
  test('defaults are filled in at every depth, each as a fresh copy', () => {
    const schema = fromJsonSchema(
      record({ options: { ...record({ tags: { default: [] }, size: { default: 1 } }), default: {} } }),
    );
    const input = {};
    schema.parse(input).options.tags.push('changed');
    expect(schema.parse(input)).toEqual({ options: { tags: [], size: 1 } });
    expect(input).toEqual({});
  });

  test('a default changes no verdict', () => {
    const required = fromJsonSchema(record({ a: { default: 1 } }, { required: ['a'] }));
    expect([required.is({}), required.parse({}, { convert: true })]).toEqual([false, { a: 1 }]);
    expect(fromJsonSchema(record({ a: { default: 1 } }, { maxProperties: 1 })).parse({ b: 1 })).toEqual({
      b: 1,
    });
    expect(fromJsonSchema(record({ child: { $ref: '#', default: {} } })).parse({})).toEqual({});
  });

  test('dates become Dates, which parse again, unless dates is false', () => {
    const json = record({
      day: { type: 'string', format: 'date' },
      at: { anyOf: [{ type: 'integer' }, { type: 'string', format: 'date-time' }] },
    });
    const input = { day: '2024-02-29', at: '2025-01-15T09:30:00.000Z' };
    const schema = fromJsonSchema(json);
    const data = schema.parse(input);
    expect(data).toEqual({ day: new Date(input.day), at: new Date(input.at) });
    expect([schema.parse(data), schema.toJSONValue(data)]).toEqual([data, input]);
    expect(schema.is({ day: data.at })).toBe(false);
    expect(fromJsonSchema(json, { dates: false }).parse(input)).toEqual(input);
  });

  test('convert reads what people type', () => {
    const schema = fromJsonSchema(
      record({
        price: { type: 'number', exclusiveMinimum: 0 },
        day: { type: 'string', format: 'date' },
        link: { type: 'string', format: 'uri' },
        sizes: { type: 'array', items: { type: 'integer' } },
        limit: { oneOf: [{ type: 'boolean' }, { type: 'integer', minimum: 2 }] },
        note: text,
      }),
    );
    const typed = {
      price: '1.234,5',
      day: '17.05.1990',
      link: ' urn:a:b ',
      sizes: '3',
      limit: '12',
      note: ' ',
    };
    expect(schema.safeParse({ day: '03/04/1990' }, { convert: true }).issues).toMatchObject([
      { code: 'ambiguous' },
    ]);
    expect(schema.parse(typed, { convert: true, locale: 'de' })).toEqual({
      price: 1234.5,
      day: new Date('1990-05-17'),
      link: 'urn:a:b',
      sizes: [3],
      limit: 12,
    });
  });

  test('a fault deep inside nested unions is found without trying every path to it', () => {
    const link = (name) => record({ next: { $ref: '#' }, size: { type: 'integer' } }, { required: [name] });
    const schema = fromJsonSchema({ type: 'array', items: { oneOf: [link('next'), link('other')] } });
    const value = Array.from({ length: 40 }).reduce((next) => [{ next }], [{ size: 'x' }]);
    expect(schema.safeParse(value, { convert: true }).success).toBe(false);
  });

  test('convert makes a list only of a lone value that would be refused', () => {
    const converted = (a, value) => fromJsonSchema(record({ a })).safeParse({ a: value }, { convert: true });
    const itself = { $ref: '#/properties/a' };
    expect(converted({ items: text }, { b: 1 }).data).toEqual({ a: { b: 1 } });
    expect(converted({ items: itself }, [1]).data).toEqual({ a: [1] });
    expect(converted({ type: 'array', items: itself }, 1).issues).toMatchObject([{ code: 'type' }]);
    expect(converted({ type: 'array', items: record({ b: itself }) }, { b: {} }).data).toEqual({
      a: [{ b: [{}] }],
    });
  });

  test('unknown: strip drops the undeclared keys', () => {
    const schema = fromJsonSchema(record({ a: record({ b: text }) }, { additionalProperties: false }));
    expect(schema.parse({ a: { b: '', c: 1 }, d: 1 }, { unknown: 'strip' })).toEqual({ a: { b: '' } });
  });

  test('views keep the verdict, and a patch may clear any optional field', () => {
    const schema = fromJsonSchema(
      record({ link: { type: 'string', format: 'uri' }, a: text }, { dependencies: { a: ['link'] } }),
    );
    expect(schema.view('create').is({ a: '' })).toBe(false);
    expect(schema.view('update').parse({ link: null })).toEqual({ link: null });
    expect(schema.applyPatch({ link: 'urn:a:b', a: '' }, { link: null }).issues).toMatchObject([
      { path: ['link'], code: 'required' },
    ]);
  });
});
