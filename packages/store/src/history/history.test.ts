import { createRegistry } from 'omnischema';
import { openNedbStore } from 'omnischema/nedb';
import { expect, test } from 'vitest';

test('the fields of an embedded subtype are decoded, and its secrets are left out', async () => {
  const { compile, defineDataType } = createRegistry();
  const stored = { type: 'String', encode: String, decode: Number };
  const Port = defineDataType('Port', { codecs: { stored } }, 'Integer');
  const Login = compile({ note: 'String' }, { name: 'Login', db: { inheritance: 'single' } });
  compile({ code: 'Password', port: Port }, 'Private', Login);
  compile({ code: 'String' }, 'Guest', Login);
  const Host = compile(
    { login: { type: Login, db: { persistence: 'embed' } } },
    { name: 'Host', db: { history: true } },
  );
  const hosts = (await openNedbStore('nedb://memory', Host, { hashPassword: () => 'hash' })).collection(Host);

  const { id } = await hosts.create({ login: { _type: 'Private', code: 'open sesame', port: 22 } });
  await hosts.update(id, { login: { port: 23 } });
  await hosts.update(id, () => ({ login: { _type: 'Guest', code: 'lobby' } }));
  expect((await hosts.history(id)).slice(1).map(({ changes }) => changes)).toEqual([
    [{ path: ['login', 'port'], from: 22, to: 23 }],
    [{ path: ['login'], from: { _type: 'Private', port: 23 }, to: { _type: 'Guest', code: 'lobby' } }],
  ]);
});
