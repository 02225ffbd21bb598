// Stands in for a server, with its delays.
import type { Infer } from 'omnischema';
import type { Search, ServerIssue } from 'omnischema/react';
import { Invoice, type SignUp } from './schemas';

const CUSTOMERS = [
  'Acme Tools',
  'Bäckerei Sonne',
  'Café Lumière',
  'Harbour Books',
  'Northwind Sails',
  'Oak & Iron',
].map((label, index) => ({ value: `customer-${index + 1}`, label }));

const delay = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 250));

export const storedInvoice = Invoice.parse({
  customer: 'customer-4',
  issued: '2026-03-02',
  lines: [
    { item: 'Shop window design', quantity: 1, price: 480 },
    { item: 'Posters, A2', quantity: 40, price: 3.75 },
  ],
  remind: true,
});

export const searchCustomers: Search = async (query) => {
  await delay();
  return CUSTOMERS.filter(({ label }) => label.toLowerCase().includes(query.toLowerCase()));
};

export async function register({ email }: Infer<typeof SignUp>): Promise<ServerIssue[]> {
  await delay();
  return email === 'taken@example.com'
    ? [{ path: 'email', message: 'That address already has an account.' }]
    : [];
}
