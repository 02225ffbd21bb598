import { compile, rule } from 'omnischema';

export const Organisation = compile({ name: { type: 'String', required: true, trim: true } }, 'Organisation');

/** The tenant. A scoped store fills it in, and removing an organisation takes its records along. */
const organisation = {
  type: Organisation,
  required: true,
  ui: { exclude: true },
  db: { onDelete: 'cascade' },
} as const;
const name = { type: 'String', required: true, trim: true } as const;
const euros = { type: 'Currency', currency: 'EUR', validation: { min: 0 } } as const;
const uniqueInOrganisation = { unique: { per: 'organisation' } } as const;

export const User = compile(
  {
    organisation,
    firstName: { type: 'FirstName', required: true, trim: true },
    lastName: { type: 'LastName', trim: true },
    email: { type: 'Email', required: true, db: { unique: true } },
    password: { type: 'Password', required: true, validation: { min: 10 } },
    role: { enum: 'Owner:owner|Seller:seller', default: 'seller' },
  },
  { name: 'User', recordTitle: ({ firstName, lastName = '' }) => `${firstName} ${lastName}`.trim() },
);

export const Customer = compile(
  {
    organisation,
    name,
    email: { type: 'Email', required: true, db: uniqueInOrganisation },
    country: 'Country',
    kind: { enum: 'Person:person|Firm:firm', default: 'person' },
    vatId: { type: 'String', label: 'VAT id', trim: true },
  },
  {
    name: 'Customer',
    db: { softDelete: true },
    rules: [
      rule({
        when: { kind: 'firm' },
        must: { vatId: { ne: null } },
        path: 'vatId',
        message: 'A firm needs a VAT id.',
      }),
    ],
  },
);

export const Product = compile(
  {
    organisation,
    name,
    sku: { ...name, label: 'SKU', uppercase: true, db: uniqueInOrganisation },
    price: { ...euros, required: true },
    cost: euros,
    stock: {
      type: 'Integer',
      default: 0,
      validation: { min: 0, message: { min: 'There is not enough in stock.' } },
    },
    photo: { type: 'Image', validation: { maxSize: 2_000_000 } },
  },
  'Product',
);

const Line = compile({
  product: { type: Product, required: true },
  quantity: { type: 'Integer', required: true, validation: { min: 1 } },
  price: { ...euros, required: true },
});

export const Invoice = compile(
  {
    organisation,
    number: { type: 'Integer', db: { sequence: { per: ['organisation'] } } },
    customer: { type: Customer, required: true },
    status: { enum: 'Draft:draft|Issued:issued|Paid:paid', default: 'draft', readOnly: true },
    date: { type: 'Date', default: () => new Date() },
    due: { type: 'Date', required: true },
    lines: { type: [Line], required: true, validation: { minItems: 1 } },
    total: {
      ...euros,
      calculate: ({ lines }) => lines.reduce((sum, line) => sum + line.quantity * line.price, 0),
    },
    seller: { type: User, readOnly: true },
    order: { type: 'File', label: 'Signed order', validation: { accept: ['application/pdf', 'image/*'] } },
  },
  {
    name: 'Invoice',
    recordTitle: ({ number }) => `Invoice ${number}`,
    db: { softDelete: true, history: true, indexes: [{ fields: ['organisation', 'status', 'due'] }] },
    rules: [
      rule({
        must: { due: { gte: { field: 'date' } } },
        path: 'due',
        message: 'Due must not be before the date.',
      }),
    ],
  },
);
