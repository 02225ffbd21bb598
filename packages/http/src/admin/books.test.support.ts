import { compile } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import type { StoreOptions } from 'omnischema/store';
import { onTestFinished } from 'vitest';
import { type AppOptions, createApp } from '../index.js';
import { formFields } from './page.test.support.js';

export const User = compile({ name: 'FullName' }, 'User');

export const Firm = compile(
  { name: { type: 'String', required: true, db: { unique: true } }, phone: 'Phone' },
  { name: 'Firm', db: { softDelete: true } },
);

const euros = { type: 'Currency', currency: 'EUR' } as const;

export const Bill = compile(
  {
    number: { type: 'Integer', db: { sequence: true } },
    firm: { type: Firm, required: true, db: { onDelete: 'cascade' } },
    status: { enum: 'Draft:draft|Sent:sent', default: 'draft' },
    at: 'DateTime',
    total: euros,
    cost: euros,
    seller: User,
    lines: [compile({ item: 'String', count: 'Integer', maker: Firm })],
    pin: 'Password',
  },
  { name: 'Bill', db: { softDelete: true, history: true } },
);

/** Two firms, and an admin at which the user "Sam Seller" works. */
export async function openBooks(options: Partial<AppOptions> = {}, storeOptions: StoreOptions = {}) {
  const schemas = [Bill, Firm, User];
  const store = await openNedbStore('nedb://memory', schemas, {
    hashPassword: (text) => `hash-of-${text}`,
    ...storeOptions,
  });
  onTestFinished(store.close);
  await store.load({
    User: [
      { id: 'sam', name: 'Sam Seller' },
      { id: 'eve', name: 'Eve Else' },
    ],
    Firm: [
      { id: 'acme', name: 'Acme' },
      { id: 'munoz', name: 'Inés Muñoz', phone: '(202) 555-0143' },
    ],
  });
  const app = createApp({ store: () => store.as({ id: 'sam' }), schemas, authorize: () => true, ...options });

  async function send(path: string, fields?: Record<string, string>) {
    const response = await app.request(path, fields && { method: 'POST', body: new URLSearchParams(fields) });
    return {
      status: response.status,
      location: response.headers.get('location') ?? '',
      text: await response.text(),
    };
  }
  const page = async (path: string) => (await send(path)).text;
  /** Opens a form, changes some of its controls, and saves it. */
  const save = async (path: string, changes: Record<string, string>) =>
    send(path, { ...formFields(await page(path)), ...changes });
  return { store, send, page, save, bills: store.collection(Bill), firms: store.collection(Firm) };
}
