import fc from 'fast-check';
import mongoose from 'mongoose';
import { createRegistry, DefinitionError } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { refusalOf } from '../database.test.support.js';
import { toMongooseModel, toMongooseSchema } from '../index.js';

const { compile } = createRegistry();
const offline = (schema) => toMongooseModel(schema, { connection: mongoose.createConnection() });

function recordIn(document) {
  const { _id, ...record } = document.toObject();
  return record;
}

const Address = compile({ city: { type: 'City', required: true }, floor: 'Integer' });
const Contact = compile(
  {
    name: { type: 'FullName', required: true },
    age: { type: 'Integer', validation: { min: 13 } },
    balance: { type: 'Currency', default: 12.5 },
    born: 'Date',
    phones: ['Phone'],
    home: Address,
    addresses: [Address],
    secret: 'Password',
  },
  'Contacts',
);
const Contacts = offline(Contact);

test("a document has the verdict, the paths and the value of the core's conversion", async () => {
  const cases = schemasWithRecords({ trickyNames: false });
  const property = fc.asyncProperty(cases, damages(), async ({ schema, records }, damage) => {
    const Model = offline(schema);
    for (const input of [...records, ...records.map(damage)]) {
      const { data, issues } = schema.safeParse(input, { convert: true });
      const document = new Model(input);
      const error = await document.validate().catch((reason) => reason);
      // A Map or an invalid date in an Any field passes the core, but cannot be saved.
      if (data && /cannot (?:store an in|save a key named "constructor)/.test(error?.message)) continue;
      const paths = issues && new Set(issues.map(({ path }) => path.join('.')));
      expect(error && new Set(Object.keys(error.errors))).toEqual(paths);
      if (data) expect(recordIn(document)).toEqual(data);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test('values are converted as soon as they are set', () => {
  const contact = new Contacts({ name: ' Ada ', age: '1,000', born: '1815-12-10', phones: '555' });
  contact.set('home.floor', '3');
  contact.phones.push(' 556 ');
  contact.balance = null;
  expect(recordIn(contact)).toEqual({
    name: 'Ada',
    age: 1000,
    balance: 12.5,
    born: new Date('1815-12-10'),
    phones: ['555', '556'],
    home: { floor: 3 },
    addresses: [],
  });
});

test.each([
  [{ name: 12 }, { name: 'type' }],
  [{ age: true }, { age: 'type' }],
  [{ age: '0x10' }, { age: 'type' }],
  [{ age: '5' }, { age: 'min' }],
  [{ born: '2023-02-30' }, { born: 'format' }],
  [{ born: 0 }, { born: 'type' }],
  [{ balance: 1.005 }, { balance: 'scale' }],
  [{ home: new Date() }, { home: 'type' }],
  [{ addresses: [{ city: 'Bath' }, 'Hull'] }, { 'addresses.1': 'type' }],
  [{ addresses: [{ city: 'Bath', zip: 1 }] }, { 'addresses.0.zip': 'unknown' }],
  [{ 'home.city': 'Bath', 'home.zip': 1 }, { 'home.zip': 'unknown' }],
  [{ save: 1 }, { save: 'unknown' }],
])('what Mongoose would cast or drop is refused: %o', async (input, errors) => {
  expect(await refusalOf(new Contacts({ name: 'Ada', ...input }).validate())).toEqual(errors);
});

test('a refused value counts until another is set, also in a row that has moved', async () => {
  const contact = new Contacts({ name: 'Ada', addresses: [{ city: 'Bath' }, { city: 'Hull' }] });
  contact.set('addresses.1.floor', 'top');
  contact.addresses = contact.addresses.toReversed();
  expect(await refusalOf(contact.validate())).toEqual({ 'addresses.0.floor': 'type' });
  contact.addresses[0].floor = 9;
  await expect(contact.validate()).resolves.toBeUndefined();
});

test("errors carry the core's messages and issues, and never the value", async () => {
  const error = await new Contacts({ secret: ['hunter2'] }).validate().catch((reason) => reason);
  expect(error.message).toBe(
    'Contacts validation failed: name: Name is required., secret: Secret must be text.',
  );
  expect(error.issues).toEqual(Contact.safeParse({ secret: ['hunter2'] }).issues);
  expect(JSON.stringify(error)).not.toContain('hunter2');
});

test('validateSync, Model.validate and lists of paths give the same verdict', async () => {
  const contact = new Contacts({ age: 5 });
  expect(Object.keys(contact.validateSync().errors)).toEqual(['name', 'age']);
  expect(await refusalOf(Contacts.validate({ age: 5 }))).toEqual({ name: 'required', age: 'min' });
  expect(await refusalOf(contact.validate(['age']))).toEqual({ age: 'min' });
  expect(await refusalOf(contact.validate({ pathsToSkip: 'age' }))).toEqual({ name: 'required' });
  expect(await refusalOf(contact.validate({ validateModifiedOnly: true }))).toEqual({ age: 'min' });
});

test('data that contains itself is a limit, not an overflow', async () => {
  const Tree = compile({ branches: [{ schema: 'Tree', db: { persistence: 'embed' } }] }, 'Tree');
  const tree = { branches: [] };
  tree.branches.push(tree, tree);
  expect(Object.values(await refusalOf(new (offline(Tree))(tree).validate()))).toEqual(['limit']);
});

describe('fields that depend on others', () => {
  const Line = compile({ count: 'Integer', sum: { type: 'Integer', calculate: ({ count }) => count * 2 } });
  const Orders = offline(
    compile(
      {
        lines: [Line],
        total: { type: 'Integer', calculate: ({ lines }) => lines.reduce((all, { sum }) => all + sum, 0) },
        isCompany: 'Boolean',
        country: { type: 'String', default: 'DE', when: { field: 'isCompany', is: true } },
        pin: 'Password',
        pinAgain: { type: 'Password', confirms: 'pin' },
      },
      { name: 'Orders', rules: [({ total }) => total < 100 || 'Too much.'] },
    ),
  );

  test('are calculated, filled, dropped and left out by validation', async () => {
    const order = new Orders({ lines: [{ count: 2, sum: 9 }], isCompany: true, pin: 'a', pinAgain: 'a' });
    await order.validate();
    const expected = { lines: [{ count: 2, sum: 4 }], total: 4, pin: 'a' };
    expect(recordIn(order)).toEqual({ ...expected, isCompany: true, country: 'DE' });
    order.isCompany = false;
    await order.validate();
    expect(recordIn(order)).toEqual({ ...expected, isCompany: false });
  });

  test('are refused by rules and confirmations', async () => {
    expect(await refusalOf(new Orders({ lines: [{ count: 50 }] }).validate())).toEqual({ _record: 'rule' });
    const order = new Orders({ pin: 'a' });
    order.pinAgain = 'b';
    expect(await refusalOf(order.validate())).toEqual({ pinAgain: 'rule' });
  });
});

test.each([
  ['strip', { row: {} }],
  ['keep', { extra: 1, row: { extra: 2 } }],
])('unknown: %s applies at every depth', async (unknown, expected) => {
  const Model = offline(compile({ row: compile({ a: 'String' }) }, { name: 'Loose', unknown }));
  const document = new Model({ extra: 1, row: { extra: 2 } });
  await document.validate();
  expect(recordIn(document)).toEqual(expected);
});

test('results share no part of a default', () => {
  const Model = offline(compile({ settings: { type: 'Object', default: { tags: [] } } }, 'Defaults'));
  new Model().settings.tags.push('a');
  expect(new Model().settings).toEqual({ tags: [] });
});

test.each(['constructor', 'prototype', '__proto__'])(
  'the key %s is refused, as Mongoose would drop it',
  async (key) => {
    const Model = offline(compile({ words: { map: 'Integer' } }, { name: 'Words', unknown: 'keep' }));
    expect(await refusalOf(new Model({ words: { [key]: 0 } }).validate())).toEqual({
      [`words.${key}`]: 'rule',
    });
  },
);

test.each(['save', 'errors', 'constructor', 'toString', 'schema', '_id'])(
  '%s cannot name a field',
  (name) => {
    const nested = compile({ row: compile({ [name]: 'String' }) });
    expect(() => toMongooseSchema(nested)).toThrow(DefinitionError);
    expect(() => toMongooseSchema(compile({ [name]: 'String' }, 'Odd'))).toThrow(
      `Odd.${name}: a Mongoose document`,
    );
  },
);

test('a schema keeps its verdict inside one that was written by hand', async () => {
  const schema = new mongoose.Schema({
    home: toMongooseSchema(Address),
    others: [toMongooseSchema(Address)],
  });
  const Model = mongoose.createConnection().model('Plain', schema);
  const document = new Model({ home: { floor: 1 }, others: [{ city: 'Bath', floor: 1.5 }] });
  expect(await refusalOf(document.validate())).toEqual({ 'home.city': 'required', 'others.0.floor': 'type' });
});
