import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../shop.test.support.js';

const { compile } = createRegistry();
const Team = compile({}, 'Team');
const Player = compile({ team: { type: Team, db: { onDelete: 'cascade' } } }, 'Player');
const Goal = compile({ scorer: { type: Player, db: { onDelete: 'cascade' } } }, 'Goal');
const Fan = compile({ team: { type: Team, db: { onDelete: 'clear' } } }, 'Fan');

/** Gives the answer, and how many teams, players, goals and fans of the team are left. */
async function deleteTeam(authorize) {
  const { store, call } = await openApp([Team, Goal, Fan], { authorize: (_, access) => authorize(access) });
  await store.load({
    Team: [{ id: 'reds' }],
    Player: ['al', 'bo'].map((id) => ({ id, team: 'reds' })),
    Goal: [{ id: 'header', scorer: 'bo' }],
    Fan: [{ id: 'cy', team: 'reds' }],
  });
  const answer = await call('DELETE', '/api/Team/reds');
  const counts = [Team, Player, Goal].map((schema) => store.collection(schema).count());
  const fans = store.collection(Fan).count({ where: { team: 'reds' } });
  return { ...answer, left: await Promise.all([...counts, fans]) };
}

test('authorize hears of each record that a deletion takes along or changes, and of the cause', async () => {
  const asked = [];
  expect(await deleteTeam((access) => asked.push(access) > 0)).toMatchObject({
    status: 204,
    left: [0, 0, 0, 0],
  });
  expect(asked.map(({ action, schema, id, cause }) => [action, schema, id, cause])).toEqual([
    ['delete', Team, 'reds', undefined],
    ...[
      ['delete', Player, 'al'],
      ['delete', Player, 'bo'],
      ['delete', Goal, 'header'],
      ['update', Fan, 'cy'],
    ].map((access) => [...access, { schema: Team, id: 'reds' }]),
  ]);
});

test.each(['bo', 'header', 'cy'])(
  'a refusal of %s keeps everything, and does not name it',
  async (closed) => {
    const answer = await deleteTeam(async ({ id }) => id !== closed);
    expect(answer).toMatchObject({ status: 403, left: [1, 2, 1, 1] });
    expect(answer.body.detail).toMatch(
      /^Deleting this record would (delete|update) others that you may not \1\.$/,
    );
  },
);

test('a response from authorize is sent', async () => {
  const answer = await deleteTeam(({ cause }) => !cause || new Response(null, { status: 401 }));
  expect(answer).toMatchObject({ status: 401, left: [1, 2, 1, 1] });
});
