import { relative } from 'node:path';
import { BaseSequencer } from 'vitest/node';

/** Files that install the package take longest, and then those that start a server or a browser. */
const SLOW = [/^test\/package\//, /^(test|examples)\/|^packages\/(mongoose|sql|cli)\//];

/** A fresh clone has no timings to go by, and a slow file that starts last would leave the other workers idle. */
export default class SlowFirstSequencer extends BaseSequencer {
  async sort(files) {
    const rankOf = ({ moduleId }) => {
      const path = relative(this.ctx.config.root, moduleId);
      return [...SLOW, /^/].findIndex((pattern) => pattern.test(path));
    };
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
