// The store's own suite, with each call that the client has sent over HTTP. The others go to the store behind it.
import { describeStoreContract } from 'omnischema/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { startServer } from './serve.js';

const TOPICS =
  /: (?:records|queries|updates|uniqueness|references|subtypes|conditions|results|aggregates|search)$/;

/** Cases that do what the API allows no client, with the refusal that each must end in. */
const REFUSED = {};

const server = await startServer();
afterAll(() => server.close());

function throughClient(store, client) {
  return {
    ...store,
    collection(schema) {
      const direct = store.collection(schema);
      const { schema: _shown, ...remote } = client.collection(schema);
      return { ...direct, ...remote };
    },
  };
}

describeStoreContract('client', {
  describe: (name, body) => TOPICS.test(name) && describe(name, body),
  test: (name, body) =>
    test(name, () => (name in REFUSED ? expect(body()).rejects.toThrow(REFUSED[name]) : body())),
  trees: true,
  async open(schemas, options) {
    const { store, client } = await server.open(schemas, options);
    return throughClient(store, client);
  },
});
