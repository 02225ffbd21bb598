import { pickFrom } from 'omnischema/client';
import { FileInput, SchemaForm } from 'omnischema/react';
import { type ReactNode, useState } from 'react';
import { Invoice } from '../schemas.js';
import { customers, invoices, products } from './api.js';

const NewInvoiceFields = Invoice.omit(['organisation', 'number', 'status', 'seller', 'deletedAt']);
const choices = { customer: pickFrom(customers), 'lines.product': pickFrom(products) };

export function NewInvoice(): ReactNode {
  const [saved, setSaved] = useState<{ id: string; number: number }>();
  return (
    <section>
      <h2>New invoice</h2>
      <p role="status">
        {saved && <a href={`/admin/Invoice/${saved.id}`}>Invoice {saved.number} is saved as a draft.</a>}
      </p>
      <SchemaForm
        key={saved?.id}
        schema={NewInvoiceFields}
        choices={choices}
        components={{ File: FileInput }}
        onSubmit={async (invoice) => setSaved(await invoices.create(invoice))}
      />
    </section>
  );
}
