import { createRegistry } from 'omnischema';
import { test } from 'vitest';
import { freePort, mongodPath, startReplicaSet } from '../../../../test/support/mongod.js';
import { openMongoStore } from '../index.js';

// Both tests spend most of their time waiting, so they wait together.

test.concurrent('an unreachable server is named with the cause, but not the password', async ({ expect }) => {
  const host = `127.0.0.1:${await freePort()}`;
  const error = await openMongoStore(`mongodb://ada:hunter2@${host}/shop`, []).catch((reason) => reason);
  expect(error.message).toBe(`Cannot connect to MongoDB at ${host}: connect ECONNREFUSED ${host}`);
  expect(`${error.stack} ${error.cause} ${JSON.stringify(error)}`).not.toContain('hunter2');
});

const withServers = test.concurrent.skipIf(!mongodPath);

withServers('killing a primary loses no acknowledged write', async ({ expect, onTestFinished }) => {
  const Entry = createRegistry().compile(
    { pair: 'Integer', marks: { map: 'Boolean' }, code: { type: 'Integer', db: { unique: true } } },
    'Entry',
  );
  const replicas = await startReplicaSet();
  onTestFinished(replicas.stop);
  const store = await openMongoStore(replicas.url, Entry);
  onTestFinished(() => store.close());
  const entries = store.collection(Entry);

  await expect(entries.createMany([{ code: 1 }, { code: 1 }])).rejects.toThrow('already in use');
  expect(await entries.count()).toBe(0);

  const counter = await entries.create({});
  const acknowledged = [];
  const marks = {};
  let killing;
  let isKilled = false;
  // The driver may fail a write that is under way, whose outcome is then unknown. All others must succeed.
  async function keepWriting(write) {
    let failures = 0;
    for (let turn = 0, sinceKill = 0; sinceKill < 5; turn++, sinceKill += Number(isKilled)) {
      await write(turn).catch(() => failures++);
      if (acknowledged.length > 20) killing ??= replicas.killPrimary().then(() => (isKilled = true));
    }
    expect(failures).toBeLessThanOrEqual(2);
  }
  await Promise.all([
    keepWriting(async () => acknowledged.push(await entries.create({}))),
    keepWriting(async (pair) => acknowledged.push(...(await entries.createMany([{ pair }, { pair }])))),
    keepWriting(async (turn) => {
      await entries.update(counter.id, { marks: { [`m${turn}`]: true } });
      marks[`m${turn}`] = true;
    }),
  ]);

  const stored = await entries.find();
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  expect(stored.filter(({ pair }) => pair !== undefined).length % 2).toBe(0);
  expect((await entries.get(counter.id)).marks).toMatchObject(marks);
});
