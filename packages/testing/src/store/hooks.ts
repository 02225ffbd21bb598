import assert from 'node:assert/strict';
import { verifyPassword } from 'omnischema/store';
import { type Cases, hexId, refused } from './support.js';

export const hookCases: Cases = {
  async 'beforeWrite sees each write, and may change the record'({ compile, open }) {
    const Post = compile({ title: 'String', slug: 'String' }, 'Post');
    const seen: unknown[] = [];
    const store = await open([Post], {
      async beforeWrite({ action, schema, previous, next }) {
        seen.push([action, schema.collectionName, previous?.title, next?.title]);
        if (action === 'create') next.slug = 'changed in place';
        return action === 'update' ? { ...next, slug: 'returned' } : undefined;
      },
    });
    const posts = store.collection(Post);
    const { id, slug } = await posts.create({ title: 'A' });
    assert.equal(slug, 'changed in place');
    await posts.update(id, { title: 'B' });
    assert.equal((await posts.get(id))?.slug, 'returned');
    await posts.remove(id);
    await store.load({ Post: [{ title: 'C' }] });
    assert.deepEqual(seen, [
      ['create', 'Post', undefined, 'A'],
      ['update', 'Post', 'A', 'B'],
      ['remove', 'Post', 'B', undefined],
      ['create', 'Post', undefined, 'C'],
    ]);
  },

  async 'beforeWrite may refuse, and its changes are validated and scoped'({ compile, open }) {
    const Post = compile({ title: 'String', tenant: 'String' }, 'Post');
    const store = await open([Post], {
      beforeWrite({ next }) {
        if (!next) return { issues: [{ message: 'Posts are for ever.' }] };
        if (next.title === 'rude') return [{ path: ['title'], message: 'Mind your language.' }];
        return next.title === 'break' ? { ...next, title: 7 } : { ...next, tenant: 'them' };
      },
    });
    const posts = store.scoped({ tenant: 'us' }).collection(Post);
    const { id } = await posts.create({});
    await refused(posts.createMany([{}, { title: 'rude' }]), '1.title rule');
    await refused(posts.create({ title: 'break' }), 'title type');
    await refused(posts.update(id, { title: 'rude' }), 'title rule');
    await refused(posts.update(id, { title: 'break' }), 'title type');
    await refused(posts.remove(id), ' rule');
    await posts.update(id, {});
    assert.deepEqual(await store.collection(Post).find(), [{ id, _version: 2, tenant: 'us' }]);
  },

  async 'a new password is checked and hashed, and a stored hash is left alone'({ compile, open }) {
    const password = { type: 'Password', required: true, validation: { min: 8, max: 20 } } as const;
    const User = compile(
      { name: 'String', password, again: { type: 'Password', confirms: 'password' } },
      'User',
    );
    const store = await open([User]);
    const users = store.collection(User);
    await refused(users.create({ password: 'short' }), 'password min');
    const user = await users.create({ password: 'open sesame', again: 'open sesame' });
    assert.deepEqual(Object.keys(user).sort(), ['_version', 'id', 'password']);
    assert.ok(User.is(user));
    await users.update(user.id, { name: 'Ada' });
    assert.equal((await users.update(user.id, user)).password, user.password);
    assert.ok(await verifyPassword('open sesame', (await users.get(user.id))?.password));

    await refused(users.create({ password: user.password }), 'password max');
    await store.load({ User: [{ ...user, id: hexId(1) }] });
    assert.equal((await users.get(hexId(1)))?.password, user.password);
    assert.ok(
      await verifyPassword('new secret', (await users.update(user.id, { password: 'new secret' })).password),
    );
  },

  async 'the hash is replaceable, and reaches passwords at any depth'({ compile, open }) {
    const Login = compile({ site: 'String', secret: { type: 'Password', validation: { max: 3 } } });
    const Vault = compile(
      { logins: [Login], pins: { map: 'Password' }, spare: { anyOf: ['Integer', Login] } },
      'Vault',
    );
    const vaults = (await open([Vault], { hashPassword: (text) => `hash of ${text}` })).collection(Vault);
    const { id, logins } = await vaults.create({
      logins: [{ secret: 'a' }, { secret: 'b' }],
      pins: { card: 'c' },
      spare: { secret: 'd' },
    });
    await vaults.update(id, { logins: [logins[1], { secret: 'e' }] });
    assert.deepEqual(await vaults.get(id), {
      id,
      _version: 2,
      logins: [{ secret: 'hash of b' }, { secret: 'hash of e' }],
      pins: { card: 'hash of c' },
      spare: { secret: 'hash of d' },
    });
  },
};
