import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import { definePolicy } from 'omnischema/store';
import { type Cases, fails } from '../support.js';
import { ADA, BOSS, cascade, clear, forbidden, found, type User } from './support.js';

/** Policies on the writes that reach more than one record. */
export const spreadingPolicyCases: Cases = {
  async 'updateMany and removeMany select what may be read, and need the right to all of it'({
    compile,
    open,
  }) {
    const Task: Schema = compile({ owner: 'String', isDone: 'Boolean', size: 'Integer' }, 'Task');
    const isOpen = { isDone: { ne: true } };
    const store = await open([Task], {
      policies: [
        definePolicy(Task, ({ id }: User) => ({ read: { owner: id }, update: isOpen, remove: isOpen })),
      ],
    });
    await store.load({
      Task: [
        { id: 'a', owner: 'ada' },
        { id: 'b', owner: 'ada', isDone: true },
        { id: 'c', owner: 'bo' },
      ],
    });
    const tasks = store.as(ADA).collection(Task);
    await forbidden(tasks.updateMany({ where: {} }, { size: 1 }), 'update');
    await forbidden(tasks.removeMany({ where: {} }), 'remove');
    assert.equal(await store.collection(Task).count({ where: { size: null } }), 3);
    assert.equal(await tasks.updateMany({ where: isOpen }, { size: 1 }), 1);
    assert.equal(
      await store.as(ADA).transaction((tx) => tx.collection(Task).removeMany({ where: isOpen })),
      1,
    );
    await found(store.collection(Task).find(), 'b', 'c');
  },

  async 'a removal needs the right to all that it cascades to or clears'({ compile, open }) {
    const List: Schema = compile({}, 'List');
    const Item: Schema = compile(
      {
        list: { type: List, db: cascade },
        seenIn: { type: List, db: clear },
        pinnedIn: { type: List, db: clear },
        draftOf: { type: List, db: cascade },
        state: 'String',
        cost: 'Integer',
      },
      'Item',
    );
    const isOpen = { state: 'open' };
    const store = await open([Item], {
      policies: [
        definePolicy(List, () => ({ read: true, remove: true })),
        definePolicy(Item, () => ({
          read: { state: { ne: 'secret' } },
          update: isOpen,
          remove: isOpen,
          fields: { cost: { read: false }, draftOf: { read: false }, pinnedIn: { write: false } },
        })),
      ],
    });
    await store.load({
      List: ['a', 'b', 'c', 'd', 'e', 'f'].map((id) => ({ id })),
      Item: [
        { list: 'a', seenIn: 'b', state: 'locked' },
        { list: 'c', state: 'secret' },
        { pinnedIn: 'd', state: 'open' },
        { draftOf: 'f', state: 'open' },
        { list: 'e', state: 'open' },
        { id: 'kept', seenIn: 'e', state: 'open', cost: 3 },
      ],
    });
    const lists = store.as(ADA).collection(List);
    await forbidden(lists.remove('a'), 'remove');
    await forbidden(lists.remove('b'), 'update');
    for (const id of ['c', 'd', 'f']) {
      await fails(lists.remove(id), 'ConflictError');
      assert.match((await lists.previewRemoval([id])).error?.message ?? '', /while Item records/);
    }
    assert.equal(await lists.remove('e'), true);
    assert.equal(await store.collection(Item).count(), 5);
    assert.deepEqual(await store.collection(Item).get('kept'), {
      id: 'kept',
      _version: 2,
      state: 'open',
      cost: 3,
    });
  },

  async 'the bin is for those who may restore or purge, by rules that follow references into it'({
    compile,
    open,
  }) {
    const db = { softDelete: true };
    const Order: Schema = compile({ owner: 'String' }, { name: 'Order', db });
    const Line: Schema = compile({ order: { type: Order, db: cascade } }, { name: 'Line', db });
    const store = await open([Line], {
      policies: [
        definePolicy(Order, ({ id, isBoss }: User) => ({ read: true, remove: { owner: id }, purge: isBoss })),
        definePolicy(Line, ({ id, isBoss }: User) => ({
          read: true,
          remove: { 'order.owner': id },
          purge: isBoss,
        })),
      ],
    });
    await store.load({ Order: [{ id: 'o', owner: 'ada' }], Line: [{ id: 'l', order: 'o' }] });
    const [ada, bo, boss] = [store.as(ADA), store.as({ id: 'bo' }), store.as(BOSS)];
    await ada.collection(Order).remove('o');
    await found(bo.collection(Line).find({ deleted: 'include' }));
    await fails(bo.collection(Order).restore('o'), 'NotFoundError');
    await found(ada.collection(Line).find({ deleted: 'only' }), 'l');
    await forbidden(boss.collection(Order).restore('o'), 'restore');
    await forbidden(ada.collection(Order).purge('o'), 'purge');
    assert.deepEqual(
      [await ada.collection(Order).can('restore', 'o'), await ada.collection(Order).can('update', 'o')],
      [true, false],
    );
    await ada.collection(Order).restore('o');
    await found(bo.collection(Line).find(), 'l');
    assert.equal(await boss.collection(Order).purge('o'), true);
    await found(store.collection(Line).find({ deleted: 'include' }));
  },

  async "history shows no hidden field, no unreadable record and no earlier holder of the record's id"({
    compile,
    open,
  }) {
    const Deal: Schema = compile(
      { owner: 'String', margin: 'Integer' },
      { name: 'Deal', db: { history: true } },
    );
    const store = await open([Deal], {
      policies: [
        definePolicy(Deal, ({ id, isBoss }: User) => ({
          read: isBoss === true || { owner: id },
          history: !isBoss,
          fields: { margin: { read: false } },
        })),
      ],
    });
    const [all, deals] = [store.collection(Deal), store.as(ADA).collection(Deal)];
    await all.create({ id: 'd', owner: 'bo' });
    assert.deepEqual(await deals.history('d'), []);
    await all.remove('d');
    assert.deepEqual(await deals.history('d'), []);
    await all.create({ id: 'd', owner: 'ada', margin: 1 });
    await all.update('d', { margin: 2 });
    assert.deepEqual(
      (await deals.history('d')).map(({ changes }) => changes),
      [[{ path: ['owner'], to: 'ada' }]],
    );
    assert.deepEqual(
      (await all.history('d')).map(({ version }) => version),
      [1, 2, 3, 4],
    );
    await forbidden(store.as(BOSS).collection(Deal).history('d'), 'history');
  },
};
