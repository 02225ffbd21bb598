import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import { type Collection, definePolicy, type Store, type StoreOptions } from 'omnischema/store';
import { type CaseContext, type Cases, fails, refused } from '../support.js';
import { ADA, BOSS, forbidden, found, type User } from './support.js';

type Shop = Record<'customers' | 'invoices', Collection> &
  Record<'Customer' | 'Invoice' | 'Ledger', Schema> & { store: Store };

/** Ada sells `mine` to her own customer and `lent` to Bo's. Her collections are the ones given back. */
async function openShop({ compile, open }: CaseContext, options?: StoreOptions): Promise<Shop> {
  const invoices = [{ schema: 'Invoice', db: { foreignKeyField: 'customer' } }];
  const Customer: Schema = compile({ name: 'String', owner: 'String', invoices }, 'Customer');
  const code = { type: 'String', db: { unique: true } } as const;
  const Invoice: Schema = compile(
    { seller: 'String', status: 'String', total: 'Integer', code, customer: Customer },
    'Invoice',
  );
  const Ledger: Schema = compile({ name: 'String' }, 'Ledger');
  const policies = [
    definePolicy(Customer, ({ id, isBoss }: User) => ({ read: isBoss === true || { owner: id } })),
    definePolicy(Invoice, ({ id, isBoss }: User) => ({
      read: isBoss === true || { seller: id },
      create: { seller: id },
      update: { status: 'draft' },
      remove: isBoss,
    })),
  ];
  const store = await open([Customer, Ledger], { ...options, policies });
  await store.load({
    Customer: [
      { id: 'ours', name: 'Zeta', owner: 'ada' },
      { id: 'theirs', name: 'Alpha', owner: 'bo' },
    ],
    Invoice: [
      { id: 'lent', seller: 'ada', status: 'sent', total: 1, customer: 'theirs' },
      { id: 'mine', seller: 'ada', status: 'draft', total: 2, customer: 'ours', code: 'M' },
      { id: 'other', seller: 'bo', status: 'draft', total: 4, customer: 'ours', code: 'O' },
    ],
    Ledger: [{ id: 'l' }],
  });
  const ada = store.as(ADA);
  return {
    store,
    Customer,
    Invoice,
    Ledger,
    customers: ada.collection(Customer),
    invoices: ada.collection(Invoice),
  };
}

export const recordPolicyCases: Cases = {
  async 'a record that may not be read does not exist'(context) {
    const { store, invoices, Invoice } = await openShop(context);
    await found(invoices.find(), 'lent', 'mine');
    await found(invoices.find({ search: 'draft' }), 'mine');
    assert.deepEqual(
      [await invoices.count(), await invoices.get('other'), await invoices.remove('other')],
      [2, null, false],
    );
    assert.deepEqual(await invoices.aggregate({ values: { sum: { sum: 'total' } } }), [{ sum: 3 }]);
    await fails(invoices.update('other', { total: 0 }, { version: 7 }), 'NotFoundError');
    await refused(invoices.update('mine', { customer: 'theirs' }), 'customer rule');
    await refused(invoices.create({ seller: 'ada', customer: 'theirs' }), 'customer rule');
    await found(store.collection(Invoice).find(), 'lent', 'mine', 'other');
    await found(store.as(BOSS).collection(Invoice).find(), 'lent', 'mine', 'other');
  },

  async 'a policy holds on each record that a path or populate passes through'(context) {
    const { customers, invoices } = await openShop(context);
    await found(invoices.find({ where: { 'customer.name': 'Alpha' } }));
    await found(invoices.find({ where: { 'customer.name': { ne: 'Alpha' } } }), 'lent', 'mine');
    await found(customers.find({ where: { invoices: { some: { total: 4 } } } }));
    await found(customers.find({ where: { invoices: { every: { seller: 'ada' } } } }), 'ours');
    assert.deepEqual(
      await invoices
        .aggregate({ by: { name: 'customer.name' }, values: { all: 'count' } })
        .then((rows) => rows.map(({ name }) => name ?? null)),
      [null, 'Zeta'],
    );
    assert.equal((await invoices.get('lent', { populate: ['customer'] }))?.customer, undefined);
    const ours = await customers.get('ours', { populate: ['invoices'] });
    await found(Promise.resolve(ours?.invoices as { id: string }[]), 'mine');
  },

  async 'a schema without a policy is closed, and a missing rule is false'(context) {
    const { store, customers, invoices, Ledger } = await openShop(context);
    const ledgers = store.as(BOSS).collection(Ledger);
    await found(ledgers.find());
    await forbidden(ledgers.create({ name: 7 }), 'create');
    await forbidden(customers.update('ours', {}), 'update');
    await forbidden(invoices.remove('mine'), 'remove');
    assert.match((await invoices.previewRemoval(['mine'])).error?.message ?? '', /may not remove/);
  },

  async 'create is about the new record, update about the old one, whose result must stay readable'(context) {
    const { store, invoices, Invoice } = await openShop(context);
    await forbidden(invoices.create({ seller: 'bo', code: 'O' }), 'create');
    await forbidden(invoices.createMany([{ seller: 'ada' }, {}]), 'create');
    await forbidden(invoices.createMany([{}], { dryRun: true }), 'create');
    await forbidden(store.as(ADA).load({ Invoice: [{ seller: 'bo' }] }), 'create');
    await forbidden(invoices.upsert({ code: 'N' }, { seller: 'bo' }), 'create');
    await refused(invoices.upsert({ code: 'O' }, { seller: 'ada' }), 'code unique');
    await forbidden(invoices.update('lent', { status: 'draft' }), 'update');
    await forbidden(invoices.update('mine', { seller: 'bo' }), 'update');
    assert.equal((await invoices.upsert({ code: 'M' }, { status: 'sent' }))._version, 2);
    await forbidden(invoices.upsert({ code: 'M' }, { total: 0 }), 'update');
    await invoices.create({ seller: 'ada' });
    assert.equal(await store.collection(Invoice).count(), 4);
  },

  async 'can answers for a record, an input, or any record'(context) {
    const { store, invoices, Ledger } = await openShop(context);
    const answers = await Promise.all([
      invoices.can('update'),
      invoices.can('update', 'mine'),
      invoices.can('create', { seller: 'ada', total: 'not valid yet' }),
      store.collection(Ledger).can('remove', 'l'),
    ]);
    const refusals = await Promise.all([
      invoices.can('remove'),
      invoices.can('restore'),
      invoices.can('update', { id: 'lent', status: 'draft' }),
      invoices.can('update', 'other'),
      invoices.can('read', 'other'),
      invoices.can('create', { seller: 'bo' }),
      store.as(ADA).collection(Ledger).can('read'),
    ]);
    assert.deepEqual([new Set(answers), new Set(refusals)], [new Set([true]), new Set([false])]);
  },

  async 'permitted answers for many records at once'(context) {
    const { store, invoices, Invoice } = await openShop(context);
    const ids = ['other', 'mine', 'gone', 'lent'];
    assert.deepEqual(await invoices.permitted('read', ids), ['mine', 'lent']);
    assert.deepEqual(await invoices.permitted('update', ids), ['mine']);
    assert.deepEqual(await invoices.permitted('remove', ids), []);
    assert.deepEqual(await store.collection(Invoice).permitted('remove', ids), ['other', 'mine', 'lent']);
    await refused(invoices.permitted('create' as never, ids), 'action enum');
  },

  async 'a hook sees past the policy, and what it sets is judged by it'(context) {
    const seen: number[] = [];
    const { invoices } = await openShop(context, {
      async beforeWrite({ schema, next, user, store }) {
        if (!user || !next) return;
        seen.push(await store.collection(schema).count(), await store.as(user).collection(schema).count());
        next.seller = next.total === 0 ? 'bo' : (user as User).id;
      },
    });
    assert.equal((await invoices.create({})).seller, 'ada');
    assert.deepEqual(seen, [3, 2]);
    await forbidden(invoices.create({ seller: 'ada', total: 0 }), 'create');
  },

  async 'a rule may follow references to records that the user cannot read'({ compile, open }) {
    const members = [{ schema: 'Member', db: { foreignKeyField: 'team' } }];
    const Team: Schema = compile({ members }, 'Team');
    const Member: Schema = compile({ team: Team, user: 'String' }, 'Member');
    const Note: Schema = compile({ team: Team, parent: { schema: 'Note' }, isLocked: 'Boolean' }, 'Note');
    const store = await open([Member, Note], {
      policies: [
        definePolicy(Team, () => ({ read: true })),
        definePolicy(Note, ({ id }: User) => {
          const isMember = { 'team.members': { some: { user: id } } };
          return { read: isMember, create: { ...isMember, $not: { 'parent.isLocked': true } }, update: true };
        }),
      ],
    });
    await store.load({
      Team: [{ id: 'a' }, { id: 'b' }],
      Member: [
        { team: 'a', user: 'ada' },
        { team: 'b', user: 'bo' },
      ],
      Note: [{ id: 'theirs', team: 'b' }],
    });
    const notes = store.as(ADA).collection(Note);
    await notes.createMany([
      { id: 'm', team: 'a' },
      { id: 'n', team: 'a', parent: 'm' },
    ]);
    await forbidden(notes.create({ team: 'b' }), 'create');
    await forbidden(
      notes.createMany([
        { id: 'o', team: 'a', isLocked: true },
        { team: 'a', parent: 'o' },
      ]),
      'create',
    );
    await forbidden(notes.update('n', { team: 'b' }), 'update');
    await found(notes.find(), 'm', 'n');
  },

  async "a subtype has its own policy, or else its parent's"({ compile, open }) {
    const Page: Schema = compile(
      { author: 'String', note: 'String' },
      { name: 'Page', db: { inheritance: 'single' } },
    );
    const Post: Schema = compile({}, { name: 'Post', parent: Page });
    const Memo: Schema = compile({ isShared: 'Boolean' }, { name: 'Memo', parent: Page });
    const store = await open([Page, Post, Memo], {
      policies: [
        definePolicy(Page, ({ id }: User) => ({ read: { author: id }, create: true })),
        definePolicy(Memo, () => ({ read: { isShared: true }, fields: { note: { read: false } } })),
      ],
    });
    await store.load({
      Post: [
        { id: 'a', author: 'ada', note: 'Shown' },
        { id: 'b', author: 'bo' },
      ],
      Memo: [
        { id: 'c', author: 'ada' },
        { id: 'd', isShared: true, note: 'Hidden' },
      ],
    });
    const pages = store.as(ADA).collection(Page);
    assert.deepEqual(
      (await pages.find()).map(({ id, note }) => [id, note]),
      [
        ['a', 'Shown'],
        ['d', undefined],
      ],
    );
    await found(
      store
        .as(ADA)
        .collection(Post)
        .find({ where: { note: 'Shown' } }),
      'a',
    );
    await refused(pages.find({ where: { note: 'Hidden' } }), 'where.note unknown');
    await forbidden(pages.create({ _type: 'Memo' }), 'create');
    await pages.create({ _type: 'Post' });
  },

  async 'a policy and a scope both hold, in either order'(context) {
    const { store, Invoice } = await openShop(context);
    await found(store.as(ADA).scoped({ status: 'draft' }).collection(Invoice).find(), 'mine');
    await found(store.scoped({ status: 'draft' }).as(ADA).collection(Invoice).find(), 'mine');
  },
};
