import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { AwsClient } from 'aws4fetch';
import { freePort } from './free-port.js';
import { findPart } from './parts.js';

export const minioPath = findPart('minio');

/** An S3 server of its own on loopback, with one empty bucket. `options` are those of `s3Storage`. */
export async function startMinio() {
  const folder = await mkdtemp(join(tmpdir(), 'omnischema-minio-'));
  await mkdir(join(folder, 'data'));
  const address = `127.0.0.1:${await freePort()}`;
  const credentials = { accessKeyId: 'tester', secretAccessKey: 'for-tests-only' };
  const child = spawn(minioPath, ['server', join(folder, 'data'), '--quiet', '--address', address], {
    stdio: 'ignore',
    env: {
      HOME: folder,
      MINIO_ROOT_USER: credentials.accessKeyId,
      MINIO_ROOT_PASSWORD: credentials.secretAccessKey,
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
    },
  });
  const closed = once(child, 'close');
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);

  async function stop() {
    process.off('exit', kill);
    kill();
    await closed;
    await rm(folder, { recursive: true, force: true });
  }

  const options = { ...credentials, endpoint: `http://${address}`, bucket: 'files' };
  const client = new AwsClient({ ...credentials, service: 's3', retries: 0 });
  const request = (path, init) => client.fetch(`${options.endpoint}/${options.bucket}${path}`, init);
  while (!(await request('', { method: 'PUT' }).catch(() => undefined))?.ok) {
    if (child.exitCode !== null)
      await stop().then(() => Promise.reject(new Error(`minio ended with ${child.exitCode}.`)));
    await pause(100);
  }
  return { options, request, stop };
}
