import assert from 'node:assert/strict';
import type { AggregateOptions } from 'omnischema/store';
import { type Cases, refused } from '../support.js';
import { ACME, BAUER, COLE, filled, openShop } from './shop.js';

export const aggregateCases: Cases = {
  async 'without "by" there is one row, even of no records'(context) {
    const { orders } = await openShop(context);
    const values: AggregateOptions['values'] = {
      orders: 'count',
      dated: { count: 'due' },
      sum: { sum: 'total' },
      mean: { avg: 'paid' },
      first: { min: 'due' },
      last: { max: 'customer.name' },
    };
    assert.deepEqual(await orders.aggregate({ values }), [
      { orders: 5, dated: 3, sum: 100.5, mean: 0.075, first: new Date('2025-03-30'), last: 'bauer' },
    ]);
    for (const where of [{ name: 'Z' }, { $or: [] }]) {
      assert.deepEqual(await orders.aggregate({ values, where }), [
        { orders: 0, dated: 0, sum: 0, mean: null, first: null, last: null },
      ]);
      assert.deepEqual(await orders.aggregate({ values, where, by: { status: 'status' } }), []);
    }
  },

  async 'groups come in the order of their keys'(context) {
    const { orders } = await openShop(context);
    assert.deepEqual(
      await orders.aggregate({ by: { customer: 'customer' }, values: { sum: { sum: 'total' } } }),
      [
        { customer: null, sum: 0 },
        { customer: ACME, sum: 0.3 },
        { customer: BAUER, sum: 100 },
        { customer: COLE, sum: 0.2 },
      ],
    );
    const by = { email: 'customer.email', status: 'status' };
    assert.deepEqual(
      await orders.aggregate({ by, values: { orders: 'count' }, where: { total: { gt: 0 } } }),
      [
        { email: null, status: 'draft', orders: 1 },
        { email: 'buy@acme.example', status: 'paid', orders: 1 },
        { email: 'buy@acme.example', status: 'sent', orders: 2 },
      ],
    );
  },

  async 'dates are grouped by the periods of a time zone'(context) {
    const { orders } = await openShop(context);
    async function periods(
      path: string,
      unit: 'day' | 'week' | 'month' | 'quarter' | 'year',
      timeZone?: string,
    ): Promise<string> {
      const options: AggregateOptions = {
        by: { start: { path, unit } },
        values: { orders: 'count' },
        timeZone,
      };
      const rows = await orders.aggregate(options);
      return rows
        .map(
          ({ start, orders: count }) =>
            `${(start as Date | null)?.toISOString().replace('T00:00:00.000Z', '')} ${count as number}`,
        )
        .join(', ');
    }
    assert.equal(await periods('at', 'day'), 'undefined 2, 2025-03-30 1, 2025-03-31 2');
    assert.equal(await periods('at', 'day', 'America/New_York'), 'undefined 2, 2025-03-29 1, 2025-03-31 2');
    assert.equal(await periods('at', 'week'), 'undefined 2, 2025-03-24 1, 2025-03-31 2');
    assert.equal(await periods('at', 'month', 'Europe/Berlin'), 'undefined 2, 2025-03-01 2, 2025-04-01 1');
    assert.equal(
      await periods('due', 'quarter', 'America/New_York'),
      'undefined 2, 2025-01-01 2, 2025-04-01 1',
    );
    assert.equal(await periods('due', 'year'), 'undefined 2, 2025-01-01 3');
  },

  async 'sums of money and decimals are exact, and never mix currencies'(context) {
    const Payment = context.compile(
      {
        currency: 'CurrencyCode',
        amount: { type: 'Currency', currency: { field: 'currency' } },
        rate: 'Decimal',
      },
      'Payment',
    );
    const payments = await filled(context, Payment, [
      { currency: 'EUR', amount: 9_000_000_000_000.01, rate: 1e-7 },
      { currency: 'EUR', amount: 0.07, rate: 0.7 },
      { currency: 'EUR', amount: -9_000_000_000_000, rate: 0.1 },
      { currency: 'KWD', amount: 1.005 },
    ]);
    const values = { amount: { sum: 'amount' }, rate: { sum: 'rate' } };
    assert.deepEqual(await payments.aggregate({ by: { currency: 'currency' }, values }), [
      { currency: 'EUR', amount: 0.08, rate: 0.8000001 },
      { currency: 'KWD', amount: 1.005, rate: 0 },
    ]);
    await refused(payments.aggregate({ values }), 'values.amount.sum rule');
    await payments.create({ rate: 2 ** 53 });
    await refused(payments.aggregate({ values: { rate: values.rate } }), 'values.rate.sum limit');
  },

  async 'a bad aggregate is refused'(context) {
    const { orders } = await openShop(context);
    const refuses = (options: object, issue: string): Promise<void> =>
      refused(orders.aggregate({ values: { orders: 'count' }, ...options } as AggregateOptions), issue);
    await refuses({ by: { key: 'nope' } }, 'by.key unknown');
    await refuses({ by: { key: 'tags' } }, 'by.key type');
    await refuses({ by: { key: { path: 'name', unit: 'day' } } }, 'by.key.unit type');
    await refuses({ by: { key: { path: 'at', unit: 'hour' } } }, 'by.key.unit enum');
    await refuses({ by: { orders: 'name' } }, 'values.orders rule');
    await refuses({ values: { sum: { sum: 'name' } } }, 'values.sum.sum type');
    await refuses({ values: { sum: { median: 'total' } } }, 'values.sum type');
  },
};
