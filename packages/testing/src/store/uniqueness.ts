import assert from 'node:assert/strict';
import { type Cases, countSuccesses, refused } from './support.js';

const unique = { unique: true } as const;

export const uniquenessCases: Cases = {
  async 'a unique email ignores case, and other text does not'({ compile, open }) {
    const User = compile(
      { email: { type: 'Email', db: unique }, code: { type: 'String', db: unique } },
      'User',
    );
    const users = (await open([User])).collection(User);
    const pat = await users.create({ email: 'pat@example.com', code: 'a' });
    const kim = await users.create({ email: 'kim@example.com', code: 'A' });
    await refused(users.create({ email: 'Pat@Example.com' }), 'email unique');
    await refused(users.update(kim.id, { code: 'a' }), 'code unique');
    assert.equal((await users.update(pat.id, { email: 'PAT@example.com' })).email, 'PAT@example.com');
    await users.update(pat.id, { code: 'b' });
    await users.remove(kim.id);
    await users.createMany([{ code: 'a' }, { email: 'kim@example.com' }]);
  },

  async 'records with no value never collide'({ compile, open }) {
    const User = compile(
      { email: { type: 'Email', db: unique }, rank: { type: 'Integer', nullable: true, db: unique } },
      'User',
    );
    const users = (await open([User])).collection(User);
    await users.createMany([{}, {}, { rank: null }, { rank: null }, { rank: 0 }]);
    await refused(users.create({ rank: 0 }), 'rank unique');
  },

  async 'a batch with a duplicate writes nothing'({ compile, open }) {
    const Tag = compile({ name: { type: 'String', db: unique } }, 'Tag');
    const Note = compile({ title: 'String' }, 'Note');
    const store = await open([Tag, Note]);
    const tags = store.collection(Tag);
    const first = await tags.create({ name: 'a' });
    await refused(tags.createMany([{ name: 'b' }, { name: 'a' }, { name: 'c' }]), '1.name unique');
    await refused(tags.createMany([{ name: 'b' }, { name: 'c' }, { name: 'b' }]), '2.name unique');
    await refused(tags.createMany([{ name: 'b' }, { id: first.id }]), '1.id unique');
    await refused(store.load({ Note: [{}], Tag: [{ name: 'a' }] }), 'Tag.0.name unique');
    assert.deepEqual(await tags.find(), [first]);
    assert.equal(await store.collection(Note).count(), 0);
  },

  async 'a dry run finds duplicates and missing references, and writes nothing'({ compile, open }) {
    const Tag = compile({ name: { type: 'String', db: unique }, parent: { schema: 'Tag' } }, 'Tag');
    const tags = (await open([Tag])).collection(Tag);
    const first = await tags.create({ name: 'a' });
    const dryRun = (inputs: object[]): Promise<unknown> => tags.createMany(inputs, { dryRun: true });
    await refused(dryRun([{ name: 'b' }, { name: 'a' }]), '1.name unique');
    await refused(dryRun([{ name: 'b' }, { name: 'b' }]), '1.name unique');
    await refused(dryRun([{ parent: 'nonsense' }]), '0.parent rule');
    assert.deepEqual(await dryRun([{ name: 'b', parent: first.id }]), []);
    assert.deepEqual(await tags.find(), [first]);
  },

  async 'of concurrent duplicates exactly one is written'({ compile, open }) {
    const Tag = compile({ name: { type: 'String', db: unique } }, 'Tag');
    const tags = (await open([Tag])).collection(Tag);
    assert.equal(await countSuccesses(Array.from({ length: 8 }, () => tags.create({ name: 'a' }))), 1);
  },

  async 'a compound index collides only when all its fields do'({ compile, open }) {
    const indexes = [{ fields: ['team', 'email'], unique: true }];
    const Member = compile({ team: 'String', email: 'Email' }, { name: 'Member', db: { indexes } });
    const members = (await open([Member])).collection(Member);
    const email = 'pat@example.com';
    await members.createMany([
      { team: 'a', email },
      { team: 'A', email },
      { email },
      { email },
      { team: 'a' },
      { team: 'a' },
    ]);
    await refused(members.create({ team: 'a', email: 'PAT@example.com' }), 'email unique');
  },

  async 'unique reaches into embedded records and lists'({ compile, open }) {
    const Badge = compile({ code: { type: 'String', db: unique } });
    const User = compile({ badge: Badge, aliases: [{ type: 'String', db: unique }] }, 'User');
    const users = (await open([User])).collection(User);
    await users.createMany([{ badge: { code: 'a' }, aliases: ['x', 'y', 'x'] }, { badge: {} }, {}]);
    await refused(users.create({ badge: { code: 'a' } }), 'badge.code unique');
    await refused(users.create({ aliases: ['z', 'y'] }), 'aliases unique');
  },

  async 'uniqueItems holds within a list, not between records'({ compile, open }) {
    const Order = compile(
      { rows: { type: [compile({ sku: 'String' })], validation: { uniqueItems: 'sku' } } },
      'Order',
    );
    const orders = (await open([Order])).collection(Order);
    await refused(orders.create({ rows: [{ sku: 'A' }, { sku: 'A' }] }), 'rows.1.sku unique');
    assert.equal((await orders.createMany([{ rows: [{ sku: 'A' }] }, { rows: [{ sku: 'A' }] }])).length, 2);
  },
};
