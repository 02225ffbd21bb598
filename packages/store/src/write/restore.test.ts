import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { afterEach, expect, test, vi } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { minimal } from '../drivers.test.support.js';
import { createStore } from '../index.js';

const db = { softDelete: true };
const cascade = { onDelete: 'cascade' };
const open = (schemas, options) => createStore(new EmbeddedDriver(), schemas, options);

afterEach(() => vi.useRealTimers());

test('whatever is removed and restored within one millisecond, the live records are those that no removal reaches', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const Node = createRegistry().compile({ parents: [{ schema: 'Node', db: cascade }] }, { name: 'Node', db });
  const ids = ['a', 'b', 'c', 'd', 'e', 'f'];
  const graphs = fc.tuple(
    ...ids.map((_, index) => fc.subarray(ids.slice(0, index), { maxLength: Math.min(index, 2) })),
  );
  const steps = fc.array(fc.tuple(fc.constantFrom('remove', 'restore'), fc.constantFrom(...ids)), {
    maxLength: 30,
    size: 'max',
  });

  const agrees = async (parents, calls) => {
    const nodes = (await open([Node])).collection(Node);
    await nodes.createMany(ids.map((id, index) => ({ id, parents: parents[index] })));
    const removed = new Set();
    const hasLiveParents = (id) => parents[ids.indexOf(id)].every(isLive);
    const isLive = (id) => !removed.has(id) && hasLiveParents(id);
    for (const [method, id] of calls) {
      const succeeds = method === 'remove' ? isLive(id) : removed.has(id) && hasLiveParents(id);
      expect(await nodes[method](id).then(Boolean, () => false)).toBe(succeeds);
      if (succeeds) removed[method === 'remove' ? 'add' : 'delete'](id);
      expect((await nodes.find()).map((node) => node.id)).toEqual(ids.filter(isLive));
    }
  };
  await fc.assert(fc.asyncProperty(graphs, steps, agrees), {
    seed: 1,
    numRuns: 60,
  });
});

test('a record that was removed within the same millisecond is not taken for one that went along', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const Step = createRegistry().compile({ after: { schema: 'Step' } }, { name: 'Step', db });
  const steps = (await open([Step])).collection(Step);
  await steps.createMany([{ id: 'a' }, { id: 'b', after: 'a' }]);
  await steps.remove('b');
  await steps.remove('a');
  await expect(steps.restore('b')).rejects.toMatchObject({ reason: 'blocked' });
});

test('a record that no longer passes comes back, unless a hook changes it', async () => {
  let [isOpen, edit] = [true, {}];
  const Offer = createRegistry().compile({ by: 'String' }, { name: 'Offer', db, rules: [() => isOpen] });
  const offers = (
    await open([Offer], { beforeWrite: ({ next }) => next && { ...next, ...edit } })
  ).collection(Offer);
  await offers.createMany([{ id: 'a' }, { id: 'b' }]);
  await offers.removeMany({ where: {} });
  isOpen = false;
  await offers.restore('a');
  edit = { by: 'hook' };
  await expect(offers.restore('b')).rejects.toMatchObject({ name: 'ValidationError' });
  isOpen = true;
  expect(await offers.restore('b')).toEqual({ id: 'b', _version: 3, by: 'hook' });
});

test('removing a record that has no bin purges what it cascades to', async () => {
  const { compile } = createRegistry();
  const Tenant = compile({}, 'Tenant');
  const Note = compile(
    { tenant: { type: Tenant, db: cascade } },
    { name: 'Note', db: { ...db, history: true } },
  );
  const store = await open([Note]);
  await store.load({ Tenant: [{ id: 't' }], Note: ['a', 'b'].map((id) => ({ id, tenant: 't' })) });
  const notes = store.collection(Note);
  await notes.remove('a');
  await store.collection(Tenant).remove('t');
  expect([await notes.find({ deleted: 'include' }), await notes.history('a')]).toEqual([[], []]);
});

test('schemas that could not keep their records are refused', async () => {
  const { compile } = createRegistry();
  const Kept = compile({}, { name: 'Kept', db });
  const Base = compile({}, { name: 'Base', db: { inheritance: 'single' } });
  const refusals = [
    [[compile({ kept: { type: Kept, db: cascade } }, 'Part')], /Give Part "db.softDelete" too/],
    [[compile({ deletedAt: 'Date' }, { name: 'Dated', db })], /needs an optional DateTime/],
    [[compile({}, { name: 'Sub', parent: Base, db })], /Set it on Base only/],
    [[compile({}, { name: 'Log', db: { history: true } }), compile({}, 'Log__history')], /needs this name/],
  ];
  for (const [schemas, message] of refusals) await expect(open(schemas)).rejects.toThrow(message);
});

test('calls that need an option or transactions say so', async () => {
  const { compile } = createRegistry();
  const [Plain, Kept, Logged] = [{}, db, { history: true }].map((options, index) =>
    compile({}, { name: `S${index}`, db: options }),
  );
  const store = await createStore(minimal(), [Plain, Kept, Logged]);
  const plain = store.collection(Plain);
  await expect(plain.find({ deleted: 'only' })).rejects.toThrow(/db.softDelete/);
  await expect(plain.restore('a')).rejects.toThrow(/db.softDelete/);
  await expect(plain.purge('a')).rejects.toThrow(/is for good/);
  await expect(plain.history('a')).rejects.toThrow(/db.history/);
  await expect(store.collection(Kept).find({ deleted: true })).rejects.toThrow(/'only' or 'include'/);
  await expect(store.collection(Kept).remove('a')).rejects.toThrow(/"db.softDelete" needs transactions/);
  await expect(store.collection(Logged).create({})).rejects.toThrow(/"db.history" needs transactions/);
});

test('`approve` is told of a reference that restoring would clear, and can keep it', async () => {
  const { compile } = createRegistry();
  const Person = compile({ name: 'String' }, { name: 'Person', db });
  const Task = compile({ helper: { type: Person, db: { onDelete: 'clear' } } }, { name: 'Task', db });
  const store = await open([Person, Task]);
  const [people, tasks] = [store.collection(Person), store.collection(Task)];
  await store.load({ Person: [{ id: 'p' }], Task: [{ id: 't', helper: 'p' }] });
  await tasks.remove('t');
  await people.remove('p');

  const approve = vi.fn(() => Promise.reject(new Error('Not yet.')));
  await expect(tasks.restore('t', { approve })).rejects.toThrow('Not yet.');
  expect(approve.mock.calls).toEqual([[{ removed: [], cleared: [{ schema: Task, count: 1, ids: ['t'] }] }]]);
  await people.restore('p');
  expect(await tasks.restore('t', { approve })).toMatchObject({ helper: 'p' });
});
