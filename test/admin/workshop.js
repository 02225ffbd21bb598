import { compile } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { defineAction } from 'omnischema/http';
import { openDesk } from './desk.js';

const euros = { type: 'Currency', currency: 'EUR' };

export const Customer = compile(
  {
    name: { type: 'String', required: true },
    email: 'Email',
    vip: { type: 'Boolean', label: 'Key account' },
  },
  { name: 'Customers', db: { softDelete: true, timestamps: true } },
);

export const Product = compile(
  {
    name: { type: 'String', required: true },
    price: euros,
    photo: 'Image',
    manual: { type: 'File', validation: { maxSize: 1000 } },
  },
  'Products',
);

const Line = compile({
  product: Product,
  quantity: 'Integer',
  price: euros,
  amount: { ...euros, calculate: ({ quantity = 0, price = 0 }) => quantity * price },
  cost: { type: 'Integer', ui: { exclude: true } },
});

export const Invoice = compile(
  {
    number: { type: 'Integer', db: { sequence: true }, ui: { width: '1/3' } },
    status: {
      enum: 'Draft:draft|Sent:sent|Paid:paid|Disputed:disputed',
      default: 'draft',
      ui: { width: '1/3' },
    },
    issued: { type: 'Date', ui: { width: '1/3' } },
    customer: { type: Customer, required: true },
    lines: [Line],
    total: {
      ...euros,
      calculate: ({ lines }) => lines.reduce((sum, { amount = 0 }) => sum + amount, 0),
    },
  },
  { name: 'Invoices', db: { history: true, softDelete: true } },
);

export const Shipment = compile(
  {
    country: 'String',
    customs: { type: 'String', when: { field: 'country', is: 'CH' } },
    pin: 'Password',
    parcels: ['String'],
  },
  'Shipments',
);

export const Booking = compile(
  {
    guest: { type: 'String', required: true, ui: { step: 'Guest' } },
    customer: { type: Customer, ui: { step: 'Guest' } },
    nights: { type: 'Integer', ui: { step: 'Stay' } },
  },
  'Bookings',
);

export const schemas = [Invoice, Customer, Product, Shipment, Booking];

export const actions = [
  defineAction(Invoice, {
    label: 'Post invoice',
    when: { status: 'draft' },
    run: ({ record, store }) => store.collection(Invoice).update(record.id, { status: 'sent' }),
  }),
  defineAction(Invoice, {
    label: 'Reassign',
    form: compile({ customer: { type: Customer, required: true } }),
    run: ({ record, input, store }) => store.collection(Invoice).update(record.id, input),
  }),
];

/** A PNG of one pixel. */
export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

/** An admin with 60 customers and an invoice of two lines, and a person at it whose browser runs scripts. */
export async function openWorkshop(browser, options) {
  const desk = await openDesk(browser, schemas, {
    javaScriptEnabled: true,
    admin: { actions },
    storeOptions: { hashPassword: (text) => `hash of ${text}`, files: memoryStorage() },
    ...options,
  });
  const [invoices, customers, products, shipments, bookings] = schemas.map((schema) =>
    desk.store.collection(schema),
  );
  const names = Array.from({ length: 59 }, (_, index) => `Customer ${10 + index}`);
  const [first] = await customers.createMany([...names, 'Zoë Ünal'].map((name) => ({ name })));
  const [lamp, table] = await products.createMany([{ name: 'Lamp' }, { name: 'Table' }]);
  const invoice = await invoices.create({
    customer: first.id,
    issued: '2025-03-03',
    lines: [
      { product: lamp.id, quantity: 1, price: 10, cost: 1 },
      { product: table.id, quantity: 2, price: 20, cost: 2 },
    ],
  });
  return {
    ...desk,
    invoices,
    customers,
    products,
    shipments,
    bookings,
    invoice,
    edit: `/admin/Invoices/${invoice.id}/edit`,
  };
}
