// The address book in the classic style: CommonJS, and plugins that add methods to every schema.
const { mkdir, writeFile } = require('node:fs/promises');
const path = require('node:path');
const OmniSchema = require('omnischema');
const { readForm } = require('omnischema/forms');
const camo = require('omnischema/plugins/db-camo');

camo.plugin();
require('omnischema/plugins/mock-faker').plugin();
require('omnischema/plugins/ui-html5').plugin();
require('omnischema/plugins/validation-joi').plugin();

const Person = OmniSchema.compile(
  {
    firstName: { type: 'FirstName' },
    lastName: { type: 'LastName', required: true },
    sex: { type: 'Sex', ui: { presentation: 'radio' } },
    birthdate: { type: 'Date' },
  },
  'People',
);
const Address = OmniSchema.compile(
  { street: 'StreetAddress', city: 'City', state: 'State', zip: 'PostalCode' },
  'Address',
);
const Contact = OmniSchema.compile(
  {
    phone: [{ type: 'Phone' }],
    email: { type: 'Email', db: { unique: true } },
    addresses: [{ type: Address, db: { persistence: 'embed' } }],
    favorite: { type: 'YesNo', label: 'A favourite?' },
    balance: { type: 'Currency', default: 123.45 },
    age: { type: 'Integer', validation: { min: 13, max: 110 } },
    ownerId: { type: 'Integer', ui: { exclude: true } },
  },
  'Contacts',
  Person,
);
const Customer = OmniSchema.compile(
  {
    name: { type: 'FullName', required: true },
    transactions: [{ schema: 'Transaction', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);
const Transaction = OmniSchema.compile(
  { customer: { schema: 'Customer', required: true }, amount: { type: 'Currency', required: true } },
  'Transaction',
);

async function main() {
  console.log('1. Compile the schemas');
  for (const schema of [Person, Address, Contact, Customer, Transaction]) {
    console.log(`   ${schema.collectionName}: ${schema.getFieldList().join(', ')}`);
  }

  console.log('\n2. Mock linked records, and save them in the embedded store');
  const database = await camo.connect('nedb://memory');
  const [Contacts, Customers, Transactions] = [Contact, Customer, Transaction].map((schema) =>
    schema.getCamoClass(),
  );
  const contact = await Contacts.create(Contact.getMockData()).save();
  const customer = await Customers.create(Customer.getMockData()).save();
  for (let count = 0; count < 3; count++)
    await Transactions.create({ ...Transaction.getMockData(), customer }).save();
  for (const Class of [Contacts, Customers, Transactions]) {
    console.log(`   ${Class.collectionName()}: ${await Class.count()} saved`);
  }

  console.log('\n3. Read them back, populated');
  for (const transaction of await Transactions.find({}, { sort: '-amount' })) {
    console.log(`   ${transaction.customer.name} paid: ${transaction.amount.toFixed(2)}`);
  }

  console.log('\n4. Check a good and a bad record, with the core and with Joi');
  const validator = Contact.getValidator();
  const inputs = {
    good: { lastName: 'Lovelace', email: 'ada@example.com', age: 36 },
    bad: { email: 'ada@', age: 7, addresses: [{ zip: 12345 }] },
  };
  for (const [kind, input] of Object.entries(inputs)) {
    console.log(`   ${kind} record, core: ${Contact.is(input) ? 'valid' : 'invalid'}`);
    console.log(`   ${kind} record, Joi: ${validator.isValid(input) ? 'valid' : 'invalid'}`);
    if (validator.lastError) console.log(validator.lastError.replace(/^/gm, '     '));
  }

  console.log('\n5. Write the edit form');
  const record = Contact.sanitize(contact);
  const form = Contact.getHtmlForm('Save contact', { action: '/contacts' }, record);
  await mkdir('output', { recursive: true });
  await writeFile(
    'output/classic-form.html',
    `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>Edit contact</title>\n${form}\n`,
  );
  console.log(`   ${path.resolve('output/classic-form.html')}`);

  console.log('\n6. Apply a submitted form, and save it');
  // The request also tries to set the internal field, which a form never takes.
  const submitted = { lastName: ' Byron ', age: '36', 'addresses.0.city': 'London', ownerId: '0' };
  const { data, issues } = readForm(Contact, submitted, { record });
  if (issues) throw new Error(issues.map(({ message }) => message).join(' '));
  for (const name of Contact.getFieldList()) contact[name] = data[name];
  await contact.save();
  const saved = await Contacts.findOne({ _id: contact._id });
  console.log(`   lastName: ${record.lastName} -> ${saved.lastName}`);
  console.log(`   age: ${record.age} -> ${saved.age}`);
  console.log(`   addresses.0.city: ${record.addresses[0].city} -> ${saved.addresses[0].city}`);
  console.log(`   ownerId: ${record.ownerId} -> ${saved.ownerId}`);

  await database.close();
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
