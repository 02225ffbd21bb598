import { describeStoreContract } from 'omnischema/testing';
import { describe, test } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { openMongoStore } from '../index.js';
import { useMongod } from './server.test.support.js';

describe.skipIf(!mongodPath).each([
  ['on a standalone server', false],
  ['on a replica set', true],
])('%s', (_, replicaSet) => {
  const server = useMongod({ replicaSet });
  let url;
  describeStoreContract('MongoDB', {
    describe,
    test,
    open: (schemas, options) => openMongoStore((url = server.newUrl()), schemas, options),
    reopen: (schemas, options) => openMongoStore(url, schemas, options),
    transactions: replicaSet,
    codecs: true,
    trees: true,
    policies: true,
  });
});
