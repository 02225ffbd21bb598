import assert from 'node:assert/strict';
import { ABSENT_ID, type Cases, countSuccesses, fails, refused } from './support.js';

export const updateCases: Cases = {
  async 'a patch merges, clears with null, and brings no defaults'({ compile, open }) {
    const Place = compile({ city: 'City', zip: 'PostalCode' });
    const User = compile(
      {
        name: 'String',
        note: 'String',
        role: { type: 'String', default: 'user' },
        home: Place,
        trips: [Place],
        tags: ['String'],
      },
      'User',
    );
    const users = (await open([User])).collection(User);
    const home = { city: 'Oslo', zip: '1' };
    const { id } = await users.create({
      note: 'hi',
      role: 'admin',
      home,
      trips: [home, home],
      tags: ['a', 'b'],
    });
    const updated = await users.update(id, {
      name: 'Al',
      note: null,
      home: { zip: '2' },
      trips: { 1: { zip: null } },
      tags: ['c'],
    });
    const merged = { home: { city: 'Oslo', zip: '2' }, trips: [home, { city: 'Oslo' }], tags: ['c'] };
    assert.deepEqual(updated, { id, _version: 2, name: 'Al', role: 'admin', ...merged });
    assert.deepEqual(await users.get(id), updated);
  },

  async 'the whole record is validated and calculated again'({ compile, open }) {
    const Range = compile(
      {
        status: { enum: 'draft|live' },
        low: { type: 'Integer', required: true },
        high: { type: 'Integer', required: true },
        size: { type: 'Integer', calculate: ({ low, high }) => Number(high) - Number(low) },
      },
      { name: 'Range', rules: [({ low, high }) => low <= high || { path: 'high', message: 'Too low.' }] },
    );
    const ranges = (await open([Range])).collection(Range);
    const range = await ranges.create({ low: 1, high: 5 });
    await refused(ranges.update(range.id, { status: 'oops' } as unknown), 'status enum');
    await refused(ranges.update(range.id, { low: 9 }), 'high rule');
    await refused(ranges.update(range.id, { low: null }), 'low required');
    await refused(ranges.update(range.id, { $set: { low: 2 } } as unknown), '$set unknown');
    await refused(ranges.update(range.id, { id: ABSENT_ID }), 'id rule');
    await refused(ranges.update(range.id, [] as unknown), ' type');
    assert.deepEqual(await ranges.get(range.id), range);
    assert.deepEqual(await ranges.update(range.id, { ...range, _version: 7, low: 2 }), {
      ...range,
      _version: 2,
      low: 2,
      size: 3,
    });
    await fails(ranges.update(ABSENT_ID, {}), 'NotFoundError');
  },

  async 'a stale version is a conflict, and of rivals exactly one wins'({ compile, open }) {
    const Note = compile({ title: 'String' }, 'Note');
    const notes = (await open([Note])).collection(Note);
    const { id, _version: version } = await notes.create({});
    const rivals = ['a', 'b', 'c'].map((title) => notes.update(id, { title }, { version }));
    assert.equal(await countSuccesses(rivals), 1);
    await fails(notes.update(id, {}, { version }), 'ConflictError');
    await fails(notes.remove(id, { version }), 'ConflictError');
    assert.equal(await notes.remove(id, { version: version + 1 }), true);
  },

  async 'fifty concurrent updates lose nothing'({ compile, open }) {
    const Poll = compile({ votes: { map: 'Integer' } }, 'Poll');
    const polls = (await open([Poll])).collection(Poll);
    const { id } = await polls.create({});
    const votes = Array.from({ length: 50 }, (_, number) => [`voter${number}`, number] as const);
    await Promise.all(votes.map(([voter, vote]) => polls.update(id, { votes: { [voter]: vote } })));
    assert.deepEqual(await polls.get(id), { id, _version: 51, votes: Object.fromEntries(votes) });
  },

  async 'a function replaces the whole record, and always sees the latest'({ compile, open }) {
    const Counter = compile({ hits: { type: 'Integer', default: 0 }, note: 'String' }, 'Counter');
    const counters = (await open([Counter])).collection(Counter);
    const { id } = await counters.create({ note: 'left out below' });
    await Promise.all(
      Array.from({ length: 10 }, () => counters.update(id, ({ hits }) => ({ hits: hits + 1 }))),
    );
    await refused(
      counters.update(id, () => ({ hits: 0.5 })),
      'hits type',
    );
    assert.deepEqual(await counters.get(id), { id, _version: 11, hits: 10 });
  },

  async 'a write that another overtakes starts again from the new record'({ compile, open }) {
    const Note = compile({ title: 'String', body: 'String' }, 'Note');
    let overtake: (() => Promise<unknown>) | undefined;
    const beforeWrite = async (): Promise<void> => {
      const rival = overtake;
      overtake = undefined;
      await rival?.();
    };
    const notes = (await open([Note], { beforeWrite })).collection(Note);
    const { id } = await notes.create({});
    overtake = () => notes.update(id, { body: 'theirs' });
    assert.deepEqual(await notes.update(id, { title: 'ours' }), {
      id,
      _version: 3,
      title: 'ours',
      body: 'theirs',
    });
    overtake = () => notes.update(id, {});
    await fails(notes.remove(id, { version: 3 }), 'ConflictError');
    overtake = () => notes.remove(id);
    await fails(notes.update(id, {}), 'NotFoundError');
    assert.equal(await notes.count(), 0);
  },

  async 'upsert patches the record with the unique values, or creates it once'({ compile, open }) {
    const User = compile(
      { email: { type: 'Email', db: { unique: true } }, name: 'String', age: 'Integer' },
      'User',
    );
    const users = (await open([User])).collection(User);
    const { id } = await users.upsert({ email: 'Ada@example.com' }, { name: 'Ada' });
    const patched = await users.upsert({ email: 'ada@example.com' }, { age: 36 });
    assert.deepEqual(patched, { id, _version: 2, email: 'Ada@example.com', name: 'Ada', age: 36 });
    await Promise.all([1, 2, 3, 4, 5].map((age) => users.upsert({ id: 'bo' }, { age })));
    assert.equal((await users.get('bo'))?._version, 5);
    await refused(users.upsert({ name: 'Ada' }, {}), 'uniqueValues rule');
    await refused(users.upsert({ email: null }, {}), 'uniqueValues.email type');
    await refused(users.upsert({ email: 'a@example.com' }, { email: 'b@example.com' }), 'email rule');
    await refused(users.upsert({ id: 'cy' }, { email: 'ada@example.com' }), 'email unique');
    assert.equal(await users.count(), 2);
  },
};
