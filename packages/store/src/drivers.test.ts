import { describe, test } from 'vitest';
import { describeStoreContract } from '../../testing/src/store/index.js';
import { minimal, withoutSavepoints } from './drivers.test.support.js';
import { createStore } from './index.js';

describeStoreContract('minimal driver', {
  describe,
  test,
  transactions: false,
  open: (schemas, options) => createStore(minimal(), schemas, options),
});

describeStoreContract('driver without savepoints', {
  describe,
  test,
  transactions: true,
  open: (schemas, options) => createStore(withoutSavepoints(), schemas, options),
});
