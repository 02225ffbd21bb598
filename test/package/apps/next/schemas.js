import { compile } from 'omnischema';

export const Contact = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    initial: { type: 'String', calculate: ({ name }) => name?.[0] },
  },
  'Contacts',
);
