import { compile, type Schemas } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import type { StoreOptions } from 'omnischema/store';
import { onTestFinished } from 'vitest';
import { type AppOptions, createApp } from './index.js';

/** Every hidden value in the tests holds this word, and so does every password's hash. */
export const SECRET = 'classified';

const hidden = { type: 'String', ui: { exclude: true } } as const;

export const Customer = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    age: { type: 'Integer', validation: { min: 13 } },
    born: 'Date',
    tier: { enum: 'Basic:basic|Gold:gold', default: 'basic' },
    tags: ['String'],
    password: { type: 'Password', validation: { min: 8 } },
    note: hidden,
    tenant: hidden,
    home: compile({ city: 'City', gate: hidden }),
    orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }],
  },
  'Customer',
);

export const Order = compile(
  {
    customer: { schema: 'Customer', required: true },
    auditor: { schema: 'Customer', ui: { exclude: true } },
    total: 'Currency',
    lines: [compile({ item: 'String', cost: hidden })],
    tenant: hidden,
  },
  { name: 'Order', db: { timestamps: true } },
);

type Headers = Record<string, string>;

export async function openApp(
  schemas: Schemas,
  options: Partial<AppOptions> = {},
  storeOptions: StoreOptions = {},
) {
  const store = await openNedbStore('nedb://memory', schemas, {
    hashPassword: (text) => `${SECRET}-hash-of-${text}`,
    ...storeOptions,
  });
  onTestFinished(store.close);
  const app = createApp({ store, schemas, authorize: () => true, ...options });

  /** Text is sent as it is, and anything else as JSON. */
  async function call(method: string, path: string, body?: unknown, headers: Headers = {}) {
    const response = await app.request(path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json') && text !== '';
    return { status: response.status, headers: response.headers, text, body: isJson && JSON.parse(text) };
  }

  async function post(
    path: string,
    fields: Record<string, string> | string[][] | FormData,
    headers?: Headers,
  ) {
    const body = fields instanceof FormData ? fields : new URLSearchParams(fields);
    const response = await app.request(path, { method: 'POST', body, headers });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }

  function upload(path: string, content: string, locale = '') {
    const form = new FormData();
    form.set('file', new Blob([content]), 'rows.csv');
    form.set('locale', locale);
    return post(path, form);
  }

  const get = (path: string, headers?: Headers) => call('GET', path, undefined, headers);
  return { store, app, call, get, post, upload };
}

/** Two customers, and one order of Ada's. */
export async function openShop(options?: Partial<AppOptions>) {
  const opened = await openApp([Customer, Order], options);
  const customers = opened.store.collection(Customer);
  const orders = opened.store.collection(Order);
  const ada = await customers.create({
    name: 'Ada Lovelace',
    email: 'ada@example.com',
    age: 36,
    born: '1815-12-10',
    tier: 'gold',
    tags: ['maths', 'a,b'],
    password: 'open sesame',
    note: `${SECRET} note`,
    tenant: 'acme',
    home: { city: 'London', gate: `${SECRET} gate` },
  });
  const bo = await customers.create({ name: 'Bo Diddley', age: 17, tenant: 'globex' });
  const order = await orders.create({
    customer: ada.id,
    auditor: bo.id,
    total: 12.5,
    lines: [
      { item: 'Cogs', cost: `${SECRET} 1` },
      { item: 'Cards', cost: `${SECRET} 2` },
    ],
    tenant: 'acme',
  });
  return { ...opened, customers, orders, ada, bo, order };
}

export const faultsOf = ({ body }: { body: { issues: { path: unknown[]; code: string }[] } }): string[] =>
  body.issues.map(({ path, code }) => `${path.join('.')} ${code}`);

/** The hidden inputs of a page, which a browser would send back. */
export function hiddenFields(page: string): Record<string, string> {
  const inputs = page.matchAll(/<input type="hidden" name="([^"]*)" value="([^"]*)">/g);
  return Object.fromEntries([...inputs].map(([, name, value]) => [name, value]));
}
