import { compile, Types } from 'omnischema';

export const Person = compile(
  {
    firstName: Types.FirstName,
    lastName: { type: 'LastName', required: true },
    sex: { type: 'Sex', ui: { presentation: 'radio' } },
    birthdate: 'Date',
  },
  'People',
);

export const Address = compile(
  { street: 'StreetAddress', city: 'City', state: 'State', zip: 'PostalCode' },
  'Address',
);

// A contact has a person's fields too. Its addresses are stored inside it, and no form shows `ownerId`.
export const Contact = compile(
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

// These two refer to each other. Only `customer` is stored: `transactions` is looked up through it.
export const Customer = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    transactions: [{ schema: 'Transaction', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);

export const Transaction = compile(
  {
    customer: { schema: 'Customer', required: true },
    date: { type: 'Date', required: true },
    amount: { type: 'Currency', required: true, validation: { min: 0 } },
  },
  'Transaction',
);
