// Two databases that differ only in what Ada may not read. Whatever she asks, both must answer alike.
import type { DataRecord, Registry, Schema } from 'omnischema';
import { definePolicy, type Policy, type Store } from 'omnischema/store';
import { cascade, clear, type User } from './support.js';

/** Chooses one of some values. */
export type Pick = <Value>(values: readonly Value[]) => Value;

/** The Lehmer generator. */
export function seededPick(seed: number): Pick {
  let state = (seed * 7919 + 104_729) % 2_147_483_647;
  return (values) => {
    state = (state * 48_271) % 2_147_483_647;
    return values[Math.floor((state / 2_147_483_647) * values.length)] as never;
  };
}

export const WORDS = ['amber', 'birch', 'cedar', 'delta'];
export const NUMBERS = [1, 2, 3, 5];
export const STATUSES = ['draft', 'sent'];

/** Ada's own ids begin with "a". Others' begin with "b" if both databases have them, and with "x" if either may. */
export const IDS = {
  Supplier: ['b1', 'b2', 'x1'],
  Product: ['a1', 'a2', 'b1', 'x1', 'x2'],
  Customer: ['a1', 'a2', 'a3', 'b1', 'b2', 'x1', 'x2'],
  Invoice: ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'x1', 'x2', 'x3'],
};

export type Name = keyof typeof IDS;

export interface Firm {
  readonly schemas: Readonly<Record<Name, Schema>>;
  readonly policies: readonly Policy[];
}

export function defineFirm(compile: Registry['compile']): Firm {
  const db = { softDelete: true, history: true };
  const Supplier: Schema = compile({ name: 'String' }, 'Supplier');
  const Product: Schema = compile(
    { name: 'String', isListed: 'Boolean', cost: 'Integer', supplier: Supplier },
    'Product',
  );
  const Customer: Schema = compile(
    {
      name: { type: 'String', db: { unique: { per: ['owner'] } } },
      owner: 'String',
      note: 'String',
      favourite: Product,
      invoices: [{ schema: 'Invoice', db: { foreignKeyField: 'customer' } }],
    },
    { name: 'Customer', db },
  );
  const Invoice: Schema = compile(
    {
      name: 'String',
      seller: 'String',
      status: { enum: STATUSES },
      total: 'Integer',
      cost: 'Integer',
      note: 'String',
      customer: { type: Customer, db: cascade },
      copies: { type: [Customer], db: clear },
      lines: [compile({ product: Product, quantity: 'Integer' })],
    },
    { name: 'Invoice', db },
  );
  const hidden = { read: false };
  const policies = [
    definePolicy(Product, () => ({
      read: { isListed: true },
      update: true,
      fields: { cost: hidden, supplier: hidden },
    })),
    definePolicy(Customer, ({ id }: User) => {
      const isOwn = { owner: id };
      return {
        read: isOwn,
        create: isOwn,
        update: true,
        remove: true,
        purge: true,
        fields: { note: hidden },
      };
    }),
    definePolicy(Invoice, ({ id }: User) => ({
      read: { $or: [{ seller: id }, { 'customer.owner': id }] },
      create: { seller: id },
      update: { status: 'draft' },
      remove: { seller: id },
      purge: { status: 'draft' },
      fields: { cost: hidden, note: hidden },
    })),
  ];
  return { schemas: { Supplier, Product, Customer, Invoice }, policies };
}

/** Fills a store. `seed` decides all that Ada may read, and `secretSeed` all the rest. */
export async function fillFirm(
  store: Store,
  { schemas }: Firm,
  seed: number,
  secretSeed: number,
): Promise<void> {
  const [shared, secret] = [seededPick(seed), seededPick(secretSeed)];
  const isOwn = (id: string): boolean => id.startsWith('a');
  const records = (name: Name, make: (pick: Pick, id: string) => DataRecord): DataRecord[] =>
    IDS[name]
      .filter((id) => !id.startsWith('x') || secret([true, false]))
      .map((id) => ({ id, ...make(isOwn(id) ? shared : secret, id) }));
  const products = ['a1', 'a2', 'b1'];
  const dataset = {
    Supplier: records('Supplier', (pick) => ({ name: pick(WORDS) })),
    Product: records('Product', (pick, id) => ({
      name: pick(WORDS),
      isListed: isOwn(id),
      cost: secret([...NUMBERS, undefined]),
      supplier: secret(['b1', 'b2', undefined]),
    })),
    Customer: records('Customer', (pick, id) => ({
      name: `${pick(WORDS)} ${id}`,
      owner: isOwn(id) ? 'ada' : pick(['bo', 'cy']),
      note: secret([...WORDS, undefined]),
      favourite: pick(products),
    })),
    Invoice: records('Invoice', (pick, id) => {
      // Another's invoice that pointed at Ada's customer would stop its removal, as it must.
      const customers = isOwn(id) ? ['a1', 'a2', 'b1', 'b2'] : ['b1', 'b2'];
      const customer = pick(customers);
      return {
        name: pick(WORDS),
        seller: isOwn(customer) ? pick(['ada', 'ada', 'bo']) : isOwn(id) ? 'ada' : 'bo',
        status: pick(STATUSES),
        total: pick(NUMBERS),
        cost: secret([...NUMBERS, undefined]),
        note: secret([...WORDS, undefined]),
        customer,
        copies: [pick(customers)],
        lines: [{ product: pick(products), quantity: pick(NUMBERS) }],
      };
    }),
  };
  await store.load(dataset);
  const invoices = store.collection(schemas.Invoice);
  for (const id of ['a1', 'a2', 'b1']) await invoices.update(id, { note: secret(WORDS) });
  for (const id of ['a5', secret(['b1', 'x1', 'x2'])]) await invoices.remove(id);
}
