import mongoose from 'mongoose';
import { afterAll, beforeAll, expect } from 'vitest';
import { mongodPath, startMongod } from '../../../test/support/mongod.js';
import { toMongooseModel } from './index.js';

export const hasMongod = mongodPath !== undefined;

/** A server for the tests of one file. Each call of `connect` or `url` gives a database of its own. */
export function useServer() {
  let server;
  let root;
  let count = 0;
  beforeAll(async () => {
    server = await startMongod();
    root = await mongoose.createConnection(server.url).asPromise();
  });
  afterAll(async () => {
    await root?.close();
    await server?.stop();
  });
  const connect = () => root.useDb(`test${count++}`);
  return {
    connect,
    url: () => `${server.url}/test${count++}`,
    async model(schema, connection = connect()) {
      const model = toMongooseModel(schema, { connection });
      await model.init();
      return model;
    },
  };
}

/** The code of each error in the ValidationError that a promise must reject with, by path. */
export async function refusalOf(promise) {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(mongoose.Error.ValidationError);
  return Object.fromEntries(Object.entries(error.errors).map(([path, { kind }]) => [path, kind]));
}

/** The one stored record that matches, without Mongoose's own keys. */
export function storedIn(model, filter = {}) {
  return model.collection.findOne(filter, { projection: { _id: 0, __v: 0 } });
}
