import { afterAll, beforeAll } from 'vitest';
import { startMongod, startReplicaSet } from '../../../../test/support/mongod.js';

/** A server for the tests of one `describe`. Each call of `newUrl` gives an empty database, with the options given. */
export function useMongod({ replicaSet = false, flags = [] } = {}) {
  let server;
  let count = 0;
  beforeAll(async () => {
    server = await (replicaSet ? startReplicaSet(1, flags) : startMongod(flags));
  });
  afterAll(() => server?.stop());
  return {
    newUrl(options = {}) {
      const url = new URL(server.url);
      url.pathname = `/test${count++}`;
      for (const [name, value] of Object.entries(options)) url.searchParams.set(name, value);
      return url.href;
    },
  };
}
