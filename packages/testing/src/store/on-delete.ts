import assert from 'node:assert/strict';
import type { Store } from 'omnischema/store';
import { type Cases, fails, named, refused } from './support.js';

const cascade = { onDelete: 'cascade' } as const;
const clear = { onDelete: 'clear' } as const;

const counts = (store: Store): Promise<number[]> =>
  Promise.all(store.schemas.map((schema) => store.collection(schema).count()));

export const onDeleteCases: Cases = {
  async 'a removal cascades, through the hooks, unless something restricts a part of it'({ compile, open }) {
    const Firm = compile({}, 'Firm');
    const Customer = compile({ firm: { type: Firm, db: cascade } }, 'Customer');
    const Invoice = compile({ firm: { type: Firm, db: cascade }, customer: Customer }, 'Invoice');
    const Payment = compile({ invoice: Invoice }, 'Payment');
    const removed: unknown[] = [];
    const store = await open([Firm, Customer, Invoice, Payment], {
      afterWrite: ({ action, previous, store: own }) =>
        action === 'remove' && own.afterCommit(() => removed.push(previous.id)),
    });
    await store.load({
      Firm: [{ id: 'f' }, { id: 'other' }],
      Customer: [{ id: 'c', firm: 'f' }, { firm: 'other' }],
      Invoice: [{ id: 'i', firm: 'f', customer: 'c' }],
      Payment: [{ id: 'p', invoice: 'i' }],
    });
    const firms = store.collection(Firm);
    await assert.rejects(firms.remove('f'), { reason: 'referenced', message: /while Payment records/ });
    assert.match((await firms.previewRemoval(['f'])).error?.message ?? '', /while Payment records/);
    assert.deepEqual(await counts(store), [2, 2, 1, 1]);
    await store.collection(Payment).remove('p');
    const going = [
      { schema: Customer, count: 1, ids: ['c'] },
      { schema: Invoice, count: 1, ids: ['i'] },
    ];
    assert.deepEqual(await firms.previewRemoval(['f', 'none']), { removed: going, cleared: [] });
    const approve = (effects: unknown): Promise<never> =>
      Promise.reject(Object.assign(new Error('No.'), { effects }));
    await assert.rejects(firms.remove('f', { approve }), { effects: { removed: going, cleared: [] } });
    await assert.rejects(firms.remove('f', { approve: () => false }), TypeError);
    assert.equal(await firms.remove('f'), true);
    assert.deepEqual(
      [await counts(store), removed],
      [
        [1, 1, 0, 0],
        ['p', 'i', 'c', 'f'],
      ],
    );
  },

  async 'clear takes the reference out of fields, lists, rows and maps, as an update'({ compile, open }) {
    const Tag = compile({}, 'Tag');
    const tag = { type: Tag, db: clear } as const;
    const Post = compile(
      { main: tag, tags: [tag], rows: [compile({ tag })], byTopic: { map: Tag, db: clear } },
      'Post',
    );
    const Pair = compile(
      { tags: { type: [Tag], validation: { minItems: 1 }, required: true, db: clear } },
      'Pair',
    );
    const store = await open([Post, Pair]);
    await store.load({
      Tag: [{ id: 'x' }, { id: 'y' }],
      Post: [
        {
          id: 'p',
          main: 'x',
          tags: ['x', 'y', 'x'],
          rows: [{ tag: 'x' }, { tag: 'y' }],
          byTopic: { a: 'x', b: 'y' },
        },
      ],
      Pair: [{ id: 'xy', tags: ['x', 'y'] }],
    });
    const losing = [
      { schema: Post, count: 1, ids: ['p'] },
      { schema: Pair, count: 1, ids: ['xy'] },
    ];
    assert.deepEqual(await store.collection(Tag).previewRemoval(['x']), { removed: [], cleared: losing });
    await store.collection(Tag).remove('x');
    const post = await store.collection(Post).get('p');
    const cleared = { id: 'p', tags: ['y'], rows: [{}, { tag: 'y' }], byTopic: { b: 'y' } };
    assert.deepEqual(post, { ...cleared, _version: 2 });
    await fails(store.collection(Tag).remove('y'), 'ConflictError');
    assert.deepEqual(await store.collection(Post).get('p'), post);
  },

  async 'records that point at each other go together'({ compile, open }) {
    const Firm = compile({ owner: { schema: 'Person' } }, 'Firm');
    const Person = compile(
      { firm: { type: Firm, required: true, db: cascade }, boss: { schema: 'Person' } },
      'Person',
    );
    const store = await open([Firm, Person]);
    await store.load({
      Firm: [{ id: 'f', owner: 'a' }],
      Person: [
        { id: 'a', firm: 'f', boss: 'b' },
        { id: 'b', firm: 'f', boss: 'a' },
        { id: 'c', firm: 'f', boss: 'c' },
      ],
    });
    await store.collection(Firm).remove('f');
    assert.deepEqual(await counts(store), [0, 0]);
  },

  async 'a tree goes with its root, and beforeWrite can keep any part of it'({ compile, open }) {
    const Folder = compile({ name: 'String', links: { map: { schema: 'Folder' }, db: cascade } }, 'Folder');
    const store = await open([Folder], {
      beforeWrite: ({ action, previous }) =>
        action === 'remove' && previous.name === 'Locked' ? [{ message: 'Locked.' }] : [],
    });
    const folders = store.collection(Folder);
    await folders.createMany([
      { id: '1' },
      { id: '2', links: { up: '1' } },
      { id: '3', name: 'Locked', links: { up: '2' } },
      { id: '4', name: 'Apart' },
    ]);
    await refused(folders.remove('1'), ' rule');
    await folders.update('3', { name: 'Open' });
    await folders.remove('1');
    await named(folders.find(), 'Apart');
  },

  async 'a scoped store changes no record of another scope'({ compile, open }) {
    const Plan = compile({}, 'Plan');
    const Project = compile(
      { tenant: 'String', plan: { type: Plan, db: cascade }, next: { type: Plan, db: clear } },
      'Project',
    );
    const store = await open([Plan, Project]);
    await store.load({
      Plan: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
      Project: [
        { tenant: 'them', plan: 'a', next: 'b' },
        { tenant: 'us', plan: 'c' },
      ],
    });
    const plans = store.scoped({ tenant: 'us' }).collection(Plan);
    await fails(plans.remove('a'), 'ConflictError');
    await fails(plans.remove('b'), 'ConflictError');
    await plans.remove('c');
    assert.deepEqual(await counts(store), [2, 1]);
  },
};
