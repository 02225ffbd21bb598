import { createRegistry } from 'omnischema';

const text = { type: 'String', required: true };
const email = { type: 'Email', required: true, db: { unique: true } };
const customer = (spec) => createRegistry().compile({ email, ...spec }, 'Customer');

export const Before = customer({ name: text, status: { enum: 'draft|sent' } });
export const After = customer({ first: text, last: text, status: { enum: 'draft|issued' } });

export const FILE = `export default {
  allow: ['Customer.name'],
  transform: {
    Customer({ name, status }) {
      const [first, last] = name.split(' ');
      return { first, last, status: status === 'sent' ? 'issued' : status };
    },
  },
};`;
