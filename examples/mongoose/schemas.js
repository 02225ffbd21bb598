import { compile } from 'omnischema';

export const Customer = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    credit: { type: 'Currency', default: 100, validation: { min: 0 } },
    // Not stored: these are the transactions whose `customer` points here.
    transactions: [{ schema: 'Transaction', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);

export const Transaction = compile(
  {
    customer: { type: Customer, required: true },
    amount: { type: 'Currency', required: true, validation: { min: 0.01 } },
    memo: 'String',
  },
  { name: 'Transaction', db: { timestamps: true } },
);
