import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import type { Collection, Store, StoreOptions } from 'omnischema/store';
import { type CaseContext, type Cases, countSuccesses, fails, refused } from '../support.js';
import { cascade, clear, found } from './support.js';

const db = { softDelete: true };

type Board = Record<'projects' | 'people' | 'tasks' | 'notes', Collection> & { store: Store };

/** A task goes with its project and with its owner, and a note with its task. */
async function openBoard({ compile, open }: CaseContext, options?: StoreOptions): Promise<Board> {
  const tasks = [{ schema: 'Task', db: { foreignKeyField: 'project' } }];
  const Project: Schema = compile({ tasks }, { name: 'Project', db });
  const Person: Schema = compile({ email: { type: 'Email', db: { unique: true } } }, { name: 'Person', db });
  const Task: Schema = compile(
    {
      code: { type: 'String', db: { unique: true } },
      project: { type: Project, db: cascade },
      owner: { type: Person, db: cascade },
      watchers: { type: [Person], db: clear },
      checker: Person,
      after: { schema: 'Task' },
    },
    { name: 'Task', db },
  );
  const Note: Schema = compile({ task: { type: Task, db: cascade } }, { name: 'Note', db });
  const store = await open([Note], options);
  await store.load({
    Project: [{ id: 'p' }],
    Person: [{ id: 'ada', email: 'ada@example.com' }, { id: 'bo' }],
    Task: [
      { id: 'a', project: 'p', code: 'A' },
      { id: 'b', project: 'p' },
    ],
    Note: [{ id: 'n', task: 'a' }],
  });
  const [projects, people, notes] = [
    store.collection(Project),
    store.collection(Person),
    store.collection(Note),
  ];
  return { store, projects, people, notes, tasks: store.collection(Task) };
}

export const softDeleteCases: Cases = {
  async 'a removed record is hidden everywhere, until it is asked for or restored'(context) {
    const { projects, tasks, notes } = await openBoard(context);
    const before = await tasks.get('b');
    assert.deepEqual(
      [await tasks.remove('b'), await tasks.remove('b'), await tasks.get('b')],
      [true, false, null],
    );
    await found(tasks.find(), 'a');
    await found(projects.find({ where: { tasks: { some: { id: 'b' } } } }));
    await found(
      projects.get('p', { populate: ['tasks'] }).then((project) => project?.tasks as { id: string }[]),
      'a',
    );
    await fails(tasks.update('b', {}), 'NotFoundError');
    await refused(notes.create({ task: 'b' }), 'task rule');
    await found(tasks.find({ deleted: 'only' }), 'b');
    assert.equal(await tasks.count({ deleted: 'include' }), 2);
    assert.ok((await tasks.get('b', { deleted: 'only' }))?.deletedAt instanceof Date);
    await fails(tasks.restore('b', { version: 1 }), 'ConflictError');
    assert.deepEqual(await tasks.restore('b', { version: 2 }), { ...before, _version: 3 });
    await fails(tasks.restore('b'), 'NotFoundError');
  },

  async 'only remove sets deletedAt, and load keeps it'(context) {
    const { store, tasks, notes } = await openBoard(context);
    const deletedAt = new Date(1e12);
    await tasks.create({ id: 'c', deletedAt });
    await tasks.update('a', { deletedAt });
    await store.load({ Task: [{ id: 'd', deletedAt }] });
    await store.load({ Note: [{ id: 'o', task: 'd', deletedAt }] });
    await found(tasks.find(), 'a', 'b', 'c');
    await refused(store.load({ Task: [{ id: 'e', deletedAt }], Note: [{ task: 'e' }] }), 'Note.0.task rule');
    await tasks.restore('d');
    await found(notes.find(), 'n', 'o');
  },

  async 'unique values are free meanwhile, but not the id'(context) {
    const { people } = await openBoard(context);
    await people.remove('ada');
    const { id } = await people.upsert({ email: 'ADA@example.com' }, {});
    await refused(people.create({ email: 'ada@example.com' }), 'email unique');
    await refused(people.create({ id: 'ada' }), 'id unique');
    await refused(people.restore('ada'), 'email unique');
    await people.remove(id);
    assert.equal((await people.restore('ada')).email, 'ada@example.com');
  },

  async 'restore brings back just what went with the record, through the hooks'(context) {
    const heard: string[] = [];
    const { projects, tasks, notes } = await openBoard(context, {
      afterWrite: ({ action, previous }) => previous && heard.push(`${action} ${String(previous.id)}`),
    });
    await tasks.remove('b');
    await projects.remove('p');
    await found(notes.find());
    await assert.rejects(tasks.restore('a'), {
      reason: 'blocked',
      message: /points at Project p, which has been removed/,
      code: 'targetRemoved',
      params: { label: 'Task', other: 'Project', id: 'p' },
    });
    const approve = ({ removed }: { removed: readonly { ids: unknown }[] }): Promise<never> =>
      Promise.reject(new Error(removed.map(({ ids }) => ids).join()));
    await assert.rejects(projects.restore('p', { approve }), { message: 'a,n' });
    await projects.restore('p');
    await found(tasks.find(), 'a');
    await found(notes.find(), 'n');
    assert.deepEqual(heard, [
      'remove b',
      'remove n',
      'remove a',
      'remove p',
      'update p',
      'update a',
      'update n',
    ]);
  },

  async 'restore says what stands in the way, and then restores nothing'(context) {
    const { projects, people, tasks } = await openBoard(context);
    await tasks.update('a', { checker: 'bo' });
    await fails(people.remove('bo'), 'ConflictError');
    await projects.remove('p');
    await people.remove('bo');
    await assert.rejects(projects.restore('p'), {
      reason: 'blocked',
      message: /went with it points at Person bo/,
    });
    await people.restore('bo');
    await tasks.create({ code: 'A' });
    await assert.rejects(projects.restore('p'), {
      reason: 'blocked',
      message: /Task a, which went with it.*code/i,
    });
    await found(projects.find());
  },

  async 'a record that two removals would take comes back with the second restore'(context) {
    const { projects, people, tasks, notes } = await openBoard(context);
    await tasks.update('a', { owner: 'ada' });
    await projects.remove('p');
    await people.remove('ada');
    await projects.restore('p');
    await found(tasks.find(), 'b');
    await people.restore('ada');
    await found(tasks.find(), 'a', 'b');
    await found(notes.find(), 'n');
  },

  async 'records that removeMany took come back singly, unless they need each other'(context) {
    const { tasks } = await openBoard(context);
    await tasks.createMany([
      { id: 'c', after: 'd' },
      { id: 'd', after: 'c' },
    ]);
    assert.equal(await tasks.removeMany({ where: {} }), 4);
    await tasks.restore('b');
    await tasks.restore('c');
    await found(tasks.find(), 'b', 'c', 'd');
  },

  async 'clear takes a reference from live records at once, and from removed ones when they return'(context) {
    const { people, tasks } = await openBoard(context);
    await tasks.updateMany({ where: {} }, { watchers: ['ada', 'bo'] });
    await tasks.remove('b');
    await people.remove('ada');
    assert.deepEqual(
      [(await tasks.get('a'))?.watchers, (await tasks.restore('b')).watchers],
      [['bo'], ['bo']],
    );
  },

  async 'purge reaches into the bin, where a reference still restricts it'(context) {
    const { projects, people, tasks, notes } = await openBoard(context);
    await tasks.update('a', { checker: 'bo', watchers: ['ada'] });
    await tasks.remove('a');
    await assert.rejects(people.purge('bo'), {
      code: 'referencedFromBin',
      reason: 'referenced',
      message: /while removed Task records/,
    });
    await people.purge('ada');
    await found(tasks.find({ deleted: 'only', where: { watchers: null } }), 'a');
    assert.deepEqual([await projects.purge('p'), await projects.purge('p')], [true, false]);
    assert.deepEqual(
      [await tasks.count({ deleted: 'include' }), await notes.count({ deleted: 'include' })],
      [0, 0],
    );
  },

  async 'of a removal and a new reference to its record, one is refused'(context) {
    const { people, tasks } = await openBoard(context);
    const crowd = await people.createMany([{}, {}, {}, {}]);
    for (const { id } of crowd)
      assert.equal(await countSuccesses([tasks.create({ checker: id }), people.remove(id)]), 1);
  },
};
