import assert from 'node:assert/strict';
import { type Cases, fails, refused } from './support.js';

export const persistenceCases: Cases = {
  async 'records, indexes and references are there after reopening'({ compile, open, reopen }) {
    const User = compile(
      { email: { type: 'Email', db: { unique: true } }, born: 'Date', boss: { schema: 'User' } },
      'User',
    );
    let users = (await open([User])).collection(User);
    const ada = await users.create({ email: 'ada@example.com', born: '1815-12-10' });
    const [created, gone] = [await users.create({}), await users.create({})];
    const bob = await users.update(created.id, { boss: ada });
    await users.remove(gone.id);

    users = (await reopen([User])).collection(User);
    assert.deepEqual(await users.find(), [ada, bob]);
    await refused(users.create({ email: 'ADA@example.com' }), 'email unique');
    await fails(users.remove(ada.id), 'ConflictError');
  },
};

export const changedSchemaCases: Cases = {
  async 'undeclared stored keys are hidden, and survive an update at any depth'({ compile, open, reopen }) {
    const WideRow = compile({ city: 'City', legacy: 'Integer' });
    const Wide = compile({ name: 'String', legacy: 'DateTime', home: WideRow, trips: [WideRow] }, 'User');
    const Row = compile({ city: 'City' });
    const Narrow = compile({ name: 'String', home: Row, trips: [Row], tags: ['String'] }, 'User');
    const trips = [
      { city: 'Rome', legacy: 1 },
      { city: 'Bern', legacy: 2 },
      { city: 'Riga', legacy: 3 },
    ];
    const input = { legacy: new Date(5), home: { city: 'Oslo', legacy: 0 }, trips };
    const { id } = await (await open([Wide])).collection(Wide).create(input);

    const users = (await reopen([Narrow])).collection(Narrow);
    const visible = {
      id,
      _version: 1,
      home: { city: 'Oslo' },
      trips: trips.map(({ city }) => ({ city })),
      tags: [],
    };
    assert.deepEqual(await users.get(id), visible);
    assert.deepEqual(await users.update(id, {}), { ...visible, _version: 2 });
    await users.update(id, { name: 'Ada', home: { city: 'Bonn' }, trips: { 0: { city: 'Pisa' } } });
    await users.update(id, { trips: [{ city: 'Bern' }, { city: 'Pisa' }, { city: 'Graz' }] });

    assert.deepEqual(await (await reopen([Wide])).collection(Wide).get(id), {
      id,
      _version: 4,
      name: 'Ada',
      legacy: new Date(5),
      home: { city: 'Bonn', legacy: 0 },
      trips: [{ city: 'Bern', legacy: 2 }, { city: 'Pisa', legacy: 1 }, { city: 'Graz' }],
    });
  },

  async 'an edited row of a replaced list keeps its undeclared keys, and a new row gets none'({
    compile,
    open,
    reopen,
  }) {
    const fields = { sku: 'String', count: 'Integer' } as const;
    const Wide = compile({ lines: [compile({ ...fields, legacy: 'Integer' })] }, 'Order');
    const Narrow = compile({ lines: [compile(fields)] }, 'Order');
    const lines = ['a', 'b', 'c', 'd'].map((sku, legacy) => ({ sku, count: 1, legacy }));
    const { id } = await (await open([Wide])).collection(Wide).create({ lines });

    const edited = [
      { sku: 'c', count: 2, legacy: 2 },
      { sku: 'renamed', count: 1, legacy: 1 },
      { sku: 'a', count: 1, legacy: 0 },
      { sku: 'new', count: 7 },
    ];
    const orders = (await reopen([Narrow])).collection(Narrow);
    await orders.update(id, { lines: edited.map(({ sku, count }) => ({ sku, count })) });
    assert.deepEqual((await (await reopen([Wide])).collection(Wide).get(id))?.lines, edited);
  },
};
