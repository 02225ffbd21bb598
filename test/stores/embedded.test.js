import { newFolder } from '../../packages/nedb/src/files/folders.test.support.js';
import { testKills } from './kills.js';

testKills({ newUrl: () => `nedb://${newFolder()}`, processes: 1, kills: 8 });
