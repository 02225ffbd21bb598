import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import { type Collection, definePolicy } from 'omnischema/store';
import { type Cases, refused } from '../support.js';
import { ADA, cascade, clear, found } from './support.js';

const db = { history: true };

const actionsOf = async (collection: Collection, id: string): Promise<string> =>
  (await collection.history(id)).map(({ version, action }) => `${version} ${action}`).join(', ');

const changesOf = async (collection: Collection, id: string): Promise<unknown[]> =>
  (await collection.history(id)).map(({ changes }) => changes);

export const historyCases: Cases = {
  async 'history says who changed what, and when'({ compile, open }) {
    const fields = {
      name: 'String',
      due: 'DateTime',
      home: compile({ city: 'String', zip: 'String' }),
      prices: { map: 'Integer' },
      tags: ['String'],
    } as const;
    const Client: Schema = compile(fields, { name: 'Client', db: { ...db, timestamps: true } });
    const store = await open([Client]);
    const [start, due, home] = [Date.now(), new Date(1e12), { city: 'Oslo', zip: '1' }];
    await store
      .as(ADA)
      .collection(Client)
      .create({ id: 'c', name: '~1', due, home, prices: { 'a.b': 1 } });
    await store
      .as({ id: 7 })
      .collection(Client)
      .update('c', { name: null, home: { zip: '2' }, prices: { 'a.b': 2 }, tags: ['x'] });
    await store.collection(Client).remove('c');

    const entries = await store.collection(Client).history('c');
    assert.ok(entries.every(({ at }) => at.getTime() >= start && at.getTime() <= Date.now()));
    assert.deepEqual(
      entries.map(({ version, userId, action }) => [version, userId, action]),
      [
        [1, 'ada', 'create'],
        [2, 7, 'update'],
        [3, undefined, 'remove'],
      ],
    );
    const [created, updated, removed] = entries.map(({ changes }) => new Set(changes));
    assert.deepEqual(
      created,
      new Set([
        { path: ['name'], to: '~1' },
        { path: ['due'], to: due },
        { path: ['home'], to: home },
        { path: ['prices'], to: { 'a.b': 1 } },
      ]),
    );
    assert.deepEqual(
      updated,
      new Set([
        { path: ['name'], from: '~1' },
        { path: ['home', 'zip'], from: '1', to: '2' },
        { path: ['prices', 'a.b'], from: 1, to: 2 },
        { path: ['tags'], from: [], to: ['x'] },
      ]),
    );
    assert.equal(removed?.size, 4);
    assert.deepEqual(store.schemas, [Client]);
  },

  async 'every way of writing leaves an entry, and purge takes them all'({ compile, open }) {
    const kept = { ...db, softDelete: true };
    const Team: Schema = compile(
      { code: { type: 'String', db: { unique: true } } },
      { name: 'Team', db: kept },
    );
    const Player: Schema = compile(
      { team: { type: Team, db: cascade }, rival: { type: Team, db: clear } },
      { name: 'Player', db: kept },
    );
    const store = await open([Player]);
    const [teams, players] = [store.collection(Team), store.collection(Player)];
    await store.load({ Team: [{ id: 'a' }] });
    await teams.upsert({ code: 'B' }, { id: 'b' });
    await teams.upsert({ code: 'B' }, {});
    await players.createMany([{ id: 'p', team: 'a' }]);
    await players.updateMany({ where: {} }, { rival: 'b' });
    await teams.remove('b');
    await teams.removeMany({ where: {} });
    await teams.restore('a');
    assert.equal(await actionsOf(teams, 'b'), '1 create, 2 update, 3 remove');
    assert.equal(await actionsOf(players, 'p'), '1 create, 2 update, 3 update, 4 remove, 5 restore');
    assert.deepEqual((await changesOf(players, 'p')).slice(2), [[{ path: ['rival'], from: 'b' }], [], []]);
    await teams.purge('a');
    assert.deepEqual([await teams.history('a'), await players.history('p')], [[], []]);
  },

  async 'a write that is refused or undone leaves none'({ compile, open }) {
    const Tag: Schema = compile({ name: { type: 'String', db: { unique: true } } }, { name: 'Tag', db });
    const store = await open([Tag]);
    const tags = store.collection(Tag);
    await tags.createMany([{ id: 'a', name: 'A' }, { id: 'b' }]);
    await tags.createMany([{ id: 'c' }], { dryRun: true });
    await store.transaction(() => refused(tags.update('b', { name: 'A' }), 'name unique'));
    await assert.rejects(
      store.transaction(() => tags.remove('b').then(() => Promise.reject(new Error('Undo.')))),
      /Undo/,
    );
    assert.deepEqual([await actionsOf(tags, 'b'), await actionsOf(tags, 'c')], ['1 create', '']);
    await tags.remove('a');
    assert.deepEqual(
      [await tags.purge('a'), await tags.purge('a'), await tags.history('a')],
      [true, false, []],
    );
  },

  async 'writers that race each leave their entry'({ compile, open }) {
    const Counter: Schema = compile({ count: 'Integer' }, { name: 'Counter', db });
    const counters = (await open([Counter])).collection(Counter);
    await counters.create({ id: 'c', count: 0 });
    await Promise.all(
      [1, 2, 3].map(() => counters.update('c', ({ count }) => ({ count: Number(count) + 1 }))),
    );
    assert.deepEqual(
      (await changesOf(counters, 'c')).slice(1),
      [0, 1, 2].map((from) => [{ path: ['count'], from, to: from + 1 }]),
    );
  },

  async 'it says that a password changed, and never holds one'({ compile, open }) {
    const Login: Schema = compile(
      { password: 'Password', keys: [compile({ name: 'String', secret: 'Password' })] },
      { name: 'Login', db },
    );
    const store = await open([Login], { hashPassword: (text) => `hashed ${text}` });
    const logins = store.collection(Login);
    await logins.create({ id: 'l', password: 'first secret' });
    await logins.update('l', {
      password: 'second secret',
      keys: [{ name: 'Spare', secret: 'third secret' }],
    });
    assert.deepEqual(await changesOf(logins, 'l'), [
      [{ path: ['password'] }],
      [{ path: ['password'] }, { path: ['keys'], from: [], to: [{ name: 'Spare' }] }],
    ]);
  },

  async 'a scope confines it'({ compile, open }) {
    const Note: Schema = compile({ tenant: 'String' }, { name: 'Note', db });
    const store = await open([Note]);
    const [ours, theirs] = ['us', 'them'].map((tenant) => store.scoped({ tenant }).collection(Note)) as [
      Collection,
      Collection,
    ];
    await theirs.create({ id: 'n' });
    assert.deepEqual([await actionsOf(ours, 'n'), await actionsOf(theirs, 'n')], ['', '1 create']);
    await theirs.remove('n');
    assert.deepEqual([await actionsOf(ours, 'n'), await ours.purge('n')], ['', false]);
  },
};

/** For a store that can be opened again with other schemas. */
export const storedHistoryCases: Cases = {
  async 'history and soft deletion can be turned on for existing records'({ compile, open, reopen }) {
    const fields = { name: { type: 'String', db: { unique: true } } } as const;
    const Old: Schema = compile(fields, 'Tag');
    await (await open([Old])).collection(Old).create({ id: 'a', name: 'A' });
    const Tag: Schema = compile(fields, { name: 'Tag', db: { ...db, softDelete: true } });
    const tags = (await reopen([Tag])).collection(Tag);
    await refused(tags.create({ name: 'A' }), 'name unique');
    await tags.remove('a');
    await tags.create({ id: 'b', name: 'A' });
    await found(tags.find(), 'b');
    assert.equal(await actionsOf(tags, 'a'), '2 remove');
  },

  async 'old entries follow a renamed field, and keep a dropped one from users'({ compile, open, reopen }) {
    const Old: Schema = compile({ title: 'String', cost: 'Integer' }, { name: 'Part', db });
    await (await open([Old])).collection(Old).create({ id: 'p', title: 'Nut', cost: 1 });
    const Part: Schema = compile(
      { name: { type: 'String', db: { renamedFrom: 'title' } } },
      { name: 'Part', db },
    );
    const store = await reopen([Part], { policies: [definePolicy(Part, () => ({ read: true }))] });
    const name = { path: ['name'], to: 'Nut' };
    assert.deepEqual(await changesOf(store.collection(Part), 'p'), [[name, { path: ['cost'], to: 1 }]]);
    assert.deepEqual(await changesOf(store.as(ADA).collection(Part), 'p'), [[name]]);
  },
};
