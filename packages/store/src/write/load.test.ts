import { createHash } from 'node:crypto';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { createStore, verifyPassword } from '../index.js';

const User = createRegistry().compile(
  { password: { type: 'Password', validation: { min: 8, max: 20 } } },
  'User',
);

async function loaded(records, hashPassword?, options?) {
  const store = await createStore(new EmbeddedDriver(), User, { hashPassword });
  await store.load({ User: records }, options);
  return store.collection(User).find();
}

const HASHERS = {
  'a digest': (text) => createHash('sha256').update(text).digest('hex'),
  'a prefix': async (text) => `v1:${Buffer.from(text).toString('base64')}`,
};
const reverse = (text) => text.split('').toReversed().join('');

test.each(Object.keys(HASHERS))(
  'under %s, passwords are hashed and a store’s own hashes are kept',
  async (name) => {
    const hash = HASHERS[name];
    const users = await loaded([{ password: 'open sesame' }], hash);
    expect(users[0].password).toBe(await hash('open sesame'));
    expect(await loaded(users, hash)).toEqual(users);
  },
);

test.each([
  [
    'a hash in a record with no version',
    HASHERS['a digest'],
    { password: HASHERS['a digest']('open sesame') },
  ],
  ['a password in a stored record', HASHERS['a digest'], { _version: 1, password: 'open sesame' }],
  ['a hash with no recognisable form', reverse, { _version: 1, password: reverse('open sesame') }],
])('%s is refused, until the caller says what it is', async (_, hash, record) => {
  await expect(loaded([record], hash)).rejects.toThrow(/User\.0.*passwords: 'hashed'/);
  expect((await loaded([record], hash, { passwords: 'hashed' }))[0].password).toBe(record.password);
});

test.each([
  `$2b$12$${'a1./'.repeat(13)}Z`,
  `$2y$10$${'a1./'.repeat(13)}Z`,
  '$argon2id$v=19$m=65536,t=3,p=4$c29tZXNhbHQ$RdescudvJCsgt3ub+b+dWRWJTmaaJObG',
  '$pbkdf2-sha256$29000$c29tZXNhbHQ$RdescudvJCsgt3ub.b.dWRWJTmaaJObG',
])('%s is kept under any hasher', async (password) => {
  for (const hash of [undefined, reverse])
    expect((await loaded([{ password }], hash))[0].password).toBe(password);
});

test('a password that only begins like a hash is hashed, as is any that is said to be plain', async () => {
  const [user] = await loaded([{ password: '$2b$12$secret' }]);
  expect(await verifyPassword('$2b$12$secret', user.password)).toBe(true);
  const [edited] = await loaded([{ _version: 1, password: 'open sesame' }], reverse, { passwords: 'plain' });
  expect(edited.password).toBe('emases nepo');
});
