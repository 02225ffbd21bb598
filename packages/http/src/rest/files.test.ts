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
    amount: { type: 'Integer', validation: { min: 1 } },
    forms: { map: { type: 'File', validation: { maxSize: 10 } } },
    rooms: { map: compile({ plan: 'File' }) },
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

test.each([
  ['..', '..'],
  ['.', '.'],
  ['a/', 'file'],
  ['', 'file'],
  ['C:\\docs\\a.txt', 'a.txt'],
])('a browser’s file named "%s" is kept as "%s"', async (given, name) => {
  const { app } = await openClaims();
  const part = (names: string, content: string) =>
    `--B\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`;
  const response = await app.request('/api/Claim', {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=B' },
    body: `${part('name="papers"; filename=""', '')}${part(`name="papers"; filename="${given}"`, 'x')}${part('name="title"', 'Storm')}--B--`,
  });
  expect(await response.json()).toMatchObject({ title: 'Storm', papers: [{ name, size: 1 }] });
});

test('the key of a map may hold dots', async () => {
  const { send, get } = await openClaims();
  const { body } = await send('POST', '', [
    ['title', 'Storm'],
    ['forms.a.pdf', text('one')],
    ['rooms.1%2E2.plan', text('two')],
  ]);
  expect(body).toMatchObject({ forms: { 'a.pdf': { size: 3 } }, rooms: { 1.2: { plan: { size: 3 } } } });
  expect((await get(`/api/Claim/${body.id}/files/forms.a.pdf`)).text).toBe('one');
  expect((await get(`/api/Claim/${body.id}/files/rooms.1.2.plan`)).text).toBe('two');
  const refused = await send('PATCH', `/${body.id}`, [['forms.a.pdf', text('x'.repeat(11))]]);
  expect(refused.body.issues).toMatchObject([{ path: ['forms', 'a.pdf'], code: 'max' }]);
});

test('text is coerced for a reference, a union and a tuple too', async () => {
  const Shelf = compile({ id: 'Integer' }, 'Shelf');
  const Crate = compile(
    { shelf: Shelf, mark: { anyOf: ['Integer', 'Boolean'] }, tag: { tuple: ['Integer', 'File'] } },
    'Crate',
  );
  const { store, post } = await openApp([Shelf, Crate], {}, { files: memoryStorage() });
  await store.collection(Shelf).create({ id: 7 });
  const form = new FormData();
  for (const name of ['shelf', 'mark', 'tag.0']) form.set(name, '7');
  form.set('tag.1', text('x'));
  expect(JSON.parse((await post('/api/Crate', form)).text)).toMatchObject({
    shelf: 7,
    mark: 7,
    tag: [7, { size: 1 }],
  });
});

test('the JSON may come as a file, within maxBodySize', async () => {
  const { send } = await openClaims();
  const post = (title: string) => send('POST', '', [['$data', text(JSON.stringify({ title }), 'blob')]]);
  expect((await post('Storm')).body.title).toBe('Storm');
  expect((await post('x'.repeat(2000))).status).toBe(413);
});

test.each([
  [[['amount', 'many']], 'amount type'],
  [[['amount', '0']], 'amount min'],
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

test('a download takes one range of bytes', async () => {
  const { claims, get, call } = await openClaims();
  const { id } = await claims.create({ title: 'Storm', report: text('0123456789'), papers: [text('')] });
  const url = `/api/Claim/${id}/files/report`;
  const { headers } = await call('HEAD', url, undefined, { range: 'bytes=0-1' });
  expect([headers.get('accept-ranges'), headers.get('content-length')]).toEqual(['bytes', '10']);
  const whole = [200, null, '0123456789'];
  for (const [range, expected, more] of [
    ['bytes=0-1', [206, 'bytes 0-1/10', '01']],
    ['bytes=7-', [206, 'bytes 7-9/10', '789']],
    ['bytes=9-99', [206, 'bytes 9-9/10', '9']],
    ['bytes=-2', [206, 'bytes 8-9/10', '89']],
    ['bytes=-99', [206, 'bytes 0-9/10', '0123456789']],
    ['bytes=10-', [416, 'bytes */10', '']],
    ['bytes=-0', [416, 'bytes */10', '']],
    ['bytes=5-2', whole],
    ['bytes=0-1,4-5', whole],
    ['pages=1-2', whole],
    ['bytes=8-', [206, 'bytes 8-9/10', '89'], { 'if-range': headers.get('etag') }],
    ['bytes=8-', whole, { 'if-range': '"earlier"' }],
  ] as [string, unknown[], object?][]) {
    const answer = await get(url, { range, ...more });
    expect([range, answer.status, answer.headers.get('content-range'), answer.text]).toEqual([
      range,
      ...expected,
    ]);
    expect(answer.headers.get('content-length')).toBe(String(answer.text.length));
  }
  expect((await get(`/api/Claim/${id}/files/papers.0`, { range: 'bytes=0-' })).status).toBe(200);
});

test('a file that is replaced as its download begins is sent under its own headers', async () => {
  const storage = memoryStorage();
  let rival;
  const get = async (...given) => (await rival?.(), storage.get(...given));
  const opened = await openApp([Claim], {}, { files: { ...storage, get } });
  const claims = opened.store.collection(Claim);
  const { id } = await claims.create({ title: 'Storm', report: text('old') });
  rival = () => ((rival = undefined), claims.update(id, { report: text('its successor') }));
  const answer = await opened.get(`/api/Claim/${id}/files/report`, { range: 'bytes=-3' });
  expect([answer.text, answer.headers.get('content-range')]).toEqual(['sor', 'bytes 10-12/13']);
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
