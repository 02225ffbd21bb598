import { createApp } from 'omnischema/http';
import { fromJsonSchema } from 'omnischema/json-schema';
import { openNedbStore } from 'omnischema/nedb';
import { expect, onTestFinished, test } from 'vitest';

const PIN = 'pin-4711';
const Card = fromJsonSchema({
  title: 'Card',
  type: 'object',
  properties: {
    id: { type: 'string', format: 'uuid', readOnly: true },
    holder: { type: 'string' },
    pin: { type: 'string', writeOnly: true },
    bank: { nullable: true, allOf: [{ $ref: '#/components/schemas/Bank' }] },
  },
  required: ['id', 'holder', 'pin'],
  components: { schemas: { Bank: { type: 'object', properties: { name: { type: 'string' } } } } },
});

async function openCards() {
  const store = await openNedbStore('nedb://memory', [Card]);
  onTestFinished(() => store.close());
  const app = createApp({ store, schemas: [Card], authorize: () => true });
  const send = (method, path, body) =>
    app.request(path, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const created = await send('POST', '/api/Card', { holder: 'Ada', pin: PIN, bank: null });
  return { cards: store.collection(Card), send, status: created.status, card: await created.json() };
}

test('a required, read-only uuid is generated, and a nullable reference takes null', async () => {
  const { status, card } = await openCards();
  expect([status, card]).toEqual([
    201,
    { id: expect.stringMatching(/^[\da-f-]{36}$/), _version: 1, holder: 'Ada', bank: null },
  ]);
});

test('a writeOnly value is kept for the server, and shown nowhere', async () => {
  const { cards, send, card } = await openCards();
  const patched = await send('PATCH', `/api/Card/${card.id}`, { holder: 'Grace' });
  expect(await patched.text()).not.toContain(PIN);
  expect(await cards.get(card.id)).toMatchObject({ holder: 'Grace', pin: PIN });
  for (const path of [
    '/api/Card',
    `/api/Card/${card.id}`,
    '/admin/Card',
    `/admin/Card/${card.id}/edit`,
    '/admin/Card/export.csv',
  ]) {
    const text = await (await send('GET', path)).text();
    expect([path, text.includes('Grace'), text.includes(PIN)]).toEqual([path, true, false]);
  }
  expect((await send('GET', `/api/Card?pin=${PIN}`)).status).toBe(400);
  expect(await (await send('GET', `/api/Card?search=${PIN}`)).json()).toMatchObject({ total: 0 });
});
