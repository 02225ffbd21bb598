import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { formFields, noticeItems } from '../page.test.support.js';

const Team = compile({ name: 'String', parent: { schema: 'Team' } }, 'Team');
const Player = compile({ team: { type: Team, db: { onDelete: 'cascade' } } }, 'Player');
const Goal = compile(
  { scorer: { type: Player, ui: { exclude: true }, db: { onDelete: 'cascade' } } },
  'Goal',
);
const Fan = compile({ teams: { type: [Team], db: { onDelete: 'clear' } } }, 'Fan');
const Contract = compile({ player: Player }, 'Contract');

async function openLeague(options?: Parameters<typeof openApp>[1]) {
  const app = await openApp([Team, Player, Goal, Fan, Contract], options);
  await app.store.load({
    Team: [{ id: 'reds' }, { id: 'blues' }, { id: 'cubs', parent: 'blues' }],
    Player: [{ id: 'al', team: 'reds' }],
    Goal: [{ scorer: 'al' }, { scorer: 'al' }],
    Fan: [{ teams: ['reds', 'blues'] }],
  });
  const ask = async (...ids: string[]) =>
    (await app.get(`/admin/Team/delete?${ids.map((id) => `id=${id}`).join('&')}`)).text;
  return { ...app, ask };
}

test('the question names all that goes or changes with a record', async () => {
  const { ask, post, store } = await openLeague();
  const page = await ask('reds');
  expect(noticeItems(page)).toEqual([
    '1 record of Player will be deleted too.',
    '2 records of Goal will be deleted too.',
    '1 record of Fan will lose the reference.',
  ]);
  expect(page).not.toContain('referred to');
  expect((await post('/admin/Team/delete', formFields(page))).status).toBe(303);
  expect(await store.collection(Goal).count()).toBe(0);
  expect(await store.collection(Fan).find()).toMatchObject([{ teams: ['blues'] }]);
});

test('a record is not offered if something stands in the way of its cascade', async () => {
  const { ask, store } = await openLeague();
  await store.collection(Contract).create({ player: 'al' });
  const page = await ask('reds');
  expect(page).toMatch(/1 record cannot be deleted.*Records of Contract refer to it/s);
  expect(page).not.toMatch(/Yes, delete|deleted too/);
});

test('records that are deleted together do not stand in each other’s way', async () => {
  const { ask, store } = await openLeague();
  expect(await ask('blues')).toMatch(
    /cannot be deleted.*referred to by <a[^>]*>1 record of Team \(Parent\)<\/a>\./s,
  );
  expect(await ask('blues', 'cubs')).toContain('Delete 2 records?');
  await store.collection(Contract).create({ player: 'al' });
  expect(await ask('blues', 'cubs', 'reds')).toMatch(/Delete 2 records\?.*1 record will stay/s);
});

test('a record is neither offered nor deleted if its cascade reaches what may not be deleted', async () => {
  const { ask, post, store } = await openLeague({
    authorize: (_, { action, schema }) => action !== 'delete' || schema !== Goal,
  });
  const page = await ask('reds');
  expect(page).toMatch(/1 record cannot be deleted.*other records, for which you lack the permission/s);
  expect(page).not.toContain('Yes, delete');
  expect(await ask('reds', 'cubs')).toContain('Delete 1 record?');
  expect((await post('/admin/Team/delete', formFields(page))).status).toBe(409);
  expect(await store.collection(Goal).count()).toBe(2);
});
