import { describe, test } from 'vitest';
import { describeStoreContract } from '../../../testing/src/store/index.js';
import { onEachEngine } from '../databases.test.support.js';
import { openSqlStore } from '../index.js';

onEachEngine(({ dialect, newUrl }) => {
  let url: string;
  describeStoreContract(dialect, {
    describe,
    test,
    fixedTables: true,
    transactions: true,
    codecs: true,
    trees: true,
    policies: true,
    open: async (schemas, options) => openSqlStore((url = await newUrl()), schemas, options),
    reopen: (schemas, options) => openSqlStore(url, schemas, options),
  });
});
