import mongoose from 'mongoose';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { startMongod, startReplicaSet } from '../../../../test/support/mongod.js';
import { openMongoStore } from '../index.js';

/** A server for the tests of one `describe`. Each call of `newUrl` gives an empty database, with the options given. */
export function useMongod({ replicaSet = false, flags = [] } = {}) {
  let server;
  let count = 0;
  beforeAll(async () => {
    server = await (replicaSet ? startReplicaSet(1, flags) : startMongod(flags));
  });
  afterAll(() => server?.stop());
  return {
    newUrl: (options = {}) => {
      const url = new URL(server.url);
      url.pathname = `/test${count++}`;
      for (const [name, value] of Object.entries(options)) url.searchParams.set(name, value);
      return url.href;
    },
  };
}

/** A store that closes when the test ends. */
export async function openForTest(...given) {
  const store = await openMongoStore(...given);
  onTestFinished(() => store.close());
  return store;
}

/** The database itself, past the store. */
export function databaseAt(url) {
  const client = new mongoose.mongo.MongoClient(url);
  onTestFinished(() => client.close());
  return client.db();
}

/** What the server's profiler says of the reads that `work` makes. */
export async function profileReads(db, work) {
  await db.command({ profile: 2 });
  await work();
  await db.command({ profile: 0 });
  const profile = db.collection('system.profile');
  const reads = await profile.find({ planSummary: { $exists: true } }).toArray();
  await profile.drop();
  return reads;
}
