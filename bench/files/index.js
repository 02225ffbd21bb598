// A gigabyte goes into each storage through a store and comes out again, in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { minioPath, startMinio } from '../../test/support/minio.js';
import { printRatios } from '../support/report.js';

const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const measure = (job, options) => ({
  job,
  unit: 'MB',
  ours: Number(execFileSync(process.execPath, [worker, job, JSON.stringify(options)])),
  peer: 'the budget',
  theirs: 200,
  atMost: 1,
});

const folder = mkdtempSync(join(tmpdir(), 'omnischema-bench-'));
const server = minioPath && (await startMinio());
try {
  printRatios('Peak memory for 1 GB in and out', [
    measure('folderStorage', folder),
    ...(server ? [measure('s3Storage', server.options)] : []),
  ]);
  if (!server) console.log('\ns3Storage was skipped: there is no S3 server.');
} finally {
  rmSync(folder, { recursive: true });
  await server?.stop();
}
