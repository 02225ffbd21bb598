import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { compile } from 'omnischema';
import { folderStorage, memoryStorage } from 'omnischema/files';
import { definePolicy } from 'omnischema/store';
import { expect, onTestFinished, test } from 'vitest';
import { faultsOf, openApp } from '../shop.test.support.js';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const Claim = compile(
  {
    title: { type: 'String', required: true },
    amount: 'Integer',
    owner: 'String',
    photo: { type: 'Image', validation: { maxSize: 100_000 } },
    papers: ['File'],
    lines: [compile({ sku: 'String', scan: 'File' })],
    internal: { type: 'File', ui: { exclude: true } },
    report: 'File',
  },
  'Claim',
);
const policies = [
  definePolicy(Claim, ({ id }) => ({
    read: { owner: id },
    create: true,
    update: true,
    fields: { report: { read: false } },
  })),
];

async function openClaims(options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'claims-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const store = (request: Request) => {
    const id = request.headers.get('x-user');
    return id ? opened.store.as({ id }) : opened.store;
  };
  const opened = await openApp(
    [Claim],
    { store, maxBodySize: 2000, ...options },
    { files: folderStorage(folder), policies },
  );
  async function send(method: string, path: string, parts: [string, string | File][], headers = {}) {
    const form = new FormData();
    for (const [name, value] of parts) form.append(name, value);
    const response = await opened.app.request(`/api/Claim${path}`, { method, body: form, headers });
    return { status: response.status, body: await response.json() };
  }
  const kept = () =>
    readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length;
  return { ...opened, send, kept, claims: opened.store.collection(Claim) };
}

const text = (content: string, name = 'a.txt') => new File([content], name);

test('a form brings JSON, text and files, at any depth', async () => {
  const { send, get, kept } = await openClaims();
  const { status, body } = await send('POST', '', [
    ['photo', new File([PNG], 'me.txt', { type: 'text/plain' })],
    ['$data', JSON.stringify({ title: 'Storm', lines: [{ sku: 'A' }] })],
    ['amount', '12'],
    ['papers', text('one')],
    ['papers', text('x'.repeat(50_000))],
    ['lines.0.scan', text('scan')],
  ]);
  expect([status, body.amount, body.papers.length, kept()]).toEqual([201, 12, 2, 4]);
  expect(body.photo).toMatchObject({ name: 'me.txt', type: 'image/png', size: PNG.length });
  const patched = await send('PATCH', `/${body.id}`, [['lines.0.scan', text('again')]]);
  expect(patched.body.lines).toMatchObject([{ sku: 'A', scan: { size: 5 } }]);
  expect((await get(`/api/Claim/${body.id}/files/lines.0.scan`)).text).toBe('again');
  expect((await get(`/api/Claim/${body.id}/files/papers.0`)).text).toBe('one');
  expect(kept()).toBe(4);
});

test('the JSON may come as a file, within maxBodySize', async () => {
  const { send } = await openClaims();
  const post = (title: string) => send('POST', '', [['$data', text(JSON.stringify({ title }), 'blob')]]);
  expect((await post('Storm')).body.title).toBe('Storm');
  expect((await post('x'.repeat(2000))).status).toBe(413);
});

test.each([
  [[['amount', 'many']], 'amount type'],
  [[['internal', text('x')]], 'internal unknown'],
  [[['title', text('x')]], 'title unknown'],
  [[['photo', text('no image', 'a.png')]], expect.stringMatching(/^photo /)],
  [[['papers.7', text('x')]], 'papers.7 unknown'],
  [
    [
      ['report', text('x')],
      ['report', text('y')],
    ],
    'report unknown',
  ],
  [[['__proto__.polluted', 'x']], '__proto__ unknown'],
  [
    [['$data', '{"report":{"key":"mine","name":"a","type":"text/plain","size":1}}']],
    expect.stringMatching(/^report /),
  ],
])('a refused form leaves no file behind: %#', async (parts, fault) => {
  const { send, kept } = await openClaims();
  const answer = await send('POST', '', [['title', 'Storm'], ['papers', text('x')], ...parts]);
  expect([answer.status, ...faultsOf(answer), kept()]).toEqual([422, fault, 0]);
});

test('a file is bounded by the field of its record’s own kind', async () => {
  const Box = compile({}, { name: 'Box', db: { inheritance: 'single' } });
  const kinds = [2, 5].map((maxSize) =>
    compile({ file: { type: 'File', validation: { maxSize } } }, `Box${maxSize}`, Box),
  );
  const { post } = await openApp([Box, ...kinds], {}, { files: memoryStorage() });
  const statusOf = async (kind: string) => {
    const form = new FormData();
    form.set('file', text('four'));
    form.set('_type', kind);
    return (await post('/api/Box', form)).status;
  };
  expect([await statusOf('Box5'), await statusOf('Box2')]).toEqual([201, 422]);
});

test('an upload without end is cut off soon after maxSize', async () => {
  const { app, kept } = await openClaims();
  let sent = 0;
  const body = new ReadableStream({
    start(controller) {
      controller.enqueue(
        Buffer.from('--B\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\n'),
      );
      controller.enqueue(PNG);
    },
    pull(controller) {
      sent += 2 ** 16;
      controller.enqueue(Buffer.alloc(2 ** 16));
    },
  });
  const headers = { 'content-type': 'multipart/form-data; boundary=B' };
  const response = await app.request('/api/Claim', { method: 'POST', body, headers, duplex: 'half' });
  expect([response.status, ...faultsOf({ body: await response.json() }), kept()]).toEqual([
    422,
    'photo max',
    0,
  ]);
  expect(sent).toBeLessThan(1e6);
});

test('a form from another site is refused, as JSON is', async () => {
  const { send } = await openClaims();
  expect((await send('POST', '', [['title', 'Storm']], { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
});

test('a download obeys authorize, policies and hidden fields', async () => {
  const { claims, get } = await openClaims({ authorize: (request) => !request.headers.has('x-refuse') });
  const files = { papers: [text('mine')], internal: text('classified'), report: text('classified') };
  const { id } = await claims.create({ title: 'Storm', owner: 'ada', ...files });
  const download = (path: string, headers = {}) =>
    get(`/api/Claim/${id}/files/${path}`, { 'x-user': 'ada', ...headers });
  const mine = await download('papers.0');
  expect(mine.text).toBe('mine');
  expect((await download('papers.0', { 'if-none-match': mine.headers.get('etag') })).status).toBe(304);
  expect((await download('papers.0', { 'x-user': 'bo' })).status).toBe(404);
  expect((await download('papers.0', { 'x-refuse': '1' })).status).toBe(403);
  const { text: none, status } = await download('photo');
  expect(status).toBe(404);
  for (const path of ['internal', 'report', 'title', 'papers', 'papers.1', 'nope', '..%2F..'])
    expect((await download(path)).text).toBe(none);
});

test.each([
  [
    '<!doctype html><script>alert(1)</script>',
    'page.html',
    /^(?:application\/octet-stream|text\/plain)/,
    'attachment',
  ],
  [
    '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>',
    'a.svg',
    /^(?:application\/octet-stream|text\/plain)/,
    'attachment',
  ],
  ['alert(1)', 'a.js', /^(?:application\/octet-stream|text\/plain)/, 'attachment'],
  [PNG, 'a.html', /^image\/png/, 'inline'],
])('nothing in a file runs: %#', async (content, name, type, disposition) => {
  const { claims, get } = await openClaims();
  const { id } = await claims.create({ title: 'Storm', report: new File([content], name) });
  expect(Object.fromEntries((await get(`/api/Claim/${id}/files/report`)).headers)).toMatchObject({
    'content-type': expect.stringMatching(type),
    'content-disposition': expect.stringMatching(`^${disposition};`),
    'content-security-policy': "default-src 'none'; sandbox",
    'x-content-type-options': 'nosniff',
  });
});

test('the OpenAPI document has the form and the download', async () => {
  const { body } = await (await openClaims()).get('/api/openapi.json');
  const form = body.paths['/api/Claim'].post.requestBody.content['multipart/form-data'].schema;
  expect(Object.keys(form.properties)).toEqual(['$data', 'photo', 'papers', 'report']);
  expect(body.paths).toHaveProperty(['/api/Claim/{id}/files/{path}', 'get']);
  expect(await new Validator().validate(body)).toEqual({ valid: true });
});
