// Does one job in a process of its own, and prints its time and its peak of memory.
import { applyMigrations, audit } from 'omnischema/migrations';
import { engineOf } from '../../test/migrations/engines.js';
import { After } from './schemas.js';

const [job, url, dir] = process.argv.slice(2);
const { driver } = await engineOf(url);
let done = 0;
const onProgress = (progress) => (done = progress.phase === 'rows' ? progress.done : done);

const start = performance.now();
if (job === 'apply') await applyMigrations(driver, { dir, onProgress });
else if ((await audit(driver, [After], { onProgress })).violations.length > 0)
  throw new Error('Records do not fit.');
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ done, seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
