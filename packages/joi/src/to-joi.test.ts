import fc from 'fast-check';
import Joi from 'joi';
import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../test/support/random-schemas.js';
import { defineJoiType, toJoi } from './index.js';

const { compile, compileValue, defineStringType, defineDataType } = createRegistry();
const Address = compile({ zip: { type: 'PostalCode', required: true } });
const Contact = compile(
  {
    name: { type: 'FullName', required: true, description: 'As on the passport', validation: { max: 20 } },
    email: 'Email',
    age: { type: 'Integer', validation: { min: 13, max: 110 } },
    sex: 'Sex',
    balance: { type: 'Currency', default: 1.5 },
    addresses: [Address],
    friend: { schema: 'Contact' },
  },
  'Contact',
);
const faultsOf = (schema, input, options?) =>
  schema
    .validate(input, { abortEarly: false, ...options })
    .error?.details.map(({ path, type }) => `${path.join('.')} ${type}`);

describe('the verdict', () => {
  test.each([true, false])(
    'is that of the core for random schemas and damaged records, with convert: %s',
    (convert) => {
      const verdicts = new Set();
      fc.assert(
        fc.property(schemasWithRecords(), damages(), ({ schema, records }, damage) => {
          const joi = toJoi(schema);
          expect(joi.describe().type).toBe('object');
          for (const input of [...records, ...records.map(damage), schema.toJSONValue(records[0])]) {
            const { data, issues } = schema.safeParse(input, { convert });
            const { value, error } = joi.validate(input, { convert, abortEarly: false });
            expect(error?.details.map(({ path }) => path)).toEqual(issues?.map(({ path }) => path));
            if (!issues) expect(value).toEqual(data);
            verdicts.add(!issues);
          }
        }),
        { seed: 2, numRuns: 80 },
      );
      expect(verdicts.size).toBe(2);
    },
  );

  test.each([undefined, null, '{"name":"Ada"}', [], 7])('refuses %j as a whole record', async (input) => {
    expect(toJoi(Contact).validate(input).error).toBeInstanceOf(Joi.ValidationError);
    await expect(toJoi(Contact).validateAsync(input)).rejects.toBeInstanceOf(Joi.ValidationError);
  });

  test('covers conditions, calculations, confirmations and rules', () => {
    const Order = compile(
      {
        isCompany: 'Boolean',
        vatId: { type: 'String', required: true, when: { field: 'isCompany', is: true } },
        price: 'Currency',
        double: { type: 'Currency', calculate: ({ price }) => price * 2 },
        again: { type: 'Currency', confirms: 'price' },
      },
      { rules: [({ price }) => price < 100 || { path: 'price', message: 'Too dear.' }] },
    );
    const joi = toJoi(Order);
    expect(joi.validate({ vatId: 'x', price: '2', again: '2' })).toEqual({ value: { price: 2, double: 4 } });
    expect(faultsOf(joi, { isCompany: 'yes', price: 1 })).toEqual(['vatId any.required']);
    expect(joi.validate({ price: 100 }).error.message).toBe('Too dear');
  });

  test('follows the options of the schema and of Joi', () => {
    expect(
      toJoi(Contact.with({ locale: 'de' })).validate({ name: 'A', balance: '1.234,50' }).value.balance,
    ).toBe(1234.5);
    const input = { name: 'A', extra: 1 };
    expect(faultsOf(toJoi(Contact), input)).toEqual(['extra object.unknown']);
    expect(toJoi(Contact).validate(input, { stripUnknown: true }).value).not.toHaveProperty('extra');
    expect(toJoi(Contact).validate(input, { allowUnknown: true })).toEqual({
      value: expect.objectContaining(input),
    });
    expect(faultsOf(toJoi(Contact).unknown(), input)).toBeUndefined();
    expect(toJoi(Contact).validate({ age: 1 }).error.details).toHaveLength(1);
  });

  test('ends for schemas, unions and data that contain themselves', () => {
    const Tree = compile(
      {
        children: [{ schema: 'Tree', db: { persistence: 'embed' } }],
        next: { schema: 'Tree', db: { persistence: 'embed' } },
      },
      'Tree',
    );
    const Nested = compileValue({ anyOf: () => ['Integer', [Nested]] });
    const loop = { children: [] };
    loop.children.push(loop);
    expect(toJoi(Tree).validate(loop).error.details[0].context.code).toBe('limit');
    expect(faultsOf(toJoi(Tree), { next: { children: [{ x: 1 }] } })).toEqual([
      'next.children.0.x object.unknown',
    ]);
    expect(toJoi(Tree).describe().keys.children.items[0].metas).toEqual([{ schema: 'Tree' }]);
    expect(toJoi(Nested).validate([1, [[2]]])).toEqual({ value: [1, [[2]]] });
    expect(toJoi(Nested).describe().matches).toHaveLength(2);
  });
});

describe('errors', () => {
  test("have Joi's codes, the core's words, and not the value", () => {
    const { details } = toJoi(Contact).validate(
      { email: 'secret', age: 5, sex: 'x' },
      { abortEarly: false },
    ).error;
    expect(details.map(({ type }) => type)).toEqual([
      'any.required',
      'string.email',
      'number.min',
      'any.only',
    ]);
    expect(details[2]).toMatchObject({
      message: 'Age must be at least 13',
      context: { limit: 13, key: 'age' },
    });
    expect(JSON.stringify(details)).not.toContain('secret');
    expect(toJoi(Contact).validate({ name: 'A', extra: 1 }).error.message).toBe(
      'Contact has no such field: "extra"',
    );
  });

  test('take the messages given to Joi, and never read a label as a template', () => {
    const messages = { 'any.required': '{#label} fehlt' };
    expect(toJoi(Contact).messages(messages).validate({}).error.message).toBe('"name" fehlt');
    const Odd = compile({ a: { type: 'String', required: true, label: '{1 + 1} <b>' } });
    expect(toJoi(Odd).validate({}).error.message).toBe('{1 + 1} <b> is required');
  });
});

test('describe() shows types, limits, options, labels and nesting', () => {
  expect(toJoi(Contact).describe().keys).toMatchObject({
    name: {
      type: 'string',
      flags: { presence: 'required', label: 'Name', description: 'As on the passport' },
      rules: [{ name: 'max', args: { limit: 20 } }],
    },
    email: { type: 'string', rules: [{ name: 'email' }], metas: [{ dataType: 'Email' }] },
    age: {
      type: 'number',
      rules: [
        { name: 'integer' },
        { name: 'min', args: { limit: 13 } },
        { name: 'max', args: { limit: 110 } },
      ],
    },
    sex: { flags: { only: true }, allow: ['M', 'F'] },
    balance: { flags: { default: 1.5 }, rules: [{ name: 'precision', args: { limit: 2 } }] },
    addresses: {
      type: 'array',
      items: [{ type: 'object', keys: { zip: { flags: { presence: 'required' } } } }],
    },
    friend: { type: 'alternatives', metas: [{ schema: 'Contact' }] },
  });
});

test('Joi can build a likeness from the description', () => {
  const likeness = Joi.build(toJoi(Contact).describe());
  expect(faultsOf(likeness, { name: 'Ada', age: 5, addresses: [{}] })).toEqual([
    'age number.min',
    'addresses.0.zip any.required',
  ]);
});

describe('defineJoiType', () => {
  const Host = defineStringType('Host');
  const Server = compile({
    main: defineDataType('MainHost', {}, Host),
    rows: [compile({ host: { anyOf: ['Integer', Host] } })],
  });

  test('applies to derived types at any depth, and shows in describe()', () => {
    const input = { main: 'no host', rows: [{ host: 1 }, { host: 'nor this' }] };
    expect(faultsOf(toJoi(Server), input)).toBeUndefined();
    defineJoiType(Host, (joi) => joi.string().hostname().lowercase());
    expect(faultsOf(toJoi(Server), input)).toEqual(['main string.hostname', 'rows.1.host string.hostname']);
    expect(toJoi(Server).validate({ main: ' Example.COM ' }).value.main).toBe('example.com');
    expect(toJoi(Server).describe().keys.main.rules[0]).toEqual({ name: 'hostname' });
  });

  test('refuses what is not a rule, and toJoi what is not a schema', () => {
    expect(() => defineJoiType(Host, Joi.string())).toThrow('A Joi rule is a function');
    expect(() => toJoi({ name: 'String' })).toThrow('toJoi needs a schema');
  });
});
