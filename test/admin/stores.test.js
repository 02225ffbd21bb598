import { compile } from 'omnischema';
import { createApp } from 'omnischema/http';
import { openMongoStore } from 'omnischema/mongoose';
import { openSqlStore } from 'omnischema/sql';
import { expect, onTestFinished, test } from 'vitest';
import { mongodPath, startReplicaSet } from '../support/mongod.js';
import { postgresPath, startPostgres } from '../support/postgres.js';

const Team = compile(
  {
    name: { type: 'String', db: { unique: true } },
    players: [{ schema: 'Player', db: { foreignKeyField: 'team' } }],
  },
  'Team',
);
const Player = compile(
  { name: 'String', born: 'Date', goals: 'Integer', fee: 'Currency', team: Team },
  'Player',
);

for (const [name, isInstalled, start, open] of [
  ['MongoDB', mongodPath, () => startReplicaSet(1), openMongoStore],
  ['PostgreSQL', postgresPath, startPostgres, openSqlStore],
]) {
  test.skipIf(!isInstalled)(`the API and the admin work on ${name}`, async () => {
    const server = await start();
    onTestFinished(() => server.stop());
    const store = await open(server.url, [Team, Player]);
    onTestFinished(store.close);
    const app = createApp({ store, schemas: [Team, Player], authorize: () => true });
    const call = (method, path, body, headers) =>
      app.request(path, {
        method,
        body: JSON.stringify(body),
        headers: { 'content-type': 'application/json', ...headers },
      });
    const answer = async (...request) => (await call(...request)).json();

    const team = await answer('POST', '/api/Team', { name: 'Reds' });
    const { id } = await answer('POST', '/api/Player', { name: 'Al', born: '2000-02-29', team: team.id });
    const player = await answer('PATCH', `/api/Player/${id}`, { goals: 3, fee: 0.1 }, { 'if-match': '"1"' });
    expect(await answer('GET', '/api/Team?search=RED&sort=-name&populate=players')).toEqual({
      items: [{ ...team, players: [player] }],
      total: 1,
    });
    expect((await answer('GET', '/api/Player?goals[gt]=2.5&born=2000-02-29')).total).toBe(1);
    for (const page of [
      `Team/${team.id}/edit`,
      `Player/${id}/edit`,
      `Player?team=${team.id}`,
      'Team/export.csv',
    ]) {
      expect(await (await call('GET', `/admin/${page}`)).text()).toContain('Reds');
    }

    const page = async (path, fields) =>
      (await app.request(`/admin${path}`, fields && { method: 'POST', body: fields })).text();
    await answer('POST', '/api/Player', { name: 'bo', fee: 0.2, team: team.id });
    expect(await page('')).toContain('Feb 2000: 1');
    expect(await page('/Player?search=reds&sort=team.name,-name')).toMatch(/>bo<.*>Al<.*<tfoot>.*0\.30/s);
    expect(await page(`/Player?search=${id.slice(-10)}&born[period]=past`)).toContain('>1 record<');
    const upload = new FormData();
    upload.set('file', new Blob([`id,name,team\n${id},Alf,Reds\n,Cy,Reds`]));
    const hidden = (await page('/Player/import', upload)).matchAll(
      /type="hidden" name="(.*?)" value="(.*?)"/g,
    );
    await page(
      '/Player/import/confirm',
      new URLSearchParams([...hidden].map(([, key, text]) => [key, text])),
    );
    expect((await answer('GET', `/api/Player?team=${team.id}`)).items.map((one) => one.name)).toEqual([
      'Alf',
      'bo',
      'Cy',
    ]);

    for (const [status, ...request] of [
      [422, 'POST', '/api/Team', { name: 'Reds' }],
      [412, 'PATCH', `/api/Player/${id}`, {}, { 'if-match': '"1"' }],
      [409, 'DELETE', `/api/Team/${team.id}`],
      [400, 'GET', '/api/Team?name[$ne]=x'],
      [404, 'GET', '/api/Team/%00'],
      [200, 'GET', "/api/Team?name=%00'&search=%00(%25&offset=9007199254740991"],
      [200, 'GET', '/api/Player?team=nonsense&goals[lt]=1e30'],
    ]) {
      expect([request[1], (await call(...request)).status]).toEqual([request[1], status]);
    }
  });
}

test.skipIf(!postgresPath)('a form comes back with its text when PostgreSQL has stopped', async () => {
  const server = await startPostgres();
  const store = await openSqlStore(server.url, [Team, Player]);
  onTestFinished(store.close);
  const errors = [];
  const app = createApp({
    store,
    schemas: [Team, Player],
    authorize: () => true,
    onError: (error) => errors.push(error),
  });
  const { id } = await store
    .collection(Player)
    .create({ name: 'Al' })
    .finally(() => server.stop());
  for (const page of ['new', `${id}/edit`]) {
    const answer = await app.request(`/admin/Player/${page}`, {
      method: 'POST',
      body: new URLSearchParams({ name: 'Typed' }),
    });
    expect(await answer.text()).toMatch(/Saving did not finish.*value="Typed"/s);
  }
  expect(errors).toHaveLength(2);
});
