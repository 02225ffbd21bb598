import mongoose from 'mongoose';
import { compile } from 'omnischema';
import { createApp } from 'omnischema/http';
import { openMongoStore } from 'omnischema/mongoose';
import { expect, onTestFinished, test } from 'vitest';
import { mongodPath, startMongod } from '../support/mongod.js';

const SIZE = 100_000;

test.skipIf(!mongodPath)('a list of 100,000 records in MongoDB loads only its own rows', async () => {
  const server = await startMongod();
  onTestFinished(server.stop);
  const connection = await mongoose.createConnection(`${server.url}/large`).asPromise();
  onTestFinished(() => connection.close());
  const { db } = connection;
  await db
    .collection('Readings')
    .insertMany(
      Array.from({ length: SIZE }, (_, value) => ({ _version: 1, name: `Reading ${value}`, value })),
    );
  const Reading = compile({ name: 'String', value: 'Integer' }, 'Readings');
  const store = await openMongoStore(connection, [Reading]);
  const app = createApp({ store, schemas: [Reading], authorize: () => true });
  await db.command({ profile: 2 });

  /** A response's text, and how many documents the server sent for it by its own profiler's count. */
  async function measure(path) {
    const sent = async () => {
      const operations = await db.collection('system.profile').find({ ns: 'large.Readings' }).toArray();
      return operations.reduce((sum, { nreturned = 0 }) => sum + nreturned, 0);
    };
    const before = await sent();
    const text = await (await app.request(path)).text();
    return { text, documents: (await sent()) - before };
  }

  for (const [path, shown, rows] of [
    ['/admin/Readings', '1–25 of 100,000 records', 25],
    ['/admin/Readings?sort=-value&offset=50&value[gte]=10', 'Reading 99949', 25],
    ['/api/Readings?search=reading&limit=10', '"total":100000', 10],
  ]) {
    const { text, documents } = await measure(path);
    expect(text).toContain(shown);
    // The count may come as one document more.
    expect([rows, rows + 1]).toContain(documents);
  }
});

test.skipIf(!mongodPath)('an export from MongoDB holds every record, whatever its kind of id', async () => {
  const server = await startMongod();
  onTestFinished(server.stop);
  const Part = compile({ name: 'String' }, 'Parts');
  const store = await openMongoStore(server.url, [Part]);
  onTestFinished(store.close);
  const parts = Array.from({ length: 3000 }, (_, index) => ({
    ...(index < 2500 && { id: `${index % 2 ? '0' : 'sku'}-${index}` }),
    name: `Part ${index}`,
  }));
  await store.collection(Part).createMany(parts);
  const errors = [];
  const app = createApp({
    store,
    schemas: [Part],
    authorize: () => true,
    onError: (error) => errors.push(error),
  });
  const csv = await (await app.request('/admin/Parts/export.csv')).text();
  expect(csv.match(/Part \d+/g).sort()).toEqual(parts.map(({ name }) => name).sort());

  // This server is no replica set.
  const body = new FormData();
  body.set('file', new Blob(['id,name\nsku-0,Renamed']));
  const preview = await app.request('/admin/Parts/import', { method: 'POST', body });
  expect([await preview.text(), errors.join()]).toEqual([
    expect.stringContaining('needs a transaction'),
    expect.stringContaining('replica set'),
  ]);
});
