// Seeded requests to every route of the API and the admin, except those of files and custom actions.
import { formFields } from '../../packages/http/src/admin/page.test.support.js';
import { Questions } from '../../packages/testing/src/store/policies/calls.js';
import { WORDS } from '../../packages/testing/src/store/policies/twins.js';

const JSON_TYPE = { 'content-type': 'application/json' };

const withJson = (method, body, headers) => ({
  method,
  headers: { ...JSON_TYPE, ...headers },
  body: JSON.stringify(body),
});
const withForm = (fields) => ({ method: 'POST', body: new URLSearchParams(fields) });

/** A store's options as the API's parameters. */
function parameters({ where, deleted, select, ...others }) {
  const all = {
    ...others,
    $where: JSON.stringify(where),
    $deleted: deleted,
    $select: select,
    searchFields: undefined,
  };
  return new URLSearchParams(Object.entries(all).filter(([, value]) => value !== undefined));
}

const api = (ask, ...steps) => ['/api', ask.name, ...steps].join('/');

export const API_REQUESTS = {
  openapi: (send) => send('/api/openapi.json'),
  list: (send, ask) => send(`${api(ask)}?${parameters(ask.query())}`),
  filter: (send, ask) => send(`${api(ask)}?${new URLSearchParams(ask.patch())}`),
  query: (send, ask) => send(api(ask, '$query'), withForm(parameters(ask.query()))),
  page: (send, ask) => send(`${api(ask)}?${parameters({ ...ask.query(), limit: 2, $after: '' })}`),
  aggregate(send, ask) {
    const $aggregate = JSON.stringify({
      by: { key: ask.path() },
      values: { all: 'count', most: { max: ask.path() } },
    });
    return send(`${api(ask)}?${parameters({ ...ask.filter(), $aggregate })}`);
  },
  read: (send, ask) =>
    send(`${api(ask, ask.id())}?${ask.pick(['', `populate=${ask.link()}`, '$deleted=include'])}`),
  history: (send, ask) => send(api(ask, ask.id(), 'history')),
  create: (send, ask) => send(api(ask), withJson('POST', ask.input())),
  upsert: (send, ask) =>
    send(
      `/api/Customer/$upsert?$uniqueValues=${JSON.stringify({ owner: 'ada', name: ask.pick(WORDS) })}`,
      withJson('POST', {}),
    ),
  update: (send, ask) =>
    send(api(ask, ask.id()), withJson('PATCH', ask.patch(), ask.pick([{}, {}, { 'if-match': '"1"' }]))),
  updateOwn: (send, ask) => send(api(ask, ask.pick(['a1', 'a2', 'a3'])), withJson('PATCH', ask.patch())),
  remove: (send, ask) => send(api(ask, ask.id()), { method: 'DELETE' }),
  restore: (send, ask) => send(api(ask, ask.pick([ask.id(), 'a5']), 'restore'), withJson('POST', {})),
  purge: (send, ask) => send(api(ask, ask.id(), 'purge'), withJson('POST', {})),
};

const admin = (ask, ...steps) => ['/admin', ask.name, ...steps].join('/');
const listing = (ask) =>
  new URLSearchParams(ask.pick([{}, ask.patch(), { search: ask.pick(WORDS) }, { sort: ask.path() }]));

/** Opens a page, and sends its form back with some changes. */
async function submit(send, url, changes, target = url) {
  return send(target, withForm({ ...formFields(await send(url)), ...changes }));
}

async function importFile(send, ask) {
  const record = ask.input();
  const body = new FormData();
  body.set(
    'file',
    new File([`${Object.keys(record).join()}\n${Object.values(record).join()}\n`], 'records.csv'),
  );
  await send(admin(ask, 'import'));
  const preview = await send(admin(ask, 'import'), { method: 'POST', body });
  await send(admin(ask, 'import/confirm'), withForm(formFields(preview)));
}

export const ADMIN_REQUESTS = {
  overview: (send) => send('/admin'),
  list: (send, ask) => send(`${admin(ask)}?${listing(ask)}`),
  export: (send, ask) => send(`${admin(ask, 'export.csv')}?${listing(ask)}`),
  choices: (send, ask) => send(`/admin/Invoice/choices.json?of=${ask.name}&search=${ask.pick(WORDS)}`),
  bin: (send, ask) => send(`${admin(ask, 'bin')}?search=${ask.pick(['', '', ...WORDS])}`),
  history: (send, ask) => send(admin(ask, ask.id(), 'history')),
  create: (send, ask) => submit(send, admin(ask, 'new'), ask.input()),
  edit: (send, ask) => submit(send, admin(ask, ask.id(), 'edit'), ask.patch()),
  editOwn: (send, ask) => submit(send, admin(ask, ask.pick(['a1', 'a2', 'a3']), 'edit'), ask.patch()),
  import: importFile,
  remove: (send, ask) => submit(send, `${admin(ask, 'delete')}?id=${ask.id()}`, {}, admin(ask, 'delete')),
  restore: (send, ask) => send(admin(ask, ask.pick([ask.id(), 'a5']), 'restore'), withForm({})),
  purge: (send, ask) => submit(send, admin(ask, ask.id(), 'purge')),
};

/** The tickets of forms are random. */
const withoutRandom = (text) => text.replace(/[\da-f]{24}/g, 'random');

/** Makes each kind of request `rounds` times, and gives all the answers. */
export async function interview(app, requests, pick, rounds) {
  const answers = [];
  async function send(url, init) {
    const response = await app.request(url, init);
    const text = await response.text();
    const headers = withoutRandom(JSON.stringify([...response.headers]));
    answers.push({
      request: `${init?.method ?? 'GET'} ${url}`,
      status: response.status,
      headers,
      body: withoutRandom(text),
    });
    return text;
  }
  for (let round = 0; round < rounds; round++)
    for (const request of Object.values(requests)) await request(send, new Questions(pick));
  return answers;
}
