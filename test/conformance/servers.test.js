import mongoose from 'mongoose';
import { openMongoStore } from 'omnischema/mongoose';
import { openSqlStore } from 'omnischema/sql';
import { assertConformance, mongooseLayer, storeLayer } from 'omnischema/testing';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { mongodPath, startMongod } from '../support/mongod.js';
import { postgresPath, startPostgres } from '../support/postgres.js';
import { expectKeptOrRefused, mongooseSubjects, subjects } from './subjects.js';

// The subjects have different names, so each finds its own collections empty.
function describeAgreement(name, createLayer, chosen = subjects) {
  describe(`${name} agrees with the core`, () => {
    test.each(chosen)('on %s', (_, schema, options) => assertConformance(schema, [createLayer()], options));
    test('or refuses what it cannot hold', () => expectKeptOrRefused(createLayer()));
  });
}

describe.skipIf(!mongodPath)('on MongoDB', () => {
  let server;
  let connection;
  beforeAll(async () => {
    server = await startMongod();
    connection = await mongoose.createConnection(server.url, { dbName: 'models' }).asPromise();
  });
  afterAll(async () => {
    await connection?.close();
    await server?.stop();
  });

  describeAgreement('the store', () =>
    storeLayer('MongoDB', (...given) => openMongoStore(server.url, ...given)),
  );
  describeAgreement('a saved Mongoose document', () => mongooseLayer({ connection }), mongooseSubjects);
});

describe.skipIf(!postgresPath)('on PostgreSQL', () => {
  let server;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server?.stop());

  describeAgreement('the store', () =>
    storeLayer('PostgreSQL', (...given) => openSqlStore(server.url, ...given)),
  );
});
