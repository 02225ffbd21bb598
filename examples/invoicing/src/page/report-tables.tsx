import { type ReactNode, use } from 'react';
import type { overdueInvoices, revenueByCustomerAndMonth } from '../reports.js';

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });
const days = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });
const months = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

function Report({
  title,
  columns,
  rows,
}: {
  title: string;
  columns: string[];
  rows: ReactNode[][];
}): ReactNode {
  return (
    <section>
      <h2>{title}</h2>
      <table aria-label={title}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Overdue({ rows }: { rows: ReturnType<typeof overdueInvoices> }): ReactNode {
  const cells = use(rows).map(({ id, number, customer, due, total }) => [
    <a key={id} href={`/admin/Invoice/${id}`}>
      Invoice {number}
    </a>,
    customer.name,
    days.format(due),
    euros.format(total),
  ]);
  return <Report title="Overdue" columns={['Invoice', 'Customer', 'Due', 'Total']} rows={cells} />;
}

export function Revenue({ rows }: { rows: ReturnType<typeof revenueByCustomerAndMonth> }): ReactNode {
  const cells = use(rows).map(({ customer, month, invoices, revenue }) => [
    customer,
    months.format(month),
    invoices,
    euros.format(revenue),
  ]);
  return <Report title="Revenue" columns={['Customer', 'Month', 'Invoices', 'Revenue']} rows={cells} />;
}
