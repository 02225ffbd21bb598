import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { createRegistry } from 'omnischema';
import { mockDataset, mockMany } from 'omnischema/faker';
import { toJoi } from 'omnischema/joi';
import { jsonSchemaGaps, toJsonSchema } from 'omnischema/json-schema';
import { toMongooseModel } from 'omnischema/mongoose';
import { Model } from 'omnischema/reactive';
import { describe, expect, test } from 'vitest';

const { compile } = createRegistry();
const sorted = (tags) => [...new Set(tags)].sort((a, b) => a.localeCompare(b));
const Range = compile({ from: 'Integer', to: 'Integer' });
const inOrder = ({ from, to }) => ({ from: Math.min(from, to), to: Math.max(from, to) });

/** A field, an input that it changes, the result, and an input that it refuses. */
const CASES = {
  trim: [{ type: 'Text', trim: true, validation: { min: 2, max: 2 } }, ' ab\n', 'ab', 'abc'],
  lowercase: [
    { type: 'String', lowercase: true, validation: { pattern: /^[a-zé]+$/ } },
    'CAFÉ',
    'café',
    'a1',
  ],
  uppercase: [{ enum: ['A', 'B'], uppercase: true }, 'a', 'A', 'C'],
  email: [{ type: 'Email', trim: true, lowercase: true }, ' Ada@Example.com', 'ada@example.com', 'ada'],
  number: [{ type: 'Integer', transform: Math.round, validation: { max: 5 } }, 5.4, 5, 6],
  list: [
    { type: ['String'], transform: sorted, validation: { maxItems: 2 } },
    ['b', 'a', 'b'],
    ['a', 'b'],
    ['a', 'b', 'c'],
  ],
  items: [[{ type: 'String', uppercase: true }], ['a'], ['A'], [{}]],
  record: [{ type: Range, transform: inOrder }, { from: 2, to: 1 }, { from: 1, to: 2 }, { from: 'a' }],
  rows: [[{ type: Range, transform: inOrder }], [{ from: 2, to: 1 }], [{ from: 1, to: 2 }], [{ from: 'a' }]],
  message: [{ type: 'Integer', validation: { min: 3, message: { min: 'Three or more.' } } }, 3, 3, 2],
};

/** Each gives the parsed value of `value`, or the first message. */
const LAYERS = {
  Joi(schema, value) {
    const { value: record, error } = toJoi(schema).validate({ value });
    return error ? { message: `${error.details[0].message}.` } : record;
  },
  'an observable model'(schema, value) {
    const model = new Model(schema);
    model.model.value = value;
    return model.errors.length > 0 ? { message: model.errors[0].message } : model.toJSON();
  },
  async 'a Mongoose document'(schema, value) {
    const document = new (toMongooseModel(schema))({ value });
    const error = await document.validate().catch((reason) => reason);
    return error ? { message: error.issues[0].message } : { value: document.toObject().value };
  },
};

describe.each(Object.entries(CASES))('%s', (name, [field, input, value, bad]) => {
  const schema = compile({ value: field }, `Options_${name}`);

  test.each(Object.entries(LAYERS))('holds in %s', async (_, run) => {
    expect(await run(schema, input)).toEqual({ value });
    expect(await run(schema, bad)).toEqual({ message: schema.safeParse({ value: bad }).issues[0].message });
  });

  test('JSON Schema takes the input and the result, and refuses the rest or lists a gap', () => {
    const accepts = (io, given) =>
      addFormats(new Ajv2020()).validate(toJsonSchema(schema, { io }), { value: given });
    expect([accepts('input', input), accepts('output', value), accepts('output', bad)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(accepts('input', bad)).toBe(['number', 'list'].includes(name));
    expect(jsonSchemaGaps(schema).length > 0).toBe(name !== 'message');
  });

  test('mocks are as parsing leaves them', () => {
    for (const record of mockMany(schema, 20, { seed: 1 })) expect(schema.parse(record)).toEqual(record);
  });
});

test('a write inside a transformed value of a model is transformed with the rest', () => {
  const model = new Model(compile({ tags: CASES.list[0], range: CASES.record[0] }));
  model.model = { tags: ['b'], range: { from: 1, to: 2 } };
  model.model.tags.push('a', 'b');
  model.model.range.from = 3;
  expect(model.toJSON()).toEqual({ tags: ['a', 'b'], range: { from: 2, to: 3 } });
});

test('mocks are unique, and point at each other, as they are after a change of case', () => {
  const Tag = compile(
    {
      id: { type: 'String', lowercase: true },
      parent: { schema: 'Tag' },
      marks: {
        type: [{ type: 'Integer', transform: (n) => n % 3 }],
        validation: { uniqueItems: true, minItems: 3 },
      },
      team: { enum: ['a', 'b', 'c', 'd'], required: true },
      seat: { enum: [1, 2, 3], db: { unique: { per: 'team' } } },
    },
    'Tag',
  );
  const { Tag: tags } = mockDataset([[Tag, 6]], { seed: 1 });
  for (const { parent } of tags) expect(tags.map(({ id }) => id)).toContain(parent);
  expect(new Set(tags.map(({ team, seat }) => team + seat)).size).toBe(6);
});

describe('amounts whose currency is a field', () => {
  const amount = { type: 'Currency', currency: { field: 'currency' }, required: true };
  const Invoice = compile({
    fee: amount,
    lines: [compile({ price: amount })],
    currency: 'CurrencyCode',
    country: 'Country',
  });
  const invoice = (currency, price) => ({ fee: 1, lines: [{ price }], currency, country: 'KW' });

  test.each([
    ['KWD', 1.005, true],
    ['KWD', 1.0005, false],
    ['HUF', 1234.5, true],
    ['JPY', 1.5, false],
    ['EUR', '$5.00', false],
    ['XYZ', 1, false],
  ])('%s %s is %s in Joi and in a model, whichever is written last', (currency, price, isValid) => {
    expect(toJoi(Invoice).validate(invoice(currency, price)).error === undefined).toBe(isValid);
    const model = new Model(Invoice, { convert: true });
    model.model = invoice('KWD', 1);
    model.model.currency = currency;
    if (model.errors.length === 0) model.model.lines[0].price = price;
    expect(model.errors.length === 0).toBe(isValid);
    if (typeof price === 'string') return;
    model.model = invoice('CLF', price);
    model.model.currency = currency;
    expect(model.errors.length === 0).toBe(isValid);
  });

  test('mocks have the decimals of their own currency', () => {
    const invoices = mockMany(Invoice, 100, { seed: 1 });
    const decimalsIn = (code) =>
      Math.max(
        ...invoices
          .filter(({ currency }) => currency === code)
          .flatMap(({ lines }) => lines.map(({ price }) => String(price).split('.')[1]?.length ?? 0)),
      );
    expect(['JPY', 'EUR', 'KWD'].map(decimalsIn)).toEqual([0, 2, 3]);
    expect(new Set(invoices.map(({ country }) => country)).size).toBeGreaterThan(3);
  });

  test('JSON Schema checks the outline of the codes, and lists the rest', () => {
    const accepts = new Ajv2020().compile(toJsonSchema(Invoice));
    expect([invoice('KWD', 1.005), invoice('kwd', 1)].map((record) => accepts(record))).toEqual([
      true,
      false,
    ]);
    expect(new Set(jsonSchemaGaps(Invoice).map(({ path }) => path.join('.')))).toEqual(
      new Set(['fee', 'lines.*.price', 'currency', 'country']),
    );
  });
});

test('a JSON codec is what JSON Schema describes, and what Joi and mocks read', () => {
  class Ratio {
    constructor(value) {
      this.value = value;
    }
  }
  const { defineObjectType, compile: compileOwn } = createRegistry();
  const json = {
    type: 'Number',
    encode: ({ value }) => value,
    decode: (value) => (typeof value === 'number' ? new Ratio(value) : undefined),
  };
  const Mix = compileOwn({
    share: { type: defineObjectType('Ratio', 'Ratio', { codecs: { json } }), required: true },
  });
  expect(toJsonSchema(Mix).properties.share.type).toBe('number');
  expect(toJoi(Mix).validate({ share: 0.5 }).value.share).toEqual(new Ratio(0.5));
  expect(mockMany(Mix, 1)[0].share).toBeInstanceOf(Ratio);
});
