import { createRegistry } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { expect, test } from 'vitest';
import { faultsOf, openApp } from '../shop.test.support.js';

const { compile } = createRegistry();
const Pet = compile({ name: 'String' }, { name: 'Pet', db: { inheritance: 'single' } });
compile({ chip: ['String'] }, 'Cat', Pet);
compile(
  { born: 'Date', weight: 'Integer', papers: ['File'], chip: [{ type: 'String', writeOnly: true }] },
  'Dog',
  Pet,
);
const embedded = { schema: Pet, db: { persistence: 'embed' } };
const Home = compile(
  { code: { type: 'String', db: { unique: true } }, pet: embedded, guests: [embedded] },
  { name: 'Home', db: { history: true } },
);

async function openHome() {
  const opened = await openApp([Home], {}, { files: memoryStorage() });
  const homes = opened.store.collection(Home);
  await homes.create({ id: 'h', code: 'A', pet: { _type: 'Dog' }, guests: [{ _type: 'Dog' }] });
  return { ...opened, homes };
}

test('a patch changes the fields of an embedded subtype without naming it, as in the store', async () => {
  const { call } = await openHome();
  const { body } = await call('PATCH', '/api/Home/h', { pet: { weight: 9 }, guests: { 0: { weight: 4 } } });
  expect(body).toMatchObject({ pet: { _type: 'Dog', weight: 9 }, guests: [{ _type: 'Dog', weight: 4 }] });
  const upserted = await call('POST', '/api/Home/$upsert?$uniqueValues={"code":"A"}', { pet: { weight: 8 } });
  expect(upserted.body.pet.weight).toBe(8);
  expect(faultsOf(await call('PATCH', '/api/Home/h', { pet: { _type: 'Cat', weight: 1 } }))).toEqual([
    'pet.weight unknown',
  ]);
});

test('a form brings the files and values of an embedded subtype, wherever its _type stands', async () => {
  const { app, get } = await openHome();
  async function send(method: string, path: string, type?: string) {
    const body = new FormData();
    body.set('pet.papers', new File(['Pedigree'], 'a.txt'));
    body.set('pet.weight', '9');
    if (type) body.set('pet._type', type);
    return (await app.request(path, { method, body })).json();
  }
  const pet = { _type: 'Dog', weight: 9, papers: [{ size: 8 }] };
  expect(await send('POST', '/api/Home', 'Dog')).toMatchObject({ pet });
  expect(await send('PATCH', '/api/Home/h')).toMatchObject({ pet });
  expect(await send('POST', '/api/Home', 'Cat')).toMatchObject({ status: 422 });
  expect((await get('/api/Home/h/files/pet.papers.0')).text).toBe('Pedigree');
  const { paths } = (await get('/api/openapi.json')).body;
  expect(paths['/api/Home'].post.requestBody.content).toHaveProperty(['multipart/form-data']);
  expect(paths).toHaveProperty(['/api/Home/{id}/files/{path}']);
});

test('a history has the changes to an embedded subtype, and no value that any subtype hides', async () => {
  const { homes, get } = await openHome();
  await homes.update('h', { pet: { born: '2020-02-29', chip: ['classified'] } });
  await homes.update('h', (home) => ({ ...home, pet: { _type: 'Cat' } }));
  const { body, text } = await get('/api/Home/h/history');
  expect(body.items.slice(1).map(({ changes }) => changes)).toEqual([
    [{ path: ['pet', 'chip'] }, { path: ['pet', 'born'], to: '2020-02-29' }],
    [
      {
        path: ['pet'],
        from: { _type: 'Dog', born: '2020-02-29', papers: [] },
        to: { _type: 'Cat', chip: [] },
      },
    ],
  ]);
  expect(text).not.toContain('classified');
});
