import { describe } from 'vitest';
import { useMongod } from '../../packages/mongoose/src/store/server.test.support.js';
import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';
import { mongodPath } from '../support/mongod.js';
import { testChanges } from './changes.js';
import { testDeploys } from './deploys.js';
import { testEmbedded, testMongo, testSql } from './engine-cases.js';
import { newFolderUrl } from './project.js';

function testEngine(engine, testOwnCases) {
  testChanges(engine);
  testDeploys(engine);
  testOwnCases(engine);
}

describe('the embedded store', () => testEngine({ newUrl: newFolderUrl }, testEmbedded));

onEachEngine(({ newUrl, dialect }) => testEngine({ newUrl, dialect, isSql: true }, testSql));

describe.skipIf(!mongodPath)('MongoDB', () => {
  const { newUrl } = useMongod({ replicaSet: true });
  // No test here stops the server, so no write need wait for its journal.
  testEngine({ newUrl: () => newUrl({ w: 1 }) }, testMongo);
});
