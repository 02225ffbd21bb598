import { onEachEngine } from '../../packages/sql/src/databases.test.support.js';
import { testKills } from './kills.js';
import { describeRaces } from './races.js';

onEachEngine(({ newUrl }) => {
  testKills({ newUrl, processes: 3, kills: 2 });
  describeRaces({ newUrl });
});
