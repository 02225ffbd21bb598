import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { Hono } from 'hono';
import { compile } from 'omnischema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve, toNodeListener } from '../index.js';
import { openApp, openShop } from '../shop.test.support.js';

const JSON_TYPE = { 'content-type': 'application/json' };

test.each([
  [{ 'sec-fetch-site': 'cross-site', origin: 'https://other.example' }, false],
  [{ 'sec-fetch-site': 'same-site', origin: 'http://sub.localhost' }, false],
  [{ 'sec-fetch-site': 'cross-site' }, false],
  [{ origin: 'http://localhost:81' }, false],
  [{ origin: 'null' }, false],
  [{ origin: 'https://localhost' }, true],
  [{ 'sec-fetch-site': 'same-origin', origin: 'https://proxy.example' }, true],
  [{ 'sec-fetch-site': 'cross-site', origin: 'https://app.example' }, true],
])('a write with %j is taken: %s', async (headers, isTaken) => {
  const { call, post, get, customers, orders, order } = await openShop({
    trustedOrigins: ['https://app.example'],
  });
  const answers = [
    await post('/admin/Customer/new', { name: 'Cy' }, headers),
    await call('POST', '/api/Customer', { name: 'Di' }, headers),
    await post('/admin/Order/delete', { id: order.id }, headers),
    await get('/admin', headers),
  ];
  expect(answers.map(({ status }) => status)).toEqual(isTaken ? [303, 201, 303, 200] : [403, 403, 403, 200]);
  expect([await customers.count(), await orders.count()]).toEqual(isTaken ? [4, 0] : [2, 1]);
});

test('a running server can be used as a Node server is', async () => {
  const server = await serve({ fetch: () => new Response('up') }, { port: 0 });
  const url = `http://127.0.0.1:${server.address().port}`;
  expect(await (await fetch(url)).text()).toBe('up');
  await new Promise<void>((resolve) => void server.close(resolve));
  await expect(fetch(url)).rejects.toThrow('fetch failed');
});

test('bad bodies get a 4xx over a socket, and the server lives on', async () => {
  const Note = compile({ text: 'String', data: 'Any' }, 'Note');
  const { url, close } = await serve((await openApp([Note])).app, { port: 0 });
  onTestFinished(() => close());
  const send = async (path: string, body: BodyInit, type = 'application/json') => {
    const response = await fetch(url + path, {
      method: 'POST',
      body,
      headers: { 'content-type': type },
      duplex: 'half',
    });
    await response.text();
    return response.status;
  };
  const large = JSON.stringify({ text: 'x'.repeat(2 ** 20) });
  const form = 'application/x-www-form-urlencoded';
  const cases: [number, ...Parameters<typeof send>][] = [
    [400, '/api/Note', '{"text":'],
    [400, '/api/Note', ''],
    [400, '/api/Note', Buffer.from('{"text":"\xff"}', 'latin1')],
    [415, '/api/Note', '{}', 'text/plain'],
    [413, '/api/Note', large],
    [413, '/api/Note', new Blob([large]).stream()],
    [422, '/api/Note', `{"data":${'['.repeat(200_000)}${']'.repeat(200_000)}}`],
    [422, '/api/Note', '{"__proto__":{"text":"x"}}'],
    [413, '/admin/Note/new', `text=${large}`, form],
    [413, '/admin/Note/new', `${'a.'.repeat(5000)}a=1`, form],
    [415, '/admin/Note/new', '{}'],
    [400, '/admin/Note/import', 'nonsense', 'multipart/form-data; boundary=x'],
    [201, '/api/Note', new Blob(['{"text":"ok"}']).stream()],
  ];
  for (const [status, ...request] of cases) expect(await send(...request)).toBe(status);
  expect((await (await fetch(`${url}/api/Note`)).json()).total).toBe(1);
});

test.each([{}, { 'content-length': '1000' }])(
  'too large a body is not read to its end (%j)',
  async (length) => {
    const { app } = await openShop({ maxBodySize: 13 });
    let sent = 0;
    const body = new ReadableStream({
      pull: (controller) => (++sent > 100 ? controller.close() : controller.enqueue(new Uint8Array(10))),
    });
    const request = { method: 'POST', body, duplex: 'half', headers: { ...JSON_TYPE, ...length } };
    expect((await app.request('/api/Customer', request)).status).toBe(413);
    expect(sent).toBeLessThan(10);
  },
);

test('the size limit can be set', async () => {
  const { call } = await openShop({ maxBodySize: 13 });
  expect((await call('POST', '/api/Customer', { name: 'Cy' })).status).toBe(201);
  expect((await call('POST', '/api/Customer', { name: 'Cyd' })).status).toBe(413);
});

test('a failure is reported to onError and not to the client', async () => {
  const onError = vi.fn();
  const failure = new Error('postgres://user:hush@db');
  const { get } = await openShop({ onError, store: () => Promise.reject(failure) });
  for (const path of ['/api/Customer', '/admin/Customer']) {
    const { status, text } = await get(path);
    expect([status, text.includes('hush')]).toEqual([500, false]);
  }
  expect(onError.mock.calls.map(([error]) => error)).toEqual([failure, failure]);
});

test('serve listens on loopback, reports a taken port, and finishes its requests when closed', async () => {
  let closing: Promise<void> | undefined;
  const fetcher = {
    async fetch() {
      closing = server.close();
      await new Promise((resolve) => setTimeout(resolve, 30));
      return new Response('done');
    },
  };
  const server = await serve(fetcher, { port: 0 });
  expect(server.url).toBe(`http://127.0.0.1:${server.port}`);
  await expect(serve(fetcher, { port: server.port })).rejects.toThrow(/EADDRINUSE/);
  expect(await (await fetch(server.url)).text()).toBe('done');
  await closing;
});

test('mounted in another Hono app, its links keep the prefix', async () => {
  const outer = new Hono().route('/teams/:team', (await openShop()).app);
  const created = await outer.request('/teams/%E8%B5%A4/api/Customer', {
    method: 'POST',
    body: '{"name":"Cy"}',
    headers: JSON_TYPE,
  });
  expect(created.headers.get('location')).toMatch(/^\/teams\/%E8%B5%A4\/api\/Customer\/\w{24}$/);
  const page = await (await outer.request('/teams/red/admin/Order')).text();
  expect(page.match(/(?:href|action)="\/(?!teams\/red\/admin)/)).toBeNull();
  expect((await (await outer.request('/teams/red/api/openapi.json')).json()).servers).toEqual([
    { url: '/teams/red' },
  ]);
});

test('the parameters of an app that mounts it are not taken for its own', async () => {
  const outer = new Hono().route('/:name/:id/:first', (await openShop()).app);
  expect(await (await outer.request('/a/b/c/api/Customer')).json()).toHaveProperty('items');
  expect((await outer.request('/a/b/c/admin')).status).toBe(200);
  expect((await outer.request('/a/b/c')).headers.get('location')).toBe('/a/b/c/admin');
});

test('it mounts in Express, and says so if a body parser came first', async () => {
  const mount = async (basePath: string) => toNodeListener((await openShop({ basePath })).app);
  const host = express()
    .use('/office', await mount('/office'))
    .use(express.json())
    .use('/late', await mount('/late'));
  const server = host.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const create = (path: string) =>
    fetch(`${url}${path}/api/Customer`, { method: 'POST', body: '{"name":"Cy"}', headers: JSON_TYPE });
  expect((await create('/office')).headers.get('location')).toMatch(/^\/office\/api\/Customer\//);
  expect((await fetch(`${url}/office`)).url).toBe(`${url}/office/admin`);
  expect((await fetch(`${url}/office/admin/style.css`)).status).toBe(200);
  expect((await (await create('/late')).json()).detail).toMatch(/body parser/);
});
