import assert from 'node:assert/strict';
import { AsyncResource } from 'node:async_hooks';
import { openBank, undo, undone } from './bank.js';
import { ABSENT_ID, type Cases, fails, named, refused } from './support.js';

export const transactionCases: Cases = {
  async 'all is kept, and a transaction sees its own writes'(context) {
    const { store, Entry, add, balances } = await openBank(context);
    const seen = await store.transaction(async (tx) => {
      await add(tx, 'a', -30);
      await add(tx, 'b', 30);
      await tx.collection(Entry).create({ id: 'e', name: 'Rent', account: 'a' });
      const entry = await tx.collection(Entry).get('e', { populate: ['account'] });
      return [await balances(tx), entry?.account];
    });
    assert.deepEqual(seen, [[70, 130], { id: 'a', _version: 2, balance: 70 }]);
    assert.deepEqual(await balances(), [70, 130]);
    await named(store.collection(Entry).find(), 'Rent');
  },

  async 'nothing is kept if the callback throws, or lets a refusal through'(context) {
    const { store, Account, Entry, add, balances } = await openBank(context);
    await undone(
      store.transaction(async (tx) => {
        await tx.collection(Entry).create({ name: 'Rent' });
        await tx.collection(Account).remove('b');
        await tx.load({ Account: [{ balance: 1 }, { balance: 2 }] });
        throw undo;
      }),
    );
    await refused(
      store.transaction((tx) => add(tx, 'b', 101).then(() => add(tx, 'a', -101))),
      'balance min',
    );
    assert.deepEqual(await balances(), [100, 100]);
    assert.equal((await store.collection(Entry).create({ name: 'Rent' }))._version, 1);
  },

  async 'calls on the outer store join it, and calls on tx belong to it from anywhere'(context) {
    const { store, add, balances } = await openBank(context);
    const addFromOutside = AsyncResource.bind(add);
    await undone(
      store.transaction(async (tx) => {
        await add(store, 'a', 1);
        await addFromOutside(tx, 'b', 2);
        assert.deepEqual(await balances(store), [101, 102]);
        throw undo;
      }),
    );
    assert.deepEqual(await balances(), [100, 100]);
  },

  async 'a refusal that is caught leaves the transaction usable'(context) {
    const { store, Account, Entry, add, balances } = await openBank(context);
    await store.transaction(async (tx) => {
      const entries = tx.collection(Entry);
      const [, second] = await entries.createMany([{ name: 'One', account: 'a' }, { name: 'Two' }]);
      await refused(entries.create({ name: 'One' }), 'name unique');
      await refused(entries.create({ id: second?.id }), 'id unique');
      await refused(entries.createMany([{ name: 'Three' }, { name: 'Two' }]), '1.name unique');
      await refused(entries.update(second?.id as string, { name: 'One' }), 'name unique');
      await refused(entries.create({ account: ABSENT_ID }), 'account rule');
      await fails(tx.collection(Account).remove('a'), 'ConflictError');
      await add(tx, 'a', 5);
    });
    await named(store.collection(Entry).find(), 'One', 'Two');
    assert.deepEqual(await balances(), [105, 100]);
  },

  async 'a nested transaction that throws is undone by itself'(context) {
    const { store, Account, Entry, add, balances } = await openBank(context);
    const told: string[] = [];
    await store.transaction(async (tx) => {
      await add(tx, 'a', 1);
      await undone(
        store.transaction(async (inner) => {
          inner.afterCommit(() => told.push('undone'));
          await inner.transaction((innermost) => add(innermost, 'a', 10));
          await inner.collection(Entry).create({ name: 'Gone', account: 'a' });
          await inner.collection(Account).remove('b');
          throw undo;
        }),
      );
      await tx.transaction(async (inner) => {
        inner.afterCommit(() => told.push('kept'));
        await inner.collection(Entry).create({ name: 'Kept' });
      });
      assert.deepEqual(told, []);
    });
    assert.deepEqual([await balances(), told], [[101, 100], ['kept']]);
    assert.equal((await store.collection(Account).get('a'))?._version, 2);
    await named(store.collection(Entry).find(), 'Kept');
  },

  async 'afterCommit sees the committed data, and may write'(context) {
    const { store, add, balances } = await openBank(context);
    await store.transaction(async (tx) => {
      tx.afterCommit(async () => add(store, 'b', Number((await balances())[0])));
      await add(tx, 'a', 1);
    });
    assert.deepEqual(await balances(), [101, 201]);
  },

  async 'tx has the scope and user of its store, and so do hooks'(context) {
    const seen: unknown[] = [];
    const { store, Entry } = await openBank(context, {
      beforeWrite({ user }) {
        if (user) seen.push(user);
      },
      afterWrite: async ({ user, store: own }) =>
        user && seen.push(user, await own.collection(Entry).count()),
    });
    await store.collection(Entry).create({ name: 'Theirs', tenant: 'them' });
    await store
      .as('ada')
      .scoped({ tenant: 'us' })
      .transaction(async (tx) => {
        assert.equal((await tx.collection(Entry).create({ name: 'Ours' })).tenant, 'us');
        await named(tx.collection(Entry).find(), 'Ours');
      });
    assert.deepEqual(seen, ['ada', 'ada', 1]);
  },

  async 'afterWrite sees each write as it was made, and undoes it by throwing'({ compile, open }) {
    const Post = compile({ name: 'String' }, 'Post');
    const Audit = compile({ name: 'String' }, 'Audit');
    const store = await open([Post, Audit], {
      async afterWrite({ action, schema, previous, next, store: own }) {
        if (schema !== Post) return;
        await own
          .collection(Audit)
          .create({ name: [action, previous?.name, next?.name, next?._version].join() });
        if (next?.name === 'Bad' || (!next && previous.name === 'Kept')) throw undo;
      },
    });
    const posts = store.collection(Post);
    const { id } = await posts.create({ name: 'Kept' });
    await undone(posts.createMany([{ name: 'Good' }, { name: 'Bad' }]));
    await undone(posts.remove(id));
    await posts.createMany([{ name: 'Dry' }], { dryRun: true });
    await store.transaction(async () => {
      await undone(posts.update(id, { name: 'Bad' }));
      await posts.update(id, { name: 'New' });
    });
    await named(posts.find(), 'New');
    await posts.remove(id);
    await named(store.collection(Audit).find(), 'create,,Kept,1', 'update,Kept,New,2', 'remove,New,,');
  },

  async 'updateMany and removeMany validate each record, and write all or none'(context) {
    const { store, Account, Entry, balances } = await openBank(context);
    const accounts = store.collection(Account);
    await accounts.create({ id: 'c', balance: 5 });
    const charge = ({ balance }: { balance?: unknown }): object => ({ balance: Number(balance) - 10 });
    await refused(accounts.updateMany({ where: {} }, charge), 'balance min');
    await refused(
      accounts.removeMany({ where: { balance: { gte: 0, lt: undefined } } }),
      'where.balance.lt required',
    );
    await store.transaction(() => refused(accounts.updateMany({ where: {} }, charge), 'balance min'));
    assert.deepEqual(await balances(), [100, 100, 5]);
    assert.equal(await accounts.updateMany({ where: { balance: { gte: 10 } } }, charge), 2);
    assert.equal(await accounts.updateMany({ where: { balance: 5 } }, { balance: 6 }), 1);
    assert.deepEqual(await balances(), [90, 90, 6]);

    await store.collection(Entry).createMany([{ account: 'b', tenant: 'them' }, { tenant: 'us' }]);
    await fails(accounts.removeMany({ where: {} }), 'ConflictError');
    await refused(accounts.removeMany({} as never), 'where required');
    await refused(accounts.removeMany({ where: {}, limit: 1 } as never), 'limit unknown');
    assert.equal(await store.scoped({ tenant: 'them' }).collection(Entry).removeMany({ where: {} }), 1);
    assert.equal(await accounts.removeMany({ where: { balance: 90 } }), 2);
    assert.deepEqual([await balances(), await store.collection(Entry).count()], [[6], 1]);
  },
};

export const noTransactionCases: Cases = {
  async 'what needs a transaction is refused, and writes nothing'({ compile, open }) {
    const Ticket = compile({ id: 'Integer', number: { type: 'Integer', db: { sequence: true } } }, 'Ticket');
    const Reply = compile({ ticket: { type: Ticket, db: { onDelete: 'cascade' } } }, 'Reply');
    const store = await open([Reply]);
    const tickets = store.collection(Ticket);
    const ticket = await tickets.create({ id: 1, number: 1 });
    await refused(tickets.create({ number: 2 }), 'id required');
    for (const operation of [
      () => store.transaction(() => tickets.remove(1)),
      () => tickets.create({ id: 2 }),
      () => tickets.updateMany({ where: {} }, {}),
      () => tickets.removeMany({ where: {} }),
      () => tickets.remove(1),
    ]) {
      await assert.rejects(operation, /needs transactions/);
    }
    assert.deepEqual(await tickets.find(), [ticket]);
  },
};
