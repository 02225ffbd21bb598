import { compile } from 'omnischema';
import { createClient, pickFrom } from 'omnischema/client';
import { SchemaForm } from 'omnischema/react';
import { createRoot } from 'react-dom/client';
import { defineSchemas } from './schemas.js';

const schemas = defineSchemas(compile);
const client = createClient({ url: '/api', schemas });
const invoices = client.collection(schemas.Invoice);
globalThis.invoices = invoices;

async function save(invoice) {
  globalThis.saved = await invoices.create(invoice);
}

createRoot(document.querySelector('main')).render(
  <SchemaForm
    schema={schemas.Invoice}
    choices={{ customer: pickFrom(client.collection(schemas.Customer)) }}
    onSubmit={save}
  />,
);
