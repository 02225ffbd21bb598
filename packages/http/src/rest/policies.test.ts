import { Validator } from '@seriousme/openapi-schema-validator';
import { compile } from 'omnischema';
import { definePolicy } from 'omnischema/store';
import { describe, expect, test } from 'vitest';
import { faultsOf, openApp } from '../shop.test.support.js';

const Product = compile({ name: 'String', wholesale: 'Currency' }, 'Product');
const Vault = compile({ name: 'String' }, 'Vault');
const Deal = compile(
  {
    name: 'String',
    seller: 'String',
    status: { enum: ['draft', 'sent'], default: 'draft' },
    cost: 'Currency',
    grade: { type: 'Integer', default: 1 },
    product: Product,
    due: 'Date',
    password: 'Password',
    note: { type: 'String', ui: { exclude: true } },
    lines: [compile({ sku: 'String', note: { type: 'String', ui: { exclude: true } } })],
  },
  { name: 'Deal', db: { softDelete: true, history: true } },
);
const Remark = compile(
  { deal: { schema: Deal, db: { onDelete: 'cascade' } } },
  { name: 'Remark', db: { softDelete: true } },
);

const isBoss = ({ id }) => id === 'boss';
const policies = [
  definePolicy(Product, (user) => ({ read: true, fields: { wholesale: { read: isBoss(user) } } })),
  definePolicy(Deal, (user) => ({
    read: isBoss(user) || { seller: user.id },
    create: isBoss(user) || { seller: user.id },
    update: { status: 'draft' },
    remove: isBoss(user),
    purge: isBoss(user),
    fields: { cost: { read: isBoss(user) }, grade: { write: isBoss(user) } },
  })),
  definePolicy(Remark, () => ({ read: true, remove: true, purge: true })),
];

async function openDeals(options = {}, secret = 1) {
  const store = (request: Request) => opened.store.as({ id: request.headers.get('x-user') });
  const opened = await openApp([Product, Vault, Deal, Remark], { store, ...options }, { policies });
  await opened.store.load({
    Product: [{ id: 'tea', name: 'Tea', wholesale: secret }],
    Vault: [{ id: `v${secret}` }],
    Deal: [
      {
        id: 'draft',
        name: 'Draft',
        seller: 'ada',
        cost: secret,
        product: 'tea',
        note: `classified ${secret}`,
      },
      { id: 'sent', name: 'Sent', seller: 'ada', status: 'sent', cost: 10 - secret },
      ...Array.from({ length: secret }, (_, n) => ({ id: `other${n}`, name: 'Other', seller: 'bo' })),
    ],
    Remark: [{ id: 'r1', deal: 'draft' }],
  });
  const as = (id: string) => (method: string, path: string, body?: unknown, headers?: object) =>
    opened.call(method, `/api/${path}`, body, { 'x-user': id, ...headers });
  return { ...opened, ada: as('ada'), boss: as('boss'), deals: opened.store.collection(Deal) };
}

describe('policies', () => {
  test('two databases that differ in what a user may not read give the same answers, ETags included', async () => {
    const [one, two] = [await openDeals({}, 1), await openDeals({}, 2)];
    const aggregate = (values) => `Deal?$aggregate=${JSON.stringify({ values })}`;
    const requests = [
      ...[
        'Deal',
        'Deal/draft',
        'Deal/other1',
        'Deal?populate=product',
        'Deal?sort=cost',
        'Deal?cost=1',
        'Deal?product.wholesale=1',
        'Deal?$select=cost',
        'Deal?search=other',
        'Deal?$after=&limit=1',
        'Deal/other1/history',
        'Vault',
        'Vault/v1',
        'openapi.json',
        aggregate({ n: 'count' }),
        aggregate({ n: { sum: 'cost' } }),
      ].map((path) => ['GET', path]),
      ['PATCH', 'Deal/draft', { cost: 1 }],
      ['PATCH', 'Deal/draft', { name: 'New' }],
      ['PATCH', 'Deal/other1', {}],
      ['DELETE', 'Deal/other1'],
      ['POST', 'Deal/other1/purge'],
      ['POST', 'Deal/other1/restore'],
    ];
    for (const request of requests) {
      const answers = [await one.ada(...request), await two.ada(...request)];
      const [first, second] = answers.map(({ status, headers, text }) => [
        request,
        status,
        [...headers],
        text,
      ]);
      expect(first).toEqual(second);
      expect(answers[0].status).toBeLessThan(500);
    }
    expect((await one.ada('GET', 'Deal')).body.total).toBe(2);
    expect((await one.boss('GET', 'Deal/draft')).headers.get('etag')).not.toBe(
      (await two.boss('GET', 'Deal/draft')).headers.get('etag'),
    );
  });

  test('a refusal is a 403 that names the action, and the field if there is one', async () => {
    const { ada, deals } = await openDeals();
    const refusal = async (...request) => {
      const { status, body } = await ada(...request);
      return [status, body.action, ...(body.path ?? [])].join(' ');
    };
    expect(await refusal('PATCH', 'Deal/sent', { name: 'x' })).toBe('403 update');
    expect(await refusal('PATCH', 'Deal/draft', { grade: 2 })).toBe('403 update grade');
    expect(await refusal('PATCH', 'Deal/draft', { cost: 2 })).toBe('403 update cost');
    expect(await refusal('POST', 'Deal', { seller: 'ada', grade: 2 })).toBe('403 create grade');
    expect(await refusal('POST', 'Deal', { seller: 'bo' })).toBe('403 create');
    expect(await refusal('POST', 'Vault', { name: 7 })).toBe('403 create');
    expect(await refusal('DELETE', 'Deal/draft')).toBe('403 remove');
    expect((await ada('POST', 'Deal', { seller: 'ada' })).body).toMatchObject({ grade: 1 });
    expect((await ada('PATCH', 'Deal/draft', { name: 'New' })).status).toBe(200);
    expect(await deals.get('draft')).toMatchObject({ name: 'New', cost: 1 });
  });

  test('the OpenAPI document has only what is open to its reader', async () => {
    const { ada, boss } = await openDeals();
    const [mine, all] = [await ada('GET', 'openapi.json'), await boss('GET', 'openapi.json')];
    expect(mine.text).not.toMatch(/cost|wholesale|Vault/);
    expect(all.text).toMatch(/cost.*wholesale/);
    expect(mine.body.components.schemas.Deal.properties).toHaveProperty('grade');
    expect(mine.body.components.schemas.DealPatch.properties).not.toHaveProperty('grade');
    const operations = ({ text }) => text.match(/(?<="operationId":")\w+(?=Deal")/g);
    expect(operations(mine)).toEqual(['list', 'create', 'query', 'upsert', 'read', 'update', 'historyOf']);
    expect(operations(all)).toEqual(expect.arrayContaining(['delete', 'restore', 'purge']));
    for (const { body } of [mine, all]) expect(await new Validator().validate(body)).toEqual({ valid: true });
  });
});

describe('deleted records and history', () => {
  test('a record is deleted, listed in the bin, restored and purged', async () => {
    const { ada, boss } = await openDeals();
    expect((await boss('DELETE', 'Deal/draft')).status).toBe(204);
    expect((await boss('GET', 'Deal/draft')).status).toBe(404);
    const binned = await boss('GET', 'Deal/draft?$deleted=only');
    expect((await boss('GET', 'Deal?$deleted=only')).body).toEqual({ items: [binned.body], total: 1 });
    expect((await ada('GET', 'Deal?$deleted=only')).body.total).toBe(0);
    expect((await boss('POST', 'Remark/r1/restore')).body).toMatchObject({ status: 409, reason: 'blocked' });
    expect((await boss('POST', 'Deal/draft/restore', undefined, { 'if-match': '"1"' })).status).toBe(412);
    const restored = await boss('POST', 'Deal/draft/restore', undefined, {
      'if-match': binned.headers.get('etag'),
    });
    expect(restored.body).toEqual((await boss('GET', 'Deal/draft')).body);
    expect((await boss('GET', 'Remark/r1')).status).toBe(200);
    expect((await boss('POST', 'Deal/draft/restore')).status).toBe(404);
    expect((await ada('POST', 'Deal/draft/purge')).status).toBe(403);
    expect((await boss('POST', 'Deal/draft/purge')).status).toBe(204);
    expect((await boss('GET', 'Deal/draft/history')).status).toBe(404);
    expect((await boss('GET', 'Deal/sent/purge')).status).toBe(405);
    expect((await boss('GET', 'Product/tea/history')).body.detail).toBe('Product does not have db.history.');
  });

  test('a history shows no hidden or unreadable value', async () => {
    const { ada, deals } = await openDeals();
    await deals.update('draft', { lines: [{ sku: 'A', note: 'classified' }], cost: 77, note: 'classified' });
    await deals.update('draft', { lines: { 0: { note: 'classified too' } } });
    await ada('PATCH', 'Deal/draft', { due: '2025-01-31', password: 'classified' });
    const { body, text } = await ada('GET', 'Deal/draft/history');
    expect(text).not.toMatch(/classified|note|cost/);
    expect(body.items.slice(1).flatMap(({ changes }) => changes)).toEqual([
      expect.objectContaining({ path: ['lines'], to: [{ sku: 'A' }] }),
      { path: ['due'], to: '2025-01-31' },
      { path: ['password'] },
    ]);
    expect(body.items.at(-1)).toMatchObject({ action: 'update', userId: 'ada', version: 4 });
    expect(faultsOf(await ada('GET', 'Deal/draft/history?limit=1'))).toEqual(['limit unknown']);
  });

  test('they are closed to whoever may not delete, and authorize can tell them apart', async () => {
    let refused: (access) => boolean = () => false;
    const { boss } = await openDeals({ authorize: (_, access) => !refused(access) });
    const status = async (method, path) => (await boss(method, path)).status;
    await boss('DELETE', 'Deal/draft');
    refused = ({ action }) => action === 'delete';
    for (const path of ['Deal?$deleted=include', 'Deal/draft?$deleted=only'])
      expect(await status('GET', path)).toBe(403);
    for (const part of ['restore', 'purge']) expect(await status('POST', `Deal/draft/${part}`)).toBe(403);
    expect([await status('GET', 'Deal/draft/history'), await status('GET', 'Deal/sent/history')]).toEqual([
      404, 200,
    ]);
    refused = ({ operation }) => operation === 'purge' || operation === 'history';
    expect([await status('POST', 'Deal/draft/purge'), await status('GET', 'Deal/sent/history')]).toEqual([
      403, 403,
    ]);
    refused = ({ cause }) => cause !== undefined;
    expect((await boss('POST', 'Deal/draft/restore')).body.detail).toMatch(
      /^Restoring this record would restore others/,
    );
    expect(await status('POST', 'Deal/draft/purge')).toBe(403);
  });
});
