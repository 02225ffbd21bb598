// The store's own suite, with each call that the client has sent over HTTP. The others go to the store behind it.
import { describeStoreContract } from 'omnischema/testing';
import { afterAll, describe, test } from 'vitest';
import { startServer } from './serve.js';

const TOPICS =
  /: (?:records|queries|conditions|results|aggregates|search|updates|uniqueness|references|subtypes)$/;

/** One waits for a rival write inside a hook, and the other closes the store under a call that has begun. */
const IN_PROCESS_ONLY = [
  'a write that another overtakes starts again from the new record',
  'closing waits for writes, and refuses later calls',
];

const choosesId = (schema, input) => input?.id !== undefined && !schema.getField('id');

/** Calls that the API refuses before the store sees them, and so with another issue. The API's own tests have them. */
const REFUSED_EARLIER = {
  create: (schema, input) =>
    choosesId(schema, input) ||
    (input?._type !== undefined && schema.kindOf(input).collectionName !== input._type),
  update: (schema, id, patch) => choosesId(schema, patch) && patch.id !== id,
  upsert: choosesId,
  find: (_, options) => options?.where?.password !== undefined || options?.searchFields?.includes('password'),
};

const server = await startServer();
afterAll(() => server.close());

function throughClient(store, client, schema) {
  const [direct, remote] = [store.collection(schema), client.collection(schema)];
  const routed = Object.entries(REFUSED_EARLIER).map(([method, isRefused]) => [
    method,
    (...given) => (isRefused(schema, ...given) ? direct : remote)[method](...given),
  ]);
  return { ...direct, ...remote, schema, ...Object.fromEntries(routed) };
}

describeStoreContract('client', {
  describe: (name, body) => TOPICS.test(name) && describe(name, body),
  test: (name, body) => !IN_PROCESS_ONLY.includes(name) && test(name, body),
  trees: true,
  async open(schemas, options) {
    const { store, client } = await server.open(schemas, options);
    return { ...store, collection: (schema) => throughClient(store, client, schema) };
  },
});
