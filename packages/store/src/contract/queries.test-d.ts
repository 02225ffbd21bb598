import { compile, type Schema } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import { expectTypeOf } from 'vitest';
import {
  type Collection,
  type FindOptions,
  isWriteOf,
  type NewRecord,
  type Store,
  type Stored,
  type Where,
} from 'omnischema/store';

const Customer = compile(
  {
    name: { type: 'String', required: true },
    country: 'Country',
    invoices: [{ schema: 'QueriedInvoice', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);
const Line = compile({ sku: 'String', quantity: { type: 'Integer', required: true } });
const Invoice = compile(
  {
    tenant: 'String',
    number: { type: 'Integer', db: { sequence: true } },
    customer: { type: Customer, required: true },
    status: { enum: ['draft', 'sent', 'paid'], default: 'draft' },
    issued: 'Date',
    due: 'Date',
    total: 'Currency',
    tags: ['String'],
    lines: [Line],
    address: compile({ city: 'City' }),
    notes: { map: 'String' },
    pdf: 'File',
  },
  { name: 'QueriedInvoice', db: { timestamps: true } },
);

declare module 'omnischema' {
  interface SchemaMap {
    QueriedInvoice: typeof Invoice;
  }
}

const store = await openNedbStore('nedb://memory', [Invoice]);
const invoices = store.collection(Invoice);

// Conditions

await invoices.find({
  where: {
    $or: [{ status: 'sent', due: { lt: new Date() } }, { $not: { status: { in: ['draft', 'paid'] } } }],
    'customer.country': 'DE',
    'customer.invoices': { none: { total: { gt: 100 } } },
    'address.city': { startsWith: 'Be' },
    'notes.anything': null,
    customer: { ne: 'id' },
    due: { gte: { field: 'issued' }, lte: '2030-01-01' },
    lines: { some: { sku: 'A', quantity: { gt: 2 } } },
    tags: 'urgent',
    id: { notIn: ['a'], startsWith: '65' },
    _version: 1,
  },
  sort: ['-due', 'customer.name', 'id'],
});
await invoices.count({ where: { total: { gt: '12,50' } }, convert: true });

// @ts-expect-error no such field
await invoices.find({ where: { stauts: 'paid' } });
// @ts-expect-error no such option
await invoices.find({ where: { status: 'payed' } });
// @ts-expect-error no such option
await invoices.find({ where: { status: { in: ['sent', 'payed'] } } });
// @ts-expect-error no such operator
await invoices.find({ where: { total: { gtt: 1 } } });
// @ts-expect-error text needs convert
await invoices.count({ where: { total: '12' } });
// @ts-expect-error no such field of the customer
await invoices.findOne({ where: { 'customer.contry': 'DE' } });
// @ts-expect-error within $or
await invoices.find({ where: { $or: [{ status: 'sent' }, { $not: { stauts: 'paid' } }] } });
// @ts-expect-error within a row
await invoices.find({ where: { lines: { some: { skew: 'A' } } } });
// @ts-expect-error not a list
await invoices.find({ where: { total: { some: {} } } });
// @ts-expect-error not text
await invoices.find({ where: { total: { contains: '1' } } });
// @ts-expect-error no such other field
await invoices.find({ where: { due: { gt: { field: 'isued' } } } });
// @ts-expect-error no such sort key
await invoices.find({ sort: ['-nope'] });
// @ts-expect-error no such reference
await invoices.find({ populate: ['custmer'] });
// @ts-expect-error not a reference
await invoices.get('id', { populate: ['total'] });
// @ts-expect-error no such path
await invoices.page({ select: ['totl'], limit: 1 });
// @ts-expect-error no such option of find
await invoices.find({ wehre: {} });
// @ts-expect-error no such field
await invoices.removeMany({ where: { stauts: 'paid' } });
// @ts-expect-error a misspelt scope
store.scoped({ tennant: 'x' });
// @ts-expect-error a misspelt scope, further on
store.as({}).scoped({ tenant: 'x' }).scoped({ tennant: 'x' });
store.scoped({ fieldOfALaterSchema: 'x' });

// Patches

const invoice = await invoices.update('id', { status: 'paid', due: null, address: { city: 'Bonn' } });
await invoices.update('id', { lines: { 1: { quantity: 2 } }, notes: { old: null }, customer: { id: 'c' } });
await invoices.update('id', { ...invoice, tags: ['a'], lines: [{ quantity: 1 }] });
await invoices.update('id', (current) => ({ ...current, total: current.lines.length }));
await invoices.updateMany({ where: { status: 'sent' } }, (current) => ({ ...current, tags: current.tags }));
await invoices.upsert({ id: 'id' }, { total: 1 });
await store.collection(Invoice.with({ convert: true })).update('id', { total: '12' });
// @ts-expect-error no such field
await invoices.update('id', { stauts: 'paid' });
// @ts-expect-error no such option
await invoices.update('id', { status: 'payed' });
// @ts-expect-error no such field of the address
await invoices.update('id', { address: { cty: 'Bonn' } });
// @ts-expect-error no such field of the row
await invoices.update('id', { lines: { 0: { skew: 'A' } } });
// @ts-expect-error not a number
await invoices.updateMany({ where: {} }, { total: 'high' });
// @ts-expect-error no such field
await invoices.upsert({ numbr: 1 }, {});

// Results

expectTypeOf(invoice.createdAt).toEqualTypeOf<Date>();
expectTypeOf(invoice.number).toEqualTypeOf<number>();
expectTypeOf(invoice.pdf).toEqualTypeOf<
  { key: string; name: string; type: string; size: number } | undefined
>();
expectTypeOf(Invoice.toJSONValue(invoice).createdAt).toEqualTypeOf<string>();

type Keys = { id: string; _version: number; _type?: string };
expectTypeOf(
  await invoices.findOne({ select: ['total', 'customer.name', 'lines.sku'] }),
).branded.toEqualTypeOf<
  (Keys & { total?: number; customer: Keys & { name: string }; lines: { sku?: string }[] }) | null
>();
expectTypeOf((await invoices.page()).items).toEqualTypeOf<Stored<typeof Invoice>[]>();
for (const { customer } of [
  ...(await invoices.find({ select: ['total'], populate: ['customer'] })),
  ...(await invoices.find({ select: ['customer', 'customer.name'] })),
])
  expectTypeOf(customer.country).toEqualTypeOf<string | undefined>();
for await (const { customer } of invoices.stream({ populate: ['customer'] }))
  expectTypeOf(customer.name).toEqualTypeOf<string>();

expectTypeOf(
  await invoices.aggregate({
    by: { customer: 'customer', month: { path: 'issued', unit: 'month' } },
    values: { revenue: { sum: 'total' }, invoices: 'count', last: { max: 'due' } },
  }),
).toEqualTypeOf<
  { customer: string; month: Date | null; revenue: number; invoices: number; last: Date | null }[]
>();
expectTypeOf(await invoices.aggregate({ by: { id: 'id' } })).toEqualTypeOf<{ id: string }[]>();
// @ts-expect-error no such path
await invoices.aggregate({ values: { revenue: { sum: 'totl' } } });
// @ts-expect-error not a number
await invoices.aggregate({ values: { revenue: { sum: 'status' } } });
// @ts-expect-error not a date
await invoices.aggregate({ by: { month: { path: 'total', unit: 'month' } } });
// @ts-expect-error no such key
await invoices.aggregate({ by: { customer: 'custmer' }, values: { invoices: 'count' } });

// Wide types are checked at run time.

declare const wide: { where: Where; options: FindOptions; texts: string[]; text: string; value: unknown };
expectTypeOf(await invoices.find(wide.options)).toEqualTypeOf<Stored<typeof Invoice>[]>();
expectTypeOf(await invoices.find()).toEqualTypeOf<Stored<typeof Invoice>[]>();
await invoices.find({ ...wide.options, limit: 1 });
await invoices.count(wide.options);
await invoices.find({ where: wide.where, sort: wide.texts, populate: wide.texts });
await invoices.find({
  where: { status: wide.text, total: wide.value, [wide.text]: 1 },
  sort: [`-${wide.text}`],
});
await invoices.find({ where: { status: { in: wide.texts }, $or: [wide.where] } });
await invoices.find({ where: wide.text ? { status: 'sent' } : undefined });
await invoices.find({ where: wide.text ? { status: 'sent' } : { total: 1 } });
await invoices.find({ where: { ...(wide.text && { status: 'sent' }) } });
await invoices.update('id', wide.value);
await invoices.update('id', wide.where);
await invoices.update('id', { status: wide.text, total: wide.value });
await invoices.update('id', JSON.parse(wide.text));
await invoices.find(JSON.parse(wide.text));
store.scoped(wide.where);
expectTypeOf((await invoices.findOne({ select: wide.texts }))?.status).toEqualTypeOf<
  'draft' | 'sent' | 'paid' | undefined
>();
expectTypeOf(
  (await invoices.find<'customer'>({ populate: ['customer'] }))[0].customer.name,
).toEqualTypeOf<string>();
expectTypeOf<FindOptions>().toExtend<Parameters<typeof invoices.find>[0]>();

// So are the fields of subtypes, and undeclared keys that are kept.

const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
await store.collection(Animal).find({ where: { breed: 'Pug' }, sort: ['breed'] });
await store.collection(compile({ legs: 'Integer' }, 'Dog', Animal)).update('id', { breed: 'Pug' });
await store.collection(compile({ a: 'String' }, { name: 'Open', unknown: 'keep' })).update('id', { b: 1 });

const Keeper = compile({ name: 'String', favourite: Animal }, 'Keeper');
const pens = store.collection(compile({ animal: Animal, others: [Animal], keepers: { map: Keeper } }, 'Pen'));
await pens.find({
  where: { 'animal.breed': 'Pug', others: { some: { breed: 'Pug' } } },
  sort: ['animal.breed'],
});
await pens.find({ populate: ['animal.owner', 'keepers.favourite', 'keepers.favourite.owner'] });
// @ts-expect-error what the family's root declares is still checked
await store.collection(Animal).find({ where: { name: 1 } });
// @ts-expect-error a keeper has no subtypes
await pens.find({ where: { 'keepers.day.nmae': 'x' } });

// Generic functions, wrappers and detached methods pass their arguments on.

export async function generic<
  Of extends Schema<unknown>,
  Path extends string,
  Text extends string,
  Options extends FindOptions,
>(
  collection: Collection<Of>,
  options: FindOptions<Path>,
  text: Text,
  narrowed: Options,
): Promise<Stored<Of, Path>[]> {
  const [first]: Stored<Of>[] = await collection.find({ where: { anything: 1 }, sort: ['name'] });
  if (first) await collection.update(first.id, { anything: first._version + 1 });
  await invoices.find({ where: { status: text }, sort: [text] });
  await invoices.aggregate({ by: { day: { path: text, unit: 'day' } }, values: { all: { sum: text } } });
  await invoices.find(narrowed);
  return collection.find(options);
}

export async function constrained<Of extends Schema<{ name: string }>, Value>(
  collection: Collection<Of>,
  value: Value,
): Promise<void> {
  await collection.find({ where: { name: 'x', tenant: 'y' }, sort: ['createdAt'] });
  await collection.update('id', { tenant: 'y' });
  await invoices.find({ where: { total: value, status: { ne: value } } });
  await invoices.update('id', { total: value });
}

export const logged: Collection<typeof Invoice> = {
  ...invoices,
  find: (options) => invoices.find(options),
  count: (options) => (options?.where ? invoices.count(options) : Promise.resolve(0)),
  create: (input, options) => invoices.create({ ...input, status: input.status ?? 'sent' }, options),
  update: (id, change, options) => invoices.update(id, change, options),
};

export async function patch<Any, Some extends { total?: number }, Of extends Schema>(
  [any, some]: [Any, Some],
  [collection, record]: [Collection<Of>, Stored<Of>],
): Promise<void> {
  await invoices.update('id', any);
  await invoices.update('id', some);
  await collection.update(record.id, record);
}

export async function add<
  Of extends Schema<unknown>,
  Own extends NewRecord<Of>,
  Some extends { customer: string },
>(
  [collection, input, own]: [Collection<Of>, NewRecord<Of>, Own],
  [some, parameter]: [Some, Parameters<Collection<Of>['create']>[0]],
): Promise<void> {
  for (const each of [input, parameter]) await collection.create(each);
  await collection.create(own);
  await invoices.create(some);
  // @ts-expect-error the customer is missing
  await invoices.create({});
}

// oxlint-disable-next-line typescript/unbound-method -- that is what is tested
const { find } = invoices;
await find({ where: { status: 'sent' } });

let anyStore: Store = store;
let other = await openNedbStore('nedb://memory', { Animal });
other = store;
other = anyStore;
anyStore = other;

// Hooks

await openNedbStore('nedb://memory', [Invoice], {
  afterWrite(event) {
    expectTypeOf(event.next?.total).toBeUnknown();
    if (!isWriteOf(Invoice, event) || event.action !== 'update') return;
    expectTypeOf(event.next.total).toEqualTypeOf<number | undefined>();
    expectTypeOf(event.previous.status).toEqualTypeOf<'draft' | 'sent' | 'paid'>();
    event.store.afterCommit(() => {});
    // @ts-expect-error no such field
    return event.next.totl;
  },
  beforeWrite(event) {
    if (!isWriteOf(Invoice, event)) return event.next;
    // @ts-expect-error no such field
    return { ...event.next, total: event.next?.totl };
  },
});

declare const branded: string & { brand: 'checked' };
await invoices.find({ where: { status: branded } });
