import { compile } from 'omnischema';
import { createApp, serve } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { expect, onTestFinished } from 'vitest';

export const Client = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    tier: { enum: 'Basic:basic|Gold:gold', default: 'basic' },
    age: 'Integer',
    seen: 'DateTime',
    notes: 'Text',
    phones: ['Phone'],
    password: 'Password',
    owner: { type: 'String', ui: { exclude: true } },
  },
  'Clients',
);

export const Invoice = compile(
  { client: { type: Client, required: true }, amount: { type: 'Currency', required: true } },
  'Invoices',
);

/** A running admin with some clients, and a page on it. Whatever the page's security policy blocks fails the test. */
export async function openOffice(browser, { size = 60, ...pageOptions } = {}) {
  const schemas = [Client, Invoice];
  const store = await openNedbStore('nedb://memory', schemas, { hashPassword: (text) => `hash of ${text}` });
  const clients = store.collection(Client);
  const [first] = await clients.createMany(
    Array.from({ length: size }, (_, index) => ({
      name: `Client ${String(index).padStart(5, '0')}`,
      email: `c${index}@example.com`,
      tier: index % 2 ? 'gold' : 'basic',
      age: 20 + index,
    })),
  );
  const server = await serve(createApp({ store, schemas, authorize: () => true }), { port: 0 });
  const page = await browser.newPage({ javaScriptEnabled: false, baseURL: server.url, ...pageOptions });
  const violations = [];
  page.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && violations.push(message.text()),
  );
  onTestFinished(async () => {
    await page.close();
    await server.close();
    await store.close();
    expect(violations).toEqual([]);
  });

  /** Does something that leads to another page, and waits for that page. */
  const leaving = (act) => Promise.all([page.waitForEvent('load'), act()]);
  const activate = (role) => (name) =>
    leaving(() => page.getByRole(role, { name, exact: true }).first().click());
  return {
    url: server.url,
    page,
    clients,
    invoices: store.collection(Invoice),
    first,
    press: activate('button'),
    follow: activate('link'),
    enter: (name) => leaving(() => page.locator(`[name="${name}"]`).press('Enter')),
    control: (name) => page.locator(`[name="${name}"]`),
    text: () => page.locator('main').innerText(),
    names: () => page.locator('tbody th').allInnerTexts(),
    attach: (content) =>
      page.setInputFiles('[name=file]', {
        name: 'rows.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from(content),
      }),
  };
}
