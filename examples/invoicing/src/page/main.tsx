import 'omnischema/html/style.css';
import './style.css';
import { Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { overdueInvoices, revenueByCustomerAndMonth } from '../reports.js';
import { invoices } from './api.js';
import { NewInvoice } from './new-invoice.js';
import { Overdue, Revenue } from './report-tables.js';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no #root.');

const onUncaughtError = (error: unknown): void =>
  root.replaceChildren(`The page could not load. ${String(error)}`);

createRoot(root, { onUncaughtError }).render(
  <>
    <header>
      <h1>Invoicing</h1>
      <a href="/admin">Admin</a>
      <form method="post" action="/sign-out">
        <button type="submit">Sign out</button>
      </form>
    </header>
    <NewInvoice />
    <Suspense fallback={<p>Loading the reports…</p>}>
      <Overdue rows={overdueInvoices(invoices)} />
      <Revenue rows={revenueByCustomerAndMonth(invoices)} />
    </Suspense>
  </>,
);
