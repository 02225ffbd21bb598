import { compile } from 'omnischema';
import { openDesk } from './desk.js';

export const Client = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    tier: { enum: 'Basic:basic|Gold:gold', default: 'basic' },
    age: 'Integer',
    seen: 'DateTime',
    notes: 'Text',
    phones: ['Phone'],
    password: 'Password',
    owner: { type: 'String', ui: { exclude: true } },
  },
  'Clients',
);

export const Invoice = compile(
  { client: { type: Client, required: true }, amount: { type: 'Currency', required: true } },
  'Invoices',
);

const Line = compile({
  item: 'String',
  quantity: 'Integer',
  supplier: Client,
  cost: { type: 'Integer', ui: { exclude: true } },
});

export const Order = compile(
  {
    title: 'String',
    buyer: { enum: 'Person:person|Firm:firm', default: 'firm' },
    vatId: { type: 'String', when: { field: 'buyer', is: 'firm' } },
    client: Client,
    lines: [Line],
  },
  'Orders',
);

/** An admin with some clients, and a person at it. */
export async function openOffice(browser, { size = 60, ...options } = {}) {
  const storeOptions = { hashPassword: (text) => `hash of ${text}` };
  const desk = await openDesk(browser, [Client, Invoice, Order], { storeOptions, ...options });
  const [clients, invoices, orders] = [Client, Invoice, Order].map((schema) => desk.store.collection(schema));
  const [first] = await clients.createMany(
    Array.from({ length: size }, (_, index) => ({
      name: `Client ${String(index).padStart(5, '0')}`,
      email: `c${index}@example.com`,
      tier: index % 2 ? 'gold' : 'basic',
      age: 20 + index,
    })),
  );

  /** Opens the form of a new order, whose lines have the hidden costs 1, 2, 3 and so on. */
  async function editOrder(items, values) {
    const lines = items.map((item, index) => ({ item, quantity: 10 + index, cost: index + 1 }));
    const order = await orders.create({ title: 'Spring', lines, ...values });
    await desk.page.goto(`/admin/Orders/${order.id}/edit`);
    return order;
  }
  return { ...desk, clients, invoices, orders, first, editOrder };
}

/** An order's lines as `'item quantity cost'`. */
export const linesOf = ({ lines }) =>
  lines.map(({ item, quantity, cost }) => [item, quantity, cost].join(' ').trim());
