import { createRegistry } from 'omnischema';

const { compile } = createRegistry();

const Customer = compile({ name: 'FullName' }, 'Customer');

const Line = compile({
  article: { type: 'String', required: true, ui: { width: '1/2' } },
  quantity: { type: 'Integer', default: 1, validation: { min: 1 }, ui: { width: '1/4' } },
  price: { type: 'Currency', currency: 'EUR', required: true, ui: { width: '1/4' } },
  cost: { type: 'Currency', ui: { exclude: true } },
});

const inDelivery = (width) => ({ group: 'Delivery', width });

export const Order = compile(
  {
    customer: { type: Customer, required: true, ui: { width: '1/2' } },
    email: { type: 'Email', required: true, description: 'The receipt goes here.', ui: { width: '1/2' } },
    isCompany: { type: 'Boolean', label: 'Ordered for a company' },
    vatId: { type: 'String', label: 'VAT number', required: true, when: { field: 'isCompany', is: true } },
    lines: { type: [{ type: Line, label: 'Item' }], label: 'Items', required: true },
    total: {
      type: 'Currency',
      currency: 'EUR',
      calculate: ({ lines }) => lines.reduce((sum, { quantity, price }) => sum + quantity * price, 0),
      ui: { width: '1/3' },
    },
    arrival: { type: 'Date', ui: inDelivery('1/2') },
    speed: {
      enum: 'Standard|Express',
      default: 'Standard',
      ui: { ...inDelivery('1/2'), presentation: 'radio' },
    },
    tracking: { type: 'OnOff', label: 'Send tracking updates', default: true, ui: inDelivery() },
  },
  'Order',
);

export const choices = {
  customer: [
    { value: 'ada', label: 'Ada Lovelace' },
    { value: 'grace', label: 'Grace Hopper' },
  ],
};

export const firstOrder = Order.parse({
  customer: 'ada',
  email: 'ada@example.com',
  lines: [
    { article: 'Punched cards, box of 500', quantity: 3, price: 18.5, cost: 11 },
    { article: 'Brass gear', price: 42, cost: 30 },
  ],
  arrival: '2031-03-14',
});
