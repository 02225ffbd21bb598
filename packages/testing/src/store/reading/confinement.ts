import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import type { CountOptions, Reach, Where } from 'omnischema/store';
import { type Cases, named, refused } from '../support.js';
import { finds, openShop } from './shop.js';

export const confinementCases: Cases = {
  async 'a scope holds for every record that a path passes through'(context) {
    const { store, ...all } = await openShop(context);
    const [orders, customers] = [
      store.scoped({ country: 'DE' }).collection(all.orders.schema),
      store.scoped({ status: 'paid' }).collection(all.customers.schema as Schema),
    ];
    await finds(orders, { where: { 'customer.name': 'bauer' } });
    await finds(orders, { where: { 'customer.name': null } }, 'C', 'D', 'E');
    await finds(orders, { search: 'bauer', searchFields: ['customer.name'] });
    await named(orders.find({ sort: ['-customer.name'] }), 'A', 'B', 'C', 'D', 'E');
    assert.deepEqual(await orders.aggregate({ by: { name: 'customer.name' }, values: { orders: 'count' } }), [
      { name: null, orders: 3 },
      { name: 'Acme', orders: 2 },
    ]);
    await finds(customers, { where: { orders: { some: {} } } }, 'Acme');
    await finds(customers, { where: { orders: { every: { name: 'B' } } } }, 'Acme', 'bauer', 'Côle');
  },

  async 'what canReach denies is unknown, wherever a query names it'(context) {
    const { orders } = await openShop(context);
    const hidden = ['Order.total', 'Order.lines.sku', 'Customer.country'];
    const canReach = async ({ schema, path, target }: Reach): Promise<boolean> =>
      target?.collectionName !== 'Product' &&
      !hidden.includes([schema.collectionName, ...path.keys].join('.'));
    const refuses = (where: Where, place: string): Promise<void> =>
      refused(orders.find({ where, canReach }), `where.${place} unknown`);
    await refuses({ $not: { total: 'not even a number' } }, '$not.total');
    await refuses({ paid: { gt: { field: 'total' } } }, 'paid.gt.field');
    await refuses({ lines: { some: { sku: 'X' } } }, 'lines.some.sku');
    await refuses({ lines: { some: { 'product.name': 'Nut' } } }, 'lines.some.product.name');
    await refuses({ 'customer.likes': { some: {} } }, 'customer.likes.some');
    await refused(orders.page({ sort: ['customer.country'], canReach }), 'sort.customer.country unknown');
    await refused(orders.findOne({ select: ['total'], canReach }), 'select.total unknown');
    await refused(
      orders.aggregate({ values: { sum: { sum: 'total' } }, canReach }),
      'values.sum.sum unknown',
    );
    await refused(orders.find({ populate: ['lines.product'], canReach }), 'populate.lines.product unknown');
    const search: CountOptions = { search: 'DE', searchFields: ['customer'] };
    await finds(orders, search, 'A', 'B');
    await finds(orders, { ...search, canReach });
    await finds(orders, { search: 'x', canReach });
    await finds(orders, { where: { 'customer.name': 'Acme' }, canReach }, 'A', 'B');
  },
};

export const readingInTransactionCases: Cases = {
  async 'updateMany and removeMany take any condition'(context) {
    const { orders } = await openShop(context);
    const where = { $or: [{ 'customer.country': 'AT' }, { at: '2025-04-01' }] };
    assert.equal(await orders.updateMany({ where, timeZone: 'Europe/Berlin' }, { paid: 7 }), 2);
    await named(orders.find({ where: { paid: 7 } }), 'B', 'C');
    const vague: Where = { $or: [{ total: { gt: 0, lt: undefined } }] };
    await refused(orders.removeMany({ where: vague }), 'where.$or.0.total.lt required');
    assert.equal(
      await orders.removeMany({ where: { lines: { none: {} }, 'customer.name': { ne: null } } }),
      2,
    );
    await named(orders.find(), 'A', 'B', 'E');
  },

  async 'paths, streams and aggregates see the writes of their transaction'(context) {
    const { store, ...outer } = await openShop(context);
    await store.transaction(async (tx) => {
      const orders = tx.collection(outer.orders.schema);
      const { id } = await tx.collection(outer.customers.schema).create({ name: 'New' });
      await orders.create({ name: 'F', customer: id, total: 5 });
      const where = { 'customer.name': 'New' };
      assert.deepEqual(await orders.aggregate({ where, values: { sum: { sum: 'total' } } }), [{ sum: 5 }]);
      const names: unknown[] = [];
      for await (const { name } of orders.stream({ where })) names.push(name);
      assert.deepEqual(names, ['F']);
    });
  },
};
