// Two databases differ only in the files that Ada may not read. The routes of files must answer her alike on both.
import { createRegistry } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { createApp } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { definePolicy } from 'omnischema/store';
import { expect, onTestFinished, test } from 'vitest';

const { compile } = createRegistry();
const excluded = { type: 'File', ui: { exclude: true } };
const Case = compile(
  {
    tenant: 'String',
    owner: 'String',
    letter: 'File',
    verdict: 'File',
    internal: excluded,
    passport: { type: 'File', writeOnly: true },
    rows: [compile({ scan: 'File', original: excluded })],
  },
  { name: 'Case', db: { softDelete: true } },
);
const policy = definePolicy(Case, ({ id }) => ({
  read: { owner: id },
  update: true,
  remove: true,
  fields: { verdict: { read: false } },
}));

const file = (content) => new File([content], 'a.txt');

/** Without `secret` there is nothing that is hidden from Ada. */
async function openCases(secret) {
  const store = await openNedbStore('nedb://memory', [Case], { policies: [policy], files: memoryStorage() });
  onTestFinished(() => store.close());
  const cases = store.collection(Case);
  const hidden = secret && file(secret);
  const ada = { tenant: 'acme', owner: 'ada' };
  const kept = { verdict: hidden, internal: hidden, passport: hidden, rows: [{ original: hidden }] };
  await cases.create({ id: 'mine', ...ada, letter: file('Dear Ada'), ...kept });
  if (secret) {
    await cases.createMany([
      { id: 'theirs', ...ada, owner: 'bo', letter: hidden },
      { id: 'foreign', ...ada, tenant: 'globex', letter: hidden },
      { id: 'binned', ...ada, letter: hidden },
    ]);
    await cases.remove('binned');
  }
  const appOf = (given) => createApp({ schemas: [Case], store: given, authorize: () => true });
  return { ada: appOf(() => store.scoped({ tenant: 'acme' }).as({ id: 'ada' })), system: appOf(store) };
}

const HIDDEN = [
  ...['theirs', 'foreign', 'binned'].map((id) => [id, 'letter']),
  ...['verdict', 'internal', 'passport', 'rows.0.original'].map((path) => ['mine', path]),
];
const ROUTES = {
  API: (id, path) => `/api/Case/${id}/files/${path}?$deleted=include`,
  admin: (id, path) => `/admin/Case/${id}/file?path=${path}`,
};
const WAYS = [
  {},
  { method: 'HEAD' },
  { headers: { range: 'bytes=1-2' } },
  { headers: { range: 'bytes=999-' } },
  { headers: { 'if-none-match': '*' } },
  { headers: { 'if-match': '"other"' } },
];

async function answerOf(app, url, init) {
  const response = await app.request(url, init);
  return { url, init, status: response.status, headers: [...response.headers], body: await response.text() };
}

test.each(Object.entries(ROUTES))('the %s answers for a hidden file as for none', async (_, urlOf) => {
  const [full, empty] = [await openCases('classified'), await openCases(undefined)];
  for (const [id, path] of HIDDEN) {
    for (const init of WAYS) {
      const answer = await answerOf(full.ada, urlOf(id, path), init);
      expect(answer).toEqual({ ...(await answerOf(empty.ada, urlOf(id, path), init)), status: 404 });
    }
  }
  expect((await answerOf(full.ada, urlOf('mine', 'letter'))).body).toBe('Dear Ada');
  for (const [id, path] of [HIDDEN[0], HIDDEN[1], HIDDEN[3]])
    expect((await answerOf(full.system, urlOf(id, path))).body).toBe('classified');
});

test('an upload tells nothing of a hidden record or file, and replaces none', async () => {
  const [full, empty] = [await openCases('classified'), await openCases(undefined)];
  for (const [id, path] of HIDDEN.filter(([, name]) => name !== 'passport')) {
    const body = new FormData();
    body.set(path, file('new'));
    const upload = ({ ada }) => answerOf(ada, `/api/Case/${id}`, { method: 'PATCH', body });
    expect(await upload(full)).toEqual({ ...(await upload(empty)), status: id === 'mine' ? 422 : 404 });
  }
  expect((await answerOf(full.system, ROUTES.API('mine', 'verdict'))).body).toBe('classified');
});
