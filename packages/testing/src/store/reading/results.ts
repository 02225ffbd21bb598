import assert from 'node:assert/strict';
import type { DataRecord } from 'omnischema';
import type { Collection, FindOptions } from 'omnischema/store';
import { type Cases, named, refused } from '../support.js';
import { ACME, filled, openShop } from './shop.js';

async function pagesOf(collection: Collection, options: FindOptions): Promise<DataRecord[][]> {
  const pages: DataRecord[][] = [];
  let after: string | undefined;
  do {
    const { items, next } = await collection.page({ ...options, after });
    pages.push(items);
    after = next;
  } while (after !== undefined);
  return pages;
}

async function streamed(collection: Collection, options: FindOptions): Promise<DataRecord[]> {
  const records: DataRecord[] = [];
  for await (const record of collection.stream(options)) records.push(record);
  return records;
}

export const resultCases: Cases = {
  async 'select gives only its paths, with the id and the version'(context) {
    const { orders, customers } = await openShop(context);
    const only = async (options: FindOptions<string>): Promise<unknown> => {
      const { id, _version, ...fields } = (await orders.findOne(options)) as DataRecord;
      assert.deepEqual([typeof id, _version], ['string', 1]);
      return fields;
    };
    assert.deepEqual(await only({ select: [] }), {});
    assert.deepEqual(await only({ select: ['name', 'customer'], sort: ['-due'] }), {
      name: 'B',
      customer: ACME,
    });
    assert.deepEqual(await only({ select: ['lines.sku', 'due'] }), {
      lines: [{ sku: 'X' }, { sku: 'Y' }],
      due: new Date('2025-03-31'),
    });
    assert.deepEqual(await only({ select: ['customer.name', 'customer.address.city'] }), {
      customer: { id: ACME, _version: 1, name: 'Acme', address: { city: 'Köln' } },
    });
    assert.deepEqual(await only({ select: ['customer.name'], where: { name: 'E' } }), {});
    const [acme] = await customers.find({ select: ['orders.name'] } as FindOptions);
    assert.deepEqual(
      ((acme as DataRecord).orders as object[]).map((order) => Object.keys(order).toSorted()),
      [
        ['_version', 'id', 'name'],
        ['_version', 'id', 'name'],
      ],
    );
    await refused(only({ select: ['customer.nope'] }), 'select.customer.nope unknown');
  },

  async 'select keeps all that populate names, in any order'(context) {
    const { orders } = await openShop(context);
    const populate = ['customer.region', 'customer'];
    const [whole] = await orders.find({ populate });
    assert.deepEqual((await orders.findOne({ select: [], populate }))?.customer, whole?.customer);
  },

  async 'select and populate reach the references in a map'({ compile, open }) {
    const Part = compile({ name: 'String', weight: 'Integer' }, 'Part');
    const Kit = compile({ spares: { map: Part }, slots: { map: compile({ part: Part }) } }, 'Kit');
    const store = await open([Part, Kit]);
    const { id } = await store.collection(Part).create({ name: 'Bolt', weight: 2 });
    const kits = store.collection(Kit) as unknown as Collection;
    await kits.create({ spares: { left: id, right: id }, slots: { top: { part: id }, low: { part: id } } });
    const part = { id, _version: 1, name: 'Bolt' };
    const selected = await kits.findOne({ select: ['spares.left.name', 'slots.top.part.name'] });
    assert.deepEqual([selected?.spares, selected?.slots], [{ left: part }, { top: { part } }]);
    assert.deepEqual((await kits.findOne({ populate: ['slots.top.part'] }))?.slots, {
      top: { part: { ...part, weight: 2 } },
      low: { part: id },
    });
  },

  async 'findOne gives the first record, or null'(context) {
    const { orders } = await openShop(context);
    assert.equal((await orders.findOne({ sort: ['-total'] }))?.name, 'C');
    assert.equal(await orders.findOne({ where: { name: 'Z' } }), null);
  },

  async 'a sort goes through references'(context) {
    const { orders } = await openShop(context);
    await named(orders.find({ sort: ['customer.name'] }), 'E', 'A', 'B', 'D', 'C');
    await named(orders.find({ sort: ['customer.name', '-total'], collate: true }), 'E', 'B', 'A', 'C', 'D');
    await named(orders.find({ sort: ['-customer.region.name', '-name'], limit: 3 }), 'B', 'A', 'E');
    await refused(orders.find({ sort: ['lines.product.name'] }), 'sort.lines.product.name type');
  },

  async 'collate sorts without case and accents'(context) {
    const names = [
      'Zed',
      'émile',
      'de Vries',
      'Émile',
      'Øst',
      'Abel',
      'Straße',
      'strasse 2',
      'Ålund',
      'Жук',
      'ёж',
    ];
    const Person = context.compile({ name: 'String' }, 'Person');
    const people = await filled(
      context,
      Person,
      names.map((name) => ({ name })),
    );
    const sorted = [
      'Abel',
      'Ålund',
      'de Vries',
      'émile',
      'Émile',
      'Øst',
      'Straße',
      'strasse 2',
      'Zed',
      'ёж',
      'Жук',
    ];
    await named(people.find({ sort: ['name'], collate: true }), ...sorted);
    await named(
      pagesOf(people, { sort: ['name'], collate: true, limit: 2 }).then((pages) => pages.flat()),
      ...sorted,
    );
  },

  async 'pages and streams give what find gives, in any order'(context) {
    const { orders, customers } = await openShop(context);
    for (const sort of [
      [],
      ['-id'],
      ['total'],
      ['-total', 'due'],
      ['status', '-at'],
      ['-customer.country', 'paid'],
    ]) {
      const all = await orders.find({ sort });
      assert.deepEqual(
        await pagesOf(orders, { sort, limit: 1 }),
        all.map((order) => [order]),
      );
      assert.deepEqual(await streamed(orders, { sort }), all);
    }
    await named(
      pagesOf(customers, { sort: ['-email'], limit: 1 }).then((pages) => pages.flat()),
      'bauer',
      'Acme',
      'Côle',
    );
    const options = { where: { total: { lt: 1 } }, sort: ['-due'], select: ['name', 'customer.name'] };
    assert.deepEqual((await pagesOf(orders, { ...options, limit: 2 })).flat(), await orders.find(options));
    assert.deepEqual(await streamed(orders, options), await orders.find(options));
    await named(streamed(orders, { offset: 1, limit: 2 }), 'B', 'C');
    assert.deepEqual(
      (await pagesOf(orders, { offset: 1, limit: 2 })).flat(),
      await orders.find({ offset: 1 }),
    );
    assert.deepEqual(await orders.page({ where: { name: 'Z' }, limit: 2 }), { items: [], next: undefined });
  },

  async 'a page goes on from its cursor, whatever was written before it'(context) {
    const { orders } = await openShop(context);
    const { items, next } = await orders.page({ sort: ['name'], limit: 2 });
    for (const { id } of items) await orders.remove(id);
    await orders.create({ name: '0' });
    await named(
      orders.page({ sort: ['name'], limit: 2, after: next }).then((page) => page.items),
      'C',
      'D',
    );
    await refused(orders.page({ sort: ['-name'], limit: 2, after: next }), 'after format');
    await refused(orders.page({ limit: 2, after: 'nonsense' }), 'after format');
  },

  async 'the reader of a stream may write, and may leave early'(context) {
    const { orders } = await openShop(context);
    for (let round = 0; round < 12; round++) {
      for await (const { id } of orders.stream({ sort: ['name'] })) {
        await orders.update(id, { paid: round });
        break;
      }
    }
    await named(orders.find({ where: { paid: 11 } }), 'A');
  },
};

export const streamCases: Cases = {
  async 'a stream of several batches loses and repeats nothing'({ compile, open }) {
    const Shelf = compile({ name: 'String' }, 'Shelf');
    const Book = compile({ year: 'Integer', shelf: Shelf }, 'Book');
    const store = await open([Shelf, Book]);
    const shelves = await store.collection(Shelf).createMany([{ name: 'b' }, { name: 'A' }]);
    const books = store.collection(Book) as unknown as Collection;
    await books.createMany(
      Array.from({ length: 1100 }, (_, index) => ({
        year: index % 7 || null,
        shelf: shelves[index % 3]?.id,
      })),
    );
    const queries: FindOptions[] = [
      { sort: ['year'], offset: 5 },
      { sort: ['-shelf.name'], collate: true, select: ['shelf.name'] },
    ];
    for (const options of queries)
      assert.deepEqual(await streamed(books, options), await books.find(options));
  },
};
