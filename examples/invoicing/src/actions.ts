import { defineAction } from 'omnischema/http';
import { Invoice } from './schemas.js';

export const actions = [
  defineAction(Invoice, {
    label: 'Post invoice',
    when: { status: 'draft' },
    run: ({ record, store }) => store.collection(Invoice).update(record.id, { status: 'issued' }),
  }),
  defineAction(Invoice, {
    label: 'Mark as paid',
    when: { status: 'issued' },
    run: ({ record, store }) => store.collection(Invoice).update(record.id, { status: 'paid' }),
  }),
];
