import { describeStoreContract } from 'omnischema/testing';
import { describe, test } from 'vitest';
import { hasMongod, useServer } from '../database.test.support.js';
import { openMongoStore } from '../index.js';

describe.skipIf(!hasMongod)('on one server', () => {
  const server = useServer();
  let url;
  describeStoreContract('MongoDB', {
    describe,
    test,
    open: (schemas, options) => openMongoStore((url = server.url()), schemas, options),
    reopen: (schemas, options) => openMongoStore(url, schemas, options),
  });
});
