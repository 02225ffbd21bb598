import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { mockDataset } from './index.js';

const { compile } = createRegistry();
const Customer = compile(
  {
    email: { type: 'Email', db: { unique: true } },
    latest: { schema: 'Transaction' },
    transactions: [{ schema: 'Transaction', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);
const Transaction = compile(
  {
    customer: { type: Customer, required: true },
    shares: [compile({ payer: Customer })],
    amount: 'Currency',
  },
  'Transaction',
);
const idsOf = (records) => records.map(({ id }) => id);

test('each record has an id, and each reference points at one, in cycles and inside rows too', () => {
  const entries = [
    [Transaction, 50, { overrides: { amount: (index) => index } }],
    [Customer, 5],
  ];
  const dataset = mockDataset(entries, { seed: 1 });
  expect(new Set(idsOf(Object.values(dataset).flat())).size).toBe(55);
  for (const [index, { customer, shares, amount }] of dataset.Transaction.entries()) {
    expect(idsOf(dataset.Customer)).toEqual(
      expect.arrayContaining([customer, ...shares.map(({ payer }) => payer)]),
    );
    expect(amount).toBe(index);
  }
  for (const customer of dataset.Customer) {
    expect(idsOf(dataset.Transaction)).toContain(customer.latest);
    expect(customer).not.toHaveProperty('transactions');
  }
  expect(mockDataset(entries, { seed: 1 })).toEqual(dataset);
});

test('a reference with nothing to point at is left out, or is an error if it is required', () => {
  expect(mockDataset([[Customer, 1]]).Customer[0]).not.toHaveProperty('latest');
  expect(() => mockDataset([[Transaction, 1]])).toThrow(
    /Transaction\.customer: the data set has no Customer/,
  );
});

test('declared ids keep their type, and overrides may choose them', () => {
  const Shelf = compile({ id: 'Integer' }, 'Shelf');
  expect(
    idsOf(
      mockDataset([
        [Shelf, 2],
        [Shelf, 1],
      ]).Shelf,
    ),
  ).toEqual([1, 2, 3]);
  const dataset = mockDataset([
    [Customer, 1, { overrides: { id: 'ada' } }],
    [Transaction, 1],
  ]);
  expect(dataset.Transaction[0].customer).toBe('ada');
  expect(() => mockDataset([[Shelf, 2, { overrides: { id: 1 } }]])).toThrow(
    /Shelf\.id: its override repeats/,
  );
});

test('a unique reference pairs records off', () => {
  const Passport = compile({ holder: { type: Customer, db: { unique: true } } }, 'Passport');
  const { Passport: passports } = mockDataset(
    [
      [Customer, 60],
      [Passport, 60],
    ],
    { seed: 1 },
  );
  expect(new Set(passports.map(({ holder }) => holder)).size).toBe(60);
});

test('a family in one collection shares its unique values, and is pointed at as a whole', () => {
  const tag = { enum: [1, 2, 3, 4], db: { unique: true } };
  const Animal = compile({ tag }, { name: 'Animal', db: { inheritance: 'single' } });
  const [Dog, Cat] = ['Dog', 'Cat'].map((name) => compile({}, name, Animal));
  const dataset = mockDataset(
    [
      [Dog, 2],
      [Cat, 2],
      [compile({ pet: Animal }, 'Owner'), 30],
    ],
    { seed: 1 },
  );
  const animals = [...dataset.Dog, ...dataset.Cat];
  expect(new Set(animals.map((animal) => animal.tag)).size).toBe(4);
  expect(new Set(dataset.Owner.map(({ pet }) => pet))).toEqual(new Set(idsOf(animals)));
});

test.each([[[Customer, 1]], [[[compile({}), 1]]], [undefined]])('bad entries are refused: %#', (entries) => {
  expect(() => mockDataset(entries)).toThrow('a list of [schema, count] entries');
});

test('a sequence counts from 1, and never repeats', () => {
  const Bill = createRegistry().compile({ number: { type: 'Integer', db: { sequence: true } } }, 'Bill');
  const numbers = mockDataset(
    [
      [Bill, 3],
      [Bill, 200],
    ],
    { seed: 1 },
  ).Bill.map(({ number }) => number);
  expect([numbers.slice(0, 3), new Set(numbers).size]).toEqual([[1, 2, 3], 203]);
});

test('a function that makes a new schema at each call is mocked to a limited depth', () => {
  const createTree = () => compile({ name: 'String', child: { schema: createTree } });
  const Forest = compile({ tree: createTree() }, 'Forest');
  expect(mockDataset([[Forest, 1]], { seed: 1 }).Forest[0].tree.child).toHaveProperty('name');
});
