import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { withoutSavepoints } from '../drivers.test.support.js';
import { createStore } from '../index.js';

const { compile } = createRegistry();
const Node = compile(
  {
    number: { type: 'Integer', db: { sequence: true } },
    code: { type: 'Integer', db: { unique: true } },
    parent: { schema: 'Node', db: { onDelete: 'cascade' } },
    peer: { schema: 'Node', db: { onDelete: 'clear' } },
    pinned: { map: { schema: 'Node' } },
  },
  'Node',
);

const id = fc.constantFrom('a', 'b', 'c', 'd');
const values = fc.record(
  { code: fc.nat(3), parent: id, peer: id, pinned: fc.record({ top: id }) },
  { requiredKeys: [] },
);
const sparse = values.chain((all) =>
  fc
    .subarray(Object.entries(all), { maxLength: Math.min(2, Object.keys(all).length) })
    .map(Object.fromEntries),
);
const write = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(id, sparse).map(([key, input]) => ['upsert', { id: key }, input]) },
  fc.array(id, { maxLength: 3 }).map((ids) => ['createMany', ids.map((key) => ({ id: key }))]),
  id.map((key) => ['remove', key]),
  sparse.map((patch) => ['updateMany', { where: {} }, patch]),
  fc.nat(3).map((code) => ['removeMany', { where: { code: { gte: code } } }]),
);
const { block } = fc.letrec((tie) => ({
  block: fc.record({
    steps: fc.array(fc.oneof({ maxDepth: 3 }, { weight: 4, arbitrary: write }, tie('block')), {
      minLength: 2,
      maxLength: 8,
    }),
    throws: fc.boolean(),
  }),
}));

const UNDO = new Error('Undo.');
const isRefusal = (error) => error === UNDO || ['ValidationError', 'ConflictError'].includes(error.name);
const tolerate = (operation) =>
  operation.catch((error) => (isRefusal(error) ? undefined : Promise.reject(error)));
const apply = (store, [method, ...parameters]) => tolerate(store.collection(Node)[method](...parameters));

const transact = (store, { steps, throws }) =>
  tolerate(
    store.transaction(async (tx) => {
      for (const step of steps) await (Array.isArray(step) ? apply(tx, step) : transact(tx, step));
      if (throws) throw UNDO;
    }),
  );

const keptWrites = ({ steps, throws }) =>
  throws ? [] : steps.flatMap((step) => (Array.isArray(step) ? [step] : keptWrites(step)));

test.each([
  ['savepoints', () => new EmbeddedDriver()],
  ['opposite writes', withoutSavepoints],
])(
  'nested transactions undone by %s leave what their kept writes would leave one by one',
  async (_, newDriver) => {
    const property = fc.asyncProperty(block, async ({ steps }) => {
      const [nested, plain] = [
        await createStore(newDriver(), Node),
        await createStore(new EmbeddedDriver(), Node),
      ];
      await transact(nested, { steps, throws: false });
      for (const step of keptWrites({ steps, throws: false })) await apply(plain, step);
      const [ours, theirs] = await Promise.all(
        [nested, plain].map(async (store) => {
          await store.collection(Node).create({ id: 'last' });
          return store.collection(Node).find().finally(store.close);
        }),
      );
      expect(ours).toEqual(theirs);
      const targets = ours.flatMap(({ parent, peer, pinned }) => [parent, peer, pinned?.top].filter(Boolean));
      expect(ours.map((node) => node.id)).toEqual(expect.arrayContaining(targets));
    });
    await fc.assert(property, { seed: 16, numRuns: 150 });
  },
);
