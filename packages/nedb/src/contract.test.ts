import { describe, test } from 'vitest';
import { describeStoreContract } from '../../testing/src/store/index.js';
import { newFolder } from './files/folders.test.support.js';
import { openNedbStore } from './index.js';

describeStoreContract('memory', {
  describe,
  test,
  transactions: true,
  codecs: true,
  trees: true,
  open: (schemas, options) => openNedbStore('nedb://memory', schemas, options),
});

let url: string;

describeStoreContract('file', {
  describe,
  test,
  transactions: true,
  codecs: true,
  trees: true,
  policies: true,
  open: (schemas, options) => openNedbStore((url = `nedb://${newFolder()}`), schemas, options),
  reopen: (schemas, options) => openNedbStore(url, schemas, options),
});
