// Each scenario runs with Password and Email, and with a user's own ApiKey and Username, and must observe the same.
// It runs again with each trait taken away, and must then observe something else: so it does look at that trait.
import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { describeDatabases } from '../databases.js';
import { inMongoose, inStore, SCENARIOS } from './trait-scenarios.js';

function accountWith(Secret, Login, { compile }) {
  const Device = compile({ name: 'String', token: Secret, owner: Login });
  return compile(
    {
      name: 'String',
      login: { type: Login, required: true, db: { unique: true } },
      key: { type: Secret, required: true, validation: { min: 8, max: 20 } },
      aliases: [{ type: Login, validation: { uniqueItems: true } }],
      spares: [Secret],
      devices: [Device],
    },
    'Account',
  );
}

function ownAccount({ secret = true, caseInsensitive = true } = {}) {
  const registry = createRegistry();
  const ApiKey = registry.defineStringType('ApiKey', { traits: { secret } });
  const Username = registry.defineStringType('Username', { traits: { caseInsensitive } });
  return accountWith(ApiKey, Username, registry);
}

function testAlike(title, traits, scenario) {
  test(title, async () => {
    const observed = await scenario(ownAccount());
    expect(observed).toEqual(await scenario(accountWith('Password', 'Email', createRegistry())));
    for (const trait of traits)
      expect(await scenario(ownAccount({ [trait]: false })), `without ${trait}`).not.toEqual(observed);
  });
}

const BOTH = ['secret', 'caseInsensitive'];

describe('ApiKey and Username behave as Password and Email', () => {
  for (const [layer, [traits, scenario]] of Object.entries(SCENARIOS))
    testAlike(`in ${layer}`, traits, scenario);

  describeDatabases(
    (open) => testAlike('in the store', BOTH, (Account) => inStore(Account, open)),
    (connect) =>
      testAlike('in a Mongoose model', BOTH, async (Account) => inMongoose(Account, await connect())),
  );
});
