// The page runs these through the client. They work on a store's collection as well.
import type { ClientCollection } from 'omnischema/client';
import type { Invoice } from './schemas.js';

type Invoices = Pick<ClientCollection<typeof Invoice>, 'schema' | 'find' | 'aggregate'>;

export function overdueInvoices(invoices: Invoices, today = new Date()) {
  return invoices.find({
    where: { status: 'issued', due: { lt: today } },
    select: ['number', 'due', 'total', 'customer.name'],
    sort: ['due', 'number'],
  });
}

export function revenueByCustomerAndMonth(invoices: Invoices) {
  return invoices.aggregate({
    where: { status: { ne: 'draft' } },
    by: { customer: 'customer.name', month: { path: 'date', unit: 'month' } },
    values: { revenue: { sum: 'total' }, invoices: 'count' },
  });
}
