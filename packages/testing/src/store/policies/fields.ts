import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import { type Collection, definePolicy, type Store } from 'omnischema/store';
import { type CaseContext, type Cases, fails, refused } from '../support.js';
import { ADA, forbidden, found } from './support.js';

type Catalogue = Record<'products' | 'whole' | 'offers' | 'makers', Collection> & { store: Store };

async function openCatalogue({ compile, open }: CaseContext): Promise<Catalogue> {
  const products = [{ schema: 'Product', db: { foreignKeyField: 'maker' } }];
  const Maker: Schema = compile({ name: 'String', products }, 'Maker');
  const Product: Schema = compile(
    {
      name: 'String',
      price: 'Integer',
      cost: 'Integer',
      note: 'String',
      since: 'Date',
      pin: 'String',
      maker: Maker,
    },
    {
      name: 'Product',
      rules: [
        ({ price = 0, cost = 0 }) => cost <= price || { path: 'cost', message: `Cost ${cost} is too high.` },
      ],
    },
  );
  const Offer: Schema = compile({ product: Product }, 'Offer');
  const hidden = { read: false };
  const fields = {
    cost: hidden,
    note: hidden,
    maker: hidden,
    since: { write: false },
    pin: { read: false, write: true },
  };
  const store = await open([Offer], {
    policies: [
      definePolicy(Product, () => ({ read: true, create: true, update: true, fields })),
      definePolicy(Offer, () => ({ read: true })),
      definePolicy(Maker, () => ({ read: true })),
    ],
  });
  await store.load({
    Maker: [{ id: 'm' }],
    Product: [
      { id: 'p', name: 'Tea', price: 9, cost: 5, note: 'Stale', since: new Date(0), pin: '1', maker: 'm' },
    ],
    Offer: [{ id: 'o', product: 'p' }],
  });
  const ada = store.as(ADA);
  return {
    store,
    products: ada.collection(Product),
    offers: ada.collection(Offer),
    makers: ada.collection(Maker),
    whole: store.collection(Product),
  };
}

const SHOWN = { id: 'p', _version: 1, name: 'Tea', price: 9, since: new Date(0) };

export const fieldPolicyCases: Cases = {
  async 'a field that may not be read is in no result or view'(context) {
    const { products, offers } = await openCatalogue(context);
    assert.deepEqual([await products.get('p'), ...(await products.find())], [SHOWN, SHOWN]);
    assert.deepEqual((await offers.get('o', { populate: ['product'] }))?.product, SHOWN);
    assert.deepEqual(await products.create({ id: 'q', pin: '2' }), { id: 'q', _version: 1 });
    assert.deepEqual(await products.update('p', {}), { ...SHOWN, _version: 2 });
    assert.deepEqual(products.view('public').getFieldList(), ['name', 'price', 'since']);
    assert.deepEqual(products.view('update').getFieldList(), ['name', 'price', 'pin']);
  },

  async 'it cannot be filtered, sorted, searched, selected, populated or aggregated'(context) {
    const { products, offers } = await openCatalogue(context);
    await found(products.find({ search: 'stale' }));
    const attempts = (name: string): Promise<unknown>[] => [
      products.count({ where: { [name]: null } }),
      products.find({ where: { $not: { price: { gt: { field: name } } } } }),
      products.find({ sort: [name] }),
      products.find({ search: 'a', searchFields: [name] }),
      products.find({ select: [name] }),
      products.find({ populate: [name] }),
      products.aggregate({ by: { key: name }, values: { all: 'count' } }),
      products.aggregate({ values: { most: { max: name } } }),
      products.upsert({ [name]: 1 }, {}),
      offers.find({ where: { [`product.${name}`]: null } }),
      offers.find({ sort: [`product.${name}`] }),
      offers.find({ select: [`product.${name}`] }),
      offers.find({ populate: [`product.${name}`] }),
    ];
    const outcomes = async (name: string): Promise<string[]> =>
      (await Promise.allSettled(attempts(name))).map((outcome) =>
        outcome.status === 'rejected' ? String(outcome.reason).replaceAll(name, 'field') : 'answered',
      );
    const unknown = await outcomes('absent');
    assert.ok(!unknown.includes('answered'));
    for (const name of ['cost', 'note', 'maker']) assert.deepEqual(await outcomes(name), unknown);
    await refused(products.find({ where: { 'maker.name': null } }), 'where.maker.name unknown');
  },

  async 'a hidden reference cannot be followed from its other end'(context) {
    const { makers } = await openCatalogue(context);
    await fails(makers.find({ populate: ['products'] }), 'ValidationError');
    await fails(makers.find({ select: ['products.name'] }), 'ValidationError');
    await fails(makers.count({ where: { products: { some: {} } } }), 'ValidationError');
    await fails(makers.count({ where: { 'products.name': 'Tea' } }), 'ValidationError');
  },

  async 'fields that may not be read or written keep their values through edits'(context) {
    const { products, whole } = await openCatalogue(context);
    const before = await whole.get('p');
    await products.update('p', (seen) => {
      assert.deepEqual(seen, SHOWN);
      return { ...seen, name: 'Chai' };
    });
    await products.update('p', () => ({ name: 'Mate', price: 8 }));
    await products.update('p', { since: new Date(0) });
    assert.deepEqual(await whole.get('p'), { ...before, _version: 4, name: 'Mate', price: 8 });
    await products.update('p', { pin: '2' });
    assert.equal((await whole.get('p'))?.pin, '2');
  },

  async 'setting such a field is refused, even with the value that it hides'(context) {
    const { products } = await openCatalogue(context);
    await forbidden(products.update('p', { cost: 5 }), 'update', ['cost']);
    await forbidden(products.update('p', { since: null }), 'update', ['since']);
    await forbidden(
      products.update('p', (seen) => ({ ...seen, since: new Date(864e5) })),
      'update',
      ['since'],
    );
    await forbidden(products.createMany([{}, { cost: 0 }]), 'create', [1, 'cost']);
  },

  async 'no message speaks of it'(context) {
    const { products, whole } = await openCatalogue(context);
    await assert.rejects(whole.update('p', { price: 1 }), /Cost 5/);
    await assert.rejects(products.update('p', { price: 1 }), {
      name: 'ForbiddenError',
      message: 'This needs a change to a field that you may not see.',
    });
    await refused(products.update('p', { pin: 7 }), 'pin type');
  },
};
