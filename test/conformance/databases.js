import mongoose from 'mongoose';
import { openMongoStore } from 'omnischema/mongoose';
import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import pg from 'pg';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { mongodPath, startMongod } from '../support/mongod.js';
import { postgresPath, startPostgres } from '../support/postgres.js';
import { hasSqlite } from '../support/sqlite.js';

let databases = 0;

/** Starts a server for the tests of the enclosing suite, and gives the address of a database that is new to it. */
function useServer(start) {
  let server;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.stop());
  return () => ({ url: server.url, name: `test${databases++}` });
}

/**
 * Declares `storeTests(open)` for each of the four stores, and `modelTests(connect)` for Mongoose. Each call of `open`
 * or `connect` leads to an empty database.
 */
export function describeDatabases(storeTests, modelTests) {
  describe('the embedded store', () => storeTests((schemas) => openNedbStore('nedb://memory', schemas)));

  describe.skipIf(!hasSqlite)('SQLite', () =>
    storeTests((schemas) => openSqlStore('sqlite::memory:', schemas)),
  );

  describe.skipIf(!postgresPath)('PostgreSQL', () => {
    const nextDatabase = useServer(startPostgres);
    storeTests(async (schemas) => {
      const { url, name } = nextDatabase();
      const client = new pg.Client(url);
      await client.connect();
      await client.query(`create database ${name}`).finally(() => client.end());
      return openSqlStore(new URL(name, url).href, schemas);
    });
  });

  describe.skipIf(!mongodPath)('MongoDB', () => {
    const nextDatabase = useServer(startMongod);
    const connect = async () => {
      const { url, name } = nextDatabase();
      const connection = await mongoose.createConnection(url, { dbName: name }).asPromise();
      onTestFinished(() => connection.close());
      return connection;
    };
    storeTests(async (schemas) => openMongoStore(await connect(), schemas));
    modelTests(connect);
  });
}
