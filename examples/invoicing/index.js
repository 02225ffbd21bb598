// Writes three invoices and posts them. There is stock for only two.
import { ValidationError } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import { hooks, postInvoice } from './invoicing.js';
import * as schemas from './schemas.js';

const { AuditEntry, Customer, Invoice, Organisation, Product } = schemas;
const store = await openNedbStore('nedb://memory', schemas, hooks);

const { id: organisation } = await store.collection(Organisation).create({ name: 'Analytical Engines' });
const books = store.scoped({ organisation }).as({ name: 'Ada' });

const customer = await books
  .collection(Customer)
  .upsert({ email: 'charles@example.com' }, { name: 'Charles' });
const cog = await books.collection(Product).create({ name: 'Cog', sku: 'cog-1', price: 19.99, stock: 10 });

for (const quantity of [4, 7, 6]) {
  const draft = await books
    .collection(Invoice)
    .create({ customer, lines: [{ product: cog, quantity, price: cog.price }] });
  try {
    await postInvoice(books, draft.id, ({ number, total }) =>
      console.log(`Sent invoice ${number} for ${total} EUR.`),
    );
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(`Invoice ${draft.number} stays a draft. ${error.issues[0].message}`);
  }
}

console.log(`Cogs in stock: ${(await books.collection(Product).get(cog.id)).stock}`);
console.log(`Audit entries: ${await books.collection(AuditEntry).count()}`);
await store.close();
