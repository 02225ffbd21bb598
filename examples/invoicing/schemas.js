import { compile } from 'omnischema';

export const Organisation = compile({ name: { type: 'String', required: true, trim: true } }, 'Organisation');

/** The tenant. A scoped store fills it in, and removing an organisation takes its records along. */
const organisation = {
  type: Organisation,
  required: true,
  ui: { exclude: true },
  db: { onDelete: 'cascade' },
};
const uniqueInOrganisation = { unique: { per: 'organisation' } };
const price = { type: 'Currency', currency: 'EUR', required: true, validation: { min: 0 } };

export const Customer = compile(
  {
    organisation,
    name: { type: 'String', required: true, trim: true },
    email: { type: 'Email', required: true, db: uniqueInOrganisation },
    country: 'Country',
  },
  'Customer',
);

export const Product = compile(
  {
    organisation,
    name: { type: 'String', required: true, trim: true },
    sku: {
      type: 'String',
      label: 'SKU',
      required: true,
      trim: true,
      uppercase: true,
      db: uniqueInOrganisation,
    },
    price,
    stock: {
      type: 'Integer',
      default: 0,
      validation: { min: 0, message: { min: 'There is not enough in stock.' } },
    },
  },
  'Product',
);

const Line = compile({
  product: { type: Product, required: true },
  quantity: { type: 'Integer', required: true, validation: { min: 1 } },
  price,
});

export const Invoice = compile(
  {
    organisation,
    number: { type: 'Integer', db: { sequence: { per: ['organisation'] } } },
    customer: { type: Customer, required: true },
    status: { enum: 'Draft:draft|Sent:sent|Paid:paid', default: 'draft', readOnly: true },
    due: 'Date',
    lines: { type: [Line], required: true, validation: { minItems: 1 } },
    total: {
      type: 'Currency',
      currency: 'EUR',
      calculate: ({ lines }) => lines.reduce((sum, line) => sum + line.quantity * line.price, 0),
    },
  },
  { name: 'Invoice', db: { timestamps: true } },
);

export const AuditEntry = compile(
  { organisation, invoice: 'Integer', action: 'String', status: 'String', user: 'String' },
  'AuditEntry',
);
