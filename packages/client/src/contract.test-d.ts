import { compile, type StoredFile } from 'omnischema';
import { type ClientRecord, createClient, pickFrom } from 'omnischema/client';
import type { Search } from 'omnischema/react';
import { expectTypeOf } from 'vitest';

const Customer = compile(
  { name: { type: 'String', required: true }, note: { type: 'String', ui: { exclude: true } } },
  'Customer',
);
const Invoice = compile(
  {
    customer: { schema: Customer, required: true },
    due: 'Date',
    status: { enum: ['draft', 'sent'], readOnly: true },
    password: 'Password',
    tenant: { type: 'String', ui: { exclude: true } },
    paper: 'File',
  },
  'Invoice',
);
const client = createClient({ url: '/api', schemas: { Customer, Invoice }, fetch });
const invoices = client.collection(Invoice);
declare const signal: AbortSignal;

const [found] = await invoices.find({ where: { 'customer.name': 'Acme' }, populate: ['customer'], signal });
expectTypeOf(found.due).toEqualTypeOf<Date | undefined>();
expectTypeOf(found.paper).toEqualTypeOf<StoredFile | undefined>();
expectTypeOf(found.customer.name).toEqualTypeOf<string>();
expectTypeOf<keyof (typeof found)['customer']>().toEqualTypeOf<'id' | '_version' | '_type' | 'name'>();
expectTypeOf<keyof ClientRecord<typeof Invoice>>().toEqualTypeOf<
  'id' | '_version' | '_type' | 'customer' | 'due' | 'status' | 'paper'
>();
expectTypeOf(await invoices.aggregate({ values: { n: 'count' }, signal })).toEqualTypeOf<{ n: number }[]>();
expectTypeOf(pickFrom(client.collection(Customer))).toExtend<Search>();

await invoices.create({ customer: 'c1', password: 'x', paper: new File([], 'a') }, { signal });
await invoices.create(Invoice.parse({}));
await invoices.update('i1', { due: null, password: 'y' }, { version: 1, signal });
await invoices.update('i1', (invoice) => ({ ...invoice, due: invoice.due }));

// @ts-expect-error a hidden field cannot be asked about
await invoices.find({ where: { tenant: 'acme' } });
// @ts-expect-error nor one beyond a reference
await invoices.find({ sort: ['customer.note'] });
// @ts-expect-error a read-only field cannot be set
await invoices.update('i1', { status: 'sent' });
// @ts-expect-error the customer is required
await invoices.create({});
