import { describe } from 'vitest';
import { useMongod } from '../../packages/mongoose/src/store/server.test.support.js';
import { mongodPath } from '../support/mongod.js';
import { testKills } from './kills.js';
import { describeRaces } from './races.js';

describe.skipIf(!mongodPath)('a MongoDB replica set', () => {
  // The server keeps a killed client's transaction, and its locks, for this long.
  const flags = ['--setParameter', 'transactionLifetimeLimitSeconds=5'];
  const { newUrl } = useMongod({ replicaSet: true, flags });
  testKills({ newUrl, processes: 3, kills: 1 });
  describeRaces({ newUrl });
});
