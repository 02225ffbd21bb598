import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Account, Member, openBank, Post, Tag, Transfer } from './bank.js';
import { startWorker } from './workers.js';

const ROUNDS = 4;
const PAIRS_AT_ONCE = 5;

const create = (schema, input) => ({ schema, method: 'create', parameters: [input] });
const remove = (schema, id) => ({ schema, method: 'remove', parameters: [id] });

const POINTING = {
  'a field': (id) => ({ tag: id }),
  'a list': (id) => ({ tags: [id] }),
  'a row': (id) => ({ rows: [{ tag: id }] }),
  'a map': (id) => ({ byTopic: { main: id } }),
};

/** Declares the tests in which two processes make writes that exclude each other. `newUrl` gives an empty database. */
export function describeRaces({ newUrl }) {
  describe('races between two processes', () => {
    let store;
    let workers = [];
    let serial = 0;

    beforeAll(async () => {
      const url = await newUrl();
      store = await openBank(url);
      workers = await Promise.all([startWorker(url), startWorker(url)]);
    });
    afterAll(() => Promise.all([store?.close(), ...workers.map((worker) => worker.kill())]));

    /** The two outcomes for each of many keys. The rounds cover each mix of single writes and transactions. */
    async function race(callsFor, prepare = async () => {}) {
      const results = [];
      for (let round = 0; round < ROUNDS; round++) {
        const keys = Array.from({ length: PAIRS_AT_ONCE }, () => `k${serial++}`);
        await prepare(keys.map((id) => ({ id })));
        const [ours, theirs] = await Promise.all(
          workers.map(async (worker, side) => {
            const inTransaction = Boolean((round >> side) & 1);
            worker.send({ calls: keys.map((key) => ({ ...callsFor(key)[side], inTransaction })) });
            return (await worker.nextMessage()).outcomes;
          }),
        );
        results.push(
          ...keys.map((_, index) => [String(ours[index]), String(theirs[index])].toSorted().join()),
        );
      }
      return new Set(results);
    }

    const ONE_WINS = new Set(['done,refused']);

    test.each(Object.keys(POINTING))(
      'a new reference in %s, against the removal of its target',
      async (place) => {
        const calls = (id) => [create('Post', POINTING[place](id)), remove('Tag', id)];
        expect(await race(calls, (tags) => store.collection(Tag).createMany(tags))).toEqual(ONE_WINS);
      },
    );

    test.each(['owner', 'owners'])(
      'a new reference in %s, against a removal that cascades',
      async (field) => {
        const before = await store.collection(Post).count();
        const calls = (id) => [
          create('Post', { [field]: field === 'owner' ? id : { first: id } }),
          remove('Account', id),
        ];
        const prepare = (ids) =>
          store.collection(Account).createMany(ids.map(({ id }) => ({ id, balance: 0 })));
        expect(['done,done', 'done,refused']).toEqual(
          expect.arrayContaining([...(await race(calls, prepare))]),
        );
        expect([await store.collection(Post).count(), await store.collection(Account).count()]).toEqual([
          before,
          0,
        ]);
      },
    );

    test('a value that is unique within lists', async () => {
      const calls = (key) => ['x', 'y'].map((other) => create('Member', { aliases: [other + key, key] }));
      expect(await race(calls)).toEqual(ONE_WINS);
    });

    test('a tenant and an email in another case', async () => {
      const calls = (key) =>
        ['ada', 'ADA'].map((name) => create('Member', { tenant: key, email: `${name}@example.com` }));
      expect(await race(calls)).toEqual(ONE_WINS);
    });

    test('two upserts of one record', async () => {
      const email = 'upsert@example.com';
      const upsert = (tenant) => ({
        schema: 'Member',
        method: 'upsert',
        parameters: [{ tenant, email }, {}],
      });
      expect(await race((key) => [upsert(key), upsert(key)])).toEqual(new Set(['done,done']));
      const members = await store.collection(Member).find({ where: { email } });
      expect(members.map(({ _version }) => _version)).toEqual(
        Array.from({ length: ROUNDS * PAIRS_AT_ONCE }, () => 2),
      );
    });

    test('a sequence', async () => {
      expect(await race(() => [create('Transfer', {}), create('Transfer', {})])).toEqual(
        new Set(['done,done']),
      );
      const numbers = (await store.collection(Transfer).find({ sort: ['number'] })).map(
        ({ number }) => number,
      );
      expect(numbers).toEqual(Array.from({ length: 2 * ROUNDS * PAIRS_AT_ONCE }, (_, index) => index + 1));
    });
  });
}
