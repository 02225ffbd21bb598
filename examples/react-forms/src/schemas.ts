import { compile } from 'omnischema';

const Customer = compile({ name: { type: 'String', required: true } }, 'Customer');

const Line = compile({
  item: { type: 'String', required: true, ui: { width: '5/12' } },
  quantity: { type: 'Integer', required: true, validation: { min: 1 }, ui: { width: '1/6' } },
  price: { type: 'Currency', required: true, validation: { min: 0 }, ui: { width: '1/6' } },
  amount: {
    type: 'Currency',
    currency: 'EUR',
    calculate: ({ quantity, price }: { quantity: number; price: number }) => quantity * price,
    ui: { width: '1/4' },
  },
});

export const Invoice = compile(
  {
    customer: { type: Customer, required: true, ui: { width: '1/2' } },
    issued: { type: 'Date', required: true, ui: { width: '1/4' } },
    status: { enum: 'Draft:draft|Sent:sent|Paid:paid', default: 'draft', ui: { width: '1/4' } },
    lines: { type: [{ type: Line }], required: true },
    note: { type: 'Text', description: 'Printed at the foot of the invoice.' },
    remind: { type: 'OnOff', label: 'Send reminders', ui: { width: '2/3' } },
    total: {
      type: 'Currency',
      currency: 'EUR',
      calculate: ({ lines }: { lines: { amount?: number }[] }) =>
        lines.reduce((sum, line) => sum + (line.amount ?? 0), 0),
      ui: { width: '1/3' },
    },
  },
  'Invoice',
);

export const SignUp = compile({
  firstName: { type: 'FirstName', required: true, ui: { width: '1/2' } },
  lastName: { type: 'LastName', required: true, ui: { width: '1/2' } },
  email: { type: 'Email', required: true, description: 'Try taken@example.com to see the server refuse it.' },
  password: { type: 'Password', required: true, validation: { min: 10 }, ui: { width: '1/2' } },
  repeated: { type: 'Password', label: 'Repeated password', confirms: 'password', ui: { width: '1/2' } },
  account: {
    enum: 'Personal:personal|Company:company',
    default: 'personal',
    ui: { presentation: 'radio', width: '1/2' },
  },
  vatId: {
    type: 'String',
    label: 'VAT number',
    required: true,
    when: { field: 'account', is: 'company' },
    ui: { width: '1/2' },
  },
  terms: {
    type: 'Boolean',
    label: 'Terms of service',
    description: 'Tick the box to accept them.',
    required: true,
    validation: { equals: true },
  },
});
