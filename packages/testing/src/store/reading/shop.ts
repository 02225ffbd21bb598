import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import type { Collection, CountOptions, Store } from 'omnischema/store';
import { type CaseContext, hexId, named } from '../support.js';

export interface Shop {
  readonly store: Store;
  readonly customers: Collection;
  readonly orders: Collection;
}

export const ACME = hexId(1);
export const BAUER = hexId(2);
export const COLE = hexId(3);
const [EUROPE, BOLT, NUT] = [hexId(4), hexId(5), hexId(6)];

/** Asserts the names of the records found, and that `count` agrees. */
export async function finds(
  collection: Collection,
  options: CountOptions,
  ...names: string[]
): Promise<void> {
  await named(collection.find(options), ...names);
  assert.equal(await collection.count(options), names.length);
}

/** A collection of one schema, with these records in this order. */
export async function filled(
  { open }: CaseContext,
  schema: Schema<unknown>,
  records: readonly object[],
): Promise<Collection> {
  const collection = (await open([schema])).collection(schema as Schema);
  for (const record of records) await collection.create(record);
  return collection;
}

/** The customers Acme, bauer and Côle, and the orders A to E. It writes with nothing but `create`. */
export async function openShop({ compile, open }: CaseContext): Promise<Shop> {
  const Region = compile({ name: 'String' }, 'Region');
  const Product = compile({ name: 'String', price: 'Currency' }, 'Product');
  const Customer = compile(
    {
      name: 'String',
      country: 'String',
      email: 'Email',
      region: Region,
      likes: [Product],
      address: compile({ city: 'City' }),
      orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }],
    },
    'Customer',
  );
  const Line = compile({ sku: 'String', quantity: 'Integer', shipped: 'Integer', product: Product });
  const Order = compile(
    {
      name: 'String',
      customer: Customer,
      status: { enum: 'draft|sent|paid' },
      total: { type: 'Currency', db: { index: true } },
      paid: 'Currency',
      due: 'Date',
      at: 'DateTime',
      tags: ['String'],
      lines: [Line],
    },
    'Order',
  );
  const schemas: Schema<unknown>[] = [Region, Product, Customer, Order];
  const store = await open(schemas);
  const [regions, products, customers, orders] = schemas.map((schema) =>
    store.collection(schema as Schema),
  ) as [Collection, Collection, Collection, Collection];
  await regions.create({ id: EUROPE, name: 'Europe' });
  await products.create({ id: BOLT, name: 'Bolt', price: 2 });
  await products.create({ id: NUT, name: 'Nut', price: 0.5 });
  await customers.create({
    id: ACME,
    name: 'Acme',
    country: 'DE',
    email: 'Buy@Acme.example',
    region: EUROPE,
    likes: [BOLT, NUT],
    address: { city: 'Köln' },
  });
  await customers.create({
    id: BAUER,
    name: 'bauer',
    country: 'AT',
    email: 'buy@acme.example',
    likes: [NUT],
  });
  await customers.create({ id: COLE, name: 'Côle' });
  const lines = [
    { sku: 'X', quantity: 1, shipped: 1, product: BOLT },
    { sku: 'Y', quantity: 5, shipped: 2, product: NUT },
  ];
  for (const order of [
    {
      name: 'A',
      customer: ACME,
      status: 'sent',
      total: 0.1,
      paid: 0.1,
      due: '2025-03-31',
      at: '2025-03-31T14:00:00Z',
      tags: ['rush', 'gift'],
      lines,
    },
    {
      name: 'B',
      customer: ACME,
      status: 'paid',
      total: 0.2,
      paid: 0.05,
      due: '2025-04-01',
      at: '2025-03-31T22:30:00Z',
      tags: ['rush'],
      lines: [{ sku: 'X', quantity: 3 }],
    },
    { name: 'C', customer: BAUER, status: 'sent', total: 100, due: '2025-03-30', at: '2025-03-30T00:00:00Z' },
    { name: 'D', customer: COLE, status: 'draft', total: 0.2 },
    { name: 'E' },
  ])
    await orders.create(order);
  return { store, customers, orders };
}
