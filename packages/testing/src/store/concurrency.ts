import assert from 'node:assert/strict';
import { AsyncResource } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from 'omnischema/store';
import { openBank, undo, undone } from './bank.js';
import { type Cases, refused } from './support.js';

/** Calls that overlap a transaction, from inside it or outside. */
export const concurrencyCases: Cases = {
  async 'nobody else sees a part of it'(context) {
    const { store, Entry, add, balances } = await openBank(context);
    const look = AsyncResource.bind(() => Promise.all([balances(), store.collection(Entry).count()]));
    let seen: Promise<unknown> | undefined;
    await undone(
      store.transaction(async (tx) => {
        await add(tx, 'a', -30);
        await tx.collection(Entry).create({});
        // An engine with one connection makes the reader wait.
        await Promise.race([(seen = look()), sleep(200)]);
        throw undo;
      }),
    );
    assert.deepEqual(await seen, [[100, 100], 0]);
  },

  async 'writes may run side by side in it, and none outlives a rollback'(context) {
    const { store, add, balances } = await openBank(context);
    await store.transaction((tx) => Promise.all([1, 2, 3, 4].map((amount) => add(tx, 'a', amount))));
    let late: Promise<unknown> = Promise.resolve();
    await undone(
      store.transaction(() => {
        late = sleep(20).then(() => add(store, 'b', 1));
        late.catch(() => {});
        return Promise.all([add(store, 'a', 1), Promise.reject(undo)]);
      }),
    );
    await assert.rejects(late, /rolled back/);
    assert.deepEqual(await balances(), [110, 100]);
    const ended = await store.transaction((tx) => tx);
    await assert.rejects(add(ended, 'a', 1), /has ended/);
  },

  async 'reads may run beside writes in it, and see nothing of one that is then undone'(context) {
    const { store, Account, add, balances } = await openBank(context, { afterWrite: () => sleep(1) });
    const seen = await store.transaction(async (tx) => {
      let meanwhile: Promise<unknown> | undefined;
      const readBeside = AsyncResource.bind(() => void (meanwhile = balances(tx)));
      const doomed = tx.transaction(async (inner) => {
        await add(inner, 'a', 50);
        readBeside();
        await add(inner, 'b', 50);
        throw undo;
      });
      const [, , count] = await Promise.all([
        undone(doomed),
        add(tx, 'b', 1),
        tx.collection(Account).count(),
      ]);
      return [await meanwhile, count];
    });
    assert.deepEqual(seen, [[100, 101], 2]);
  },

  async 'calls that the callback forgets to await are part of it'(context) {
    const { store, Account, add, balances } = await openBank(context);
    const addToEach = (amounts: Record<string, number>): Promise<void> =>
      store.transaction((tx) => {
        for (const [id, amount] of Object.entries(amounts)) {
          const account = tx.collection(Account).get(id);
          account.then(() => add(id === 'a' ? tx : store, id, amount)).catch(() => {});
        }
      });
    await addToEach({ a: -30, b: 30 });
    assert.deepEqual(await balances(), [70, 130]);
    await refused(addToEach({ b: 71, a: -71 }), 'balance min');
    assert.deepEqual(await balances(), [70, 130]);
  },

  async 'rivals that read and then write lose no update, and each is told of its commit once'(context) {
    const { store, Account, balances } = await openBank(context);
    let commits = 0;
    const move = (from: string, to: string, amount: number): Promise<void> =>
      store.transaction(async (tx) => {
        tx.afterCommit(() => commits++);
        const accounts = tx.collection(Account);
        const [source, target] = [await accounts.get(from), await accounts.get(to)];
        assert.equal(Number(source?.balance) + Number(target?.balance), 200);
        const changes = { [from]: Number(source?.balance) - amount, [to]: Number(target?.balance) + amount };
        for (const id of ['a', 'b']) await accounts.update(id, { balance: changes[id] });
      });
    await Promise.all(
      Array.from({ length: 20 }, (_, turn) => (turn % 2 ? move('a', 'b', 3) : move('b', 'a', 1))),
    );
    assert.deepEqual([await balances(), commits], [[80, 120], 20]);
  },

  async 'a key is claimed once in each scope, and a rollback frees it'(context) {
    const { store } = await openBank(context);
    const claim = (within: Store): Promise<boolean> => within.transaction((tx) => tx.claim('request'));
    await undone(store.transaction((tx) => tx.claim('request').then(() => Promise.reject(undo))));
    await store.transaction((tx) =>
      undone(tx.transaction((inner) => inner.claim('request').then(() => Promise.reject(undo)))),
    );
    const rivals = await Promise.all([store, store, store.as('ada')].map(claim));
    assert.equal(rivals.filter(Boolean).length, 1);
    const ours = store.scoped({ tenant: 'us' });
    assert.deepEqual([await claim(ours), await claim(ours.scoped({ tenant: 'us' }))], [true, false]);
  },

  async 'upserts in rival transactions make one record'(context) {
    const { store, Entry } = await openBank(context);
    const upsert = (tx: Store): Promise<unknown> => tx.collection(Entry).upsert({ name: 'One' }, {});
    await Promise.all([1, 2, 3].map(() => store.transaction((tx) => Promise.all([upsert(tx), upsert(tx)]))));
    assert.deepEqual(
      (await store.collection(Entry).find()).map(({ _version }) => _version),
      [6],
    );
  },
};
