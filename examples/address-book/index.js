// One set of schemas drives mock data, storage, validation and a form.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { mockDataset } from 'omnischema/faker';
import { readForm } from 'omnischema/forms';
import { html, renderForm, unsafeHtml } from 'omnischema/html';
import { toJoi } from 'omnischema/joi';
import { openNedbStore } from 'omnischema/nedb';
import * as schemas from './schemas.js';

const { Contact, Customer, Transaction } = schemas;

console.log('1. Compile the schemas');
for (const schema of Object.values(schemas)) {
  console.log(`   ${schema.collectionName}: ${schema.getFieldList().join(', ')}`);
}

console.log('\n2. Mock linked records, and save them in the embedded store');
const dataset = mockDataset(
  [
    [Contact, 5],
    [Customer, 3],
    [Transaction, 8],
  ],
  { seed: 1 },
);
// With 'nedb://some/folder' the records would outlast the process.
const store = await openNedbStore('nedb://memory', schemas);
await store.load(dataset);
for (const schema of [Contact, Customer, Transaction]) {
  console.log(`   ${schema.collectionName}: ${await store.collection(schema).count()} records`);
}

console.log('\n3. Read them back, populated');
for (const { name, email, transactions } of await store
  .collection(Customer)
  .find({ sort: ['name'], populate: ['transactions'] })) {
  console.log(
    `   ${name} <${email}> paid: ${transactions.map(({ amount }) => amount.toFixed(2)).join(', ') || 'nothing'}`,
  );
}
const [largest] = await store
  .collection(Transaction)
  .find({ sort: ['-amount'], limit: 1, populate: ['customer'] });
console.log(`   The largest payment, ${largest.amount.toFixed(2)}, is from ${largest.customer.name}`);

console.log('\n4. Check a good and a bad record, with the core and with Joi');
const joiContact = toJoi(Contact);
const inputs = {
  good: { lastName: 'Lovelace', email: 'ada@example.com', age: 36 },
  bad: { email: 'ada@', age: 7, addresses: [{ zip: 12345 }] },
};
for (const [kind, input] of Object.entries(inputs)) {
  const verdicts = {
    core: Contact.safeParse(input).issues,
    Joi: joiContact.validate(input, { abortEarly: false }).error?.details,
  };
  for (const [judge, faults = []] of Object.entries(verdicts)) {
    console.log(`   ${kind} record, ${judge}: ${faults.length === 0 ? 'valid' : 'invalid'}`);
    for (const { path, message } of faults) console.log(`     ${path.join('.')}: ${message}`);
  }
}

console.log('\n5. Write the edit form');
const contacts = store.collection(Contact);
const record = await contacts.get(dataset.Contacts[0].id);
const stylesheet = await readFile(new URL(import.meta.resolve('omnischema/html/style.css')), 'utf8');
const page = html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Edit contact</title>
<style>:root { color-scheme: light dark; font-family: system-ui } main { max-width: 44rem; margin: auto }
${unsafeHtml(stylesheet)}</style>
<main>
<h1>${record.firstName} ${record.lastName}</h1>
${unsafeHtml(renderForm(Contact, { record, submitLabel: 'Save contact' }))}
</main>
`;
await mkdir('output', { recursive: true });
await writeFile('output/contact-form.html', String(page));
console.log(`   ${resolve('output/contact-form.html')}`);

console.log('\n6. Apply a submitted form, and save it');
// The request also tries to set the internal field, which a form never takes.
const submitted = new URLSearchParams({
  lastName: ' Byron ',
  age: '36',
  'addresses.0.city': 'London',
  ownerId: '0',
});
const { data, issues } = readForm(Contact, submitted, { record });
if (issues) throw new Error(issues.map(({ message }) => message).join(' '));
const { id, _version: version, ...edited } = data;
// A patch clears a field with null, so each field that the form emptied is given as that.
const cleared = Object.fromEntries(Contact.getFieldList().map((name) => [name, null]));
await contacts.update(id, { ...cleared, ...edited }, { version });
const saved = await contacts.get(id);
console.log(`   lastName: ${record.lastName} -> ${saved.lastName}`);
console.log(`   age: ${record.age} -> ${saved.age}`);
console.log(`   addresses.0.city: ${record.addresses[0].city} -> ${saved.addresses[0].city}`);
console.log(`   ownerId: ${record.ownerId} -> ${saved.ownerId}`);

await store.close();
