import { readFileSync } from 'node:fs';
import { createRegistry, DefinitionError, deserialize, getSchema, serialize } from 'omnischema';
import { expect, test } from 'vitest';
import { faults } from '../../../../test/support/verdicts.js';

function shop() {
  const { compile, compileValue, defineDataType, defineEnumerationType } = createRegistry();
  defineDataType('WorkEmail', { validation: { pattern: /\.com$/i } }, 'Email');
  defineEnumerationType('Tier', 'Gold:G|Basic:B');
  const Tree = compileValue({ anyOf: () => ['Integer', { type: [Tree] }] });
  const Person = compile({ born: { type: 'Date', validation: { min: '1900-01-01' } } }, 'Person');
  const Customer = compile(
    {
      email: { type: 'WorkEmail', required: true, db: { unique: true } },
      tier: { type: 'Tier', default: 'B' },
      ownerId: { type: 'Integer', ui: { exclude: true } },
      orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }],
    },
    { name: 'Customer', parent: Person, db: { indexes: [{ fields: ['tier', 'born'] }], timestamps: true } },
  );
  const Order = compile(
    {
      customer: { schema: 'Customer' },
      code: { type: 'String', default: () => 'x', validation: { rules: [() => true] } },
      total: { type: 'Currency', currency: 'JPY', calculate: () => 1 },
      meta: { type: 'Object', default: { $: 'date', at: new Date(0) } },
      tree: Tree,
      pair: { tuple: ['Time', { map: 'Boolean' }] },
    },
    { name: 'Order', rules: [() => true] },
  );
  return [Customer, Order];
}

function expectShop({ Customer, Order }) {
  expect(Customer.parentSchema.getFieldList()).toEqual(['born']);
  expect(Customer.getFieldList()).toEqual([
    'born',
    'email',
    'tier',
    'ownerId',
    'orders',
    'createdAt',
    'updatedAt',
  ]);
  expect(Customer.db.indexes).toEqual([{ fields: ['tier', 'born'] }]);
  expect(Customer.getField('email').type.isA('Email')).toBe(true);
  expect(Order.getField('customer').schema).toBe(Customer);
  expect(faults(Customer.safeParse({ email: 'a@b.org', born: '1800-01-01', tier: 'X' }))).toEqual([
    'born min',
    'email pattern',
    'tier enum',
  ]);
  expect(
    Order.parse({ customer: { email: 'a@b.COM' }, tree: [[1]], total: 5, pair: ['00:00', { a: true }] }),
  ).toEqual({
    customer: { email: 'a@b.COM', tier: 'B' },
    total: 5,
    meta: { $: 'date', at: new Date(0) },
    tree: [[1]],
    pair: [new Date(0), { a: true }],
  });
}

test('schemas travel as JSON, with cycles, inheritance and custom types', () => {
  const schemas = deserialize(JSON.stringify(serialize(shop())));
  expectShop(schemas);
  expect([...schemas].map(({ collectionName }) => collectionName)).toEqual(['Customer', 'Order', 'Person']);
  expect(getSchema('Customer')).toBeUndefined();
});

test('format version 1 opens', () => {
  expectShop(deserialize(readFileSync(new URL('../../fixtures/schemas-v1.json', import.meta.url), 'utf8')));
});

test('an embedded family travels with all its kinds', () => {
  const { compile } = createRegistry();
  const Animal = compile({}, { name: 'Animal', db: { inheritance: 'single' } });
  compile({ breed: 'String' }, 'Dog', Animal);
  const { Owner } = deserialize(
    serialize(compile({ pet: { type: Animal, db: { persistence: 'embed' } } }, 'Owner')),
  );
  expect(Owner.is({ pet: { _type: 'Dog', breed: 'Pug' } })).toBe(true);
});

test('functions are listed as left out', () => {
  expect(serialize(shop()).leftOut.toSorted()).toEqual([
    'Order.code.default',
    'Order.code.validation.rules',
    'Order.rules',
    'Order.total.calculate',
  ]);
});

test('a view travels without what it hides', () => {
  const json = serialize(shop()[0].view('public'));
  expect(deserialize(json).Customer.parse({ email: 'a@b.com', ownerId: 1 })).toEqual({
    email: 'a@b.com',
    tier: 'B',
  });
  expect(json.schemas[0].fields.map(([name]) => name)).not.toContain('ownerId');
});

test.each([
  ['{', /damaged/],
  [{}, /not what serialize\(\) returns/],
  [{ format: 'omnischema', version: 3 }, /format version 3, not 1 or 2/],
  [{ format: 'omnischema', version: 1 }, /damaged/],
  [
    { format: 'omnischema', version: 1, types: [], schemas: [{ parent: 0, fields: [], options: {} }] },
    /its own ancestor/,
  ],
  [
    {
      format: 'omnischema',
      version: 1,
      types: [],
      schemas: [{ fields: [['a', { schema: 9 }]], options: {} }],
    },
    /position 9/,
  ],
])('%j is refused', (json, message) => {
  expect(() => deserialize(json)).toThrow(DefinitionError);
  expect(() => deserialize(json)).toThrow(message);
});

test('a type of the user’s own named Country is not the built-in one, after serialising too', () => {
  const { compile, defineEnumerationType } = createRegistry();
  defineEnumerationType('Country', ['Germany']);
  const Place = compile({ country: 'Country' }, 'Place');
  for (const schema of [Place, deserialize(serialize(Place)).Place])
    expect([schema.is({ country: 'Germany' }), schema.is({ country: 'DE' })]).toEqual([true, false]);
});
