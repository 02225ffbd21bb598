import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  compileCondition,
  DecimalSum,
  parseCondition,
  readTimeZone,
  startOfPeriod,
  toPlainCondition,
} from '../conditions.js';
import { createRegistry, matches, rule } from '../index.js';
import { firstMomentOf } from './periods.js';

const { compile, defineObjectType } = createRegistry();
const Customer = compile(
  { country: 'String', orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }] },
  'Customer',
);
const Order = compile(
  { customer: Customer, email: 'Email', due: 'Date', at: 'DateTime', lines: [compile({ sku: 'String' })] },
  'Order',
);

describe('matches', () => {
  test('follows populated references, and says when one is not', () => {
    const customer = { id: 'c1', country: 'DE' };
    expect(matches(Order, { 'customer.country': 'DE', customer: 'c1' }, { customer })).toBe(true);
    expect(matches(Order, { 'customer.country': null }, {})).toBe(true);
    expect(matches(Customer, { orders: { none: {} } }, { orders: [] })).toBe(true);
    expect(() => matches(Order, { 'customer.country': 'DE' }, { customer: 'c1' })).toThrow('"customer", so');
    expect(() => matches(Customer, { orders: { none: {} } }, customer)).toThrow('"orders", so');
  });

  test('reads the dates of a record from JSON', () => {
    const where = { due: '2025-03-31', at: { gt: '2025-03-30' } };
    expect(matches(Order, where, { due: '2025-03-31', at: '2025-03-31T10:00:00.000Z' })).toBe(true);
  });

  test('compares values in their stored form', () => {
    class Size {
      constructor(rank) {
        this.rank = rank;
      }
    }
    const stored = { type: 'Integer', encode: ({ rank }) => rank, decode: (rank) => new Size(rank) };
    defineObjectType('Size', 'Size', { codecs: { stored } });
    const Shirt = compile({ size: 'Size' });
    const fits = (rank) => matches(Shirt, { size: { gt: new Size(9) } }, { size: new Size(rank) });
    expect([9, 10].map(fits)).toEqual([false, true]);
  });

  test('refuses undefined, and a condition that contains itself', () => {
    expect(() => matches(Order, { due: { gt: '2025-01-01', lt: undefined } }, {})).toThrow(
      '"lt" is undefined',
    );
    const endless = {};
    endless.$not = endless;
    expect(() => matches(Order, endless, {})).toThrow('nest at most 10 deep');
  });
});

describe('parseCondition', () => {
  test('gives a tree that works alike as JSON', () => {
    const where = {
      email: 'ADA@example.com',
      at: '2025-03-31',
      lines: { every: { sku: { startsWith: 'É' } } },
    };
    const plain = toPlainCondition(parseCondition(Order, where));
    expect(JSON.parse(JSON.stringify(plain))).toEqual(plain);
    const record = { email: 'Ada@example.com', at: new Date('2025-03-31T23:59:59Z'), lines: [{ sku: 'e1' }] };
    const records = [record, { ...record, at: new Date('2025-04-01') }, { ...record, lines: [{}] }];
    expect(records.map(compileCondition(plain))).toEqual([true, false, false]);
  });

  test('takes one step for all conditions on one reference', () => {
    const tree = parseCondition(Order, { 'customer.country': { gt: 'A', lt: 'Z' }, 'customer.id': 'c1' });
    expect(tree).toMatchObject({ operator: 'refersTo', condition: { conditions: { length: 3 } } });
    expect(() => toPlainCondition(tree)).toThrow('not plain data');
    expect(() => parseCondition(Order, { 'customer.country': 'DE' }, { follow: false })).toThrow(
      'cannot follow',
    );
  });

  test('reads a typed day as the whole day, and a typed time as a moment', () => {
    const read = (lte) =>
      parseCondition(Order, { at: { lte } }, { convert: true, timeZone: 'Europe/Berlin' });
    expect(read('31 March 2025')).toMatchObject({ operator: 'lt', value: new Date('2025-03-31T22:00Z') });
    expect(read('2025-03-31 00:00')).toMatchObject({ operator: 'lte', value: new Date('2025-03-30T22:00Z') });
  });
});

test.each([
  ['America/Sao_Paulo', '2017-10-15'],
  ['America/Sao_Paulo', '2018-02-18'],
  ['America/Havana', '2024-11-03'],
  ['Pacific/Apia', '2011-12-31'],
  ['Asia/Kathmandu', '2025-01-01'],
])('a day of %s begins when the one before ends: %s', (timeZone, text) => {
  const day = Date.parse(text);
  const moment = firstMomentOf(day, timeZone);
  expect(startOfPeriod(moment, 'day', timeZone)).toBe(day);
  expect(startOfPeriod(moment - 1, 'day', timeZone)).toBeLessThan(day);
});

test('a time zone is a name, spelt as databases want it', () => {
  expect(['europe/berlin', 'Asia/Kolkata', 'utc'].map(readTimeZone)).toEqual([
    'Europe/Berlin',
    'Asia/Kolkata',
    'UTC',
  ]);
  expect(readTimeZone('PST')).toBe('America/Los_Angeles');
  for (const zone of ['Nowhere', '', null]) expect(() => readTimeZone(zone)).toThrow('is a name');
});

test('a decimal sum is the sum of the digits', () => {
  const amount = fc.tuple(fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n), fc.nat(9));
  fc.assert(
    fc.property(fc.array(amount), (amounts) => {
      const sum = new DecimalSum();
      let nanos = 0n;
      for (const [units, scale] of amounts) {
        sum.add(Number(`${units}e-${scale}`));
        nanos += units * 10n ** BigInt(9 - scale);
      }
      expect(sum.toNumber()).toBe(Number(`${nanos}e-9`));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a DateTime field beside a Date field stands for its day in the time zone', () => {
  const Bill = compile({ paidAt: 'DateTime', due: 'Date' });
  const bill = { paidAt: new Date('2025-03-31T22:30Z'), due: new Date('2025-03-31') };
  const answers = (timeZone?: string) => [
    matches(Bill, { paidAt: { field: 'due' } }, bill, { timeZone }),
    matches(Bill, { paidAt: { gt: { field: 'due' } } }, bill, { timeZone }),
    matches(Bill, { due: { lt: { field: 'paidAt' } } }, bill, { timeZone }),
  ];
  expect(answers()).toEqual([true, false, false]);
  expect(answers('Europe/Berlin')).toEqual([false, true, true]);
  expect(() => compile({}, { parent: Bill, rules: [rule({ must: { paidAt: { field: 'due' } } })] })).toThrow(
    /cannot compare Paid at with Due/i,
  );
});
