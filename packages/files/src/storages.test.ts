import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { minioPath, startMinio } from '../../../test/support/minio.js';
import { folderStorage, memoryStorage, s3Storage } from './index.js';

const MIB = 1024 * 1024;
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const bytesOf = async (content) => Buffer.from(await new Response(content.stream).arrayBuffer());

async function* chunked(bytes, error?) {
  for (let start = 0; start < bytes.length; start += 700_001) yield bytes.subarray(start, start + 700_001);
  if (error) throw error;
}

async function keysOf(storage) {
  const keys = [];
  for await (const { key } of storage.list()) keys.push(key);
  return keys.sort((a, b) => a.localeCompare(b));
}

function testStorage(create) {
  test.each([0, 5, 8 * MIB, 16 * MIB + 1])('%i bytes come back whole, from a copy too', async (size) => {
    const storage = create();
    const bytes = randomBytes(size);
    await storage.put('first', chunked(bytes));
    await storage.copy('first', 'second');
    await storage.delete('first');
    const content = await storage.get('second');
    expect([content.size, digest(await bytesOf(content))]).toEqual([size, digest(bytes)]);
    expect([await storage.get('first'), await keysOf(storage)]).toEqual([undefined, ['second']]);
  });

  test('a part is read, and stays readable when its key is deleted meanwhile', async () => {
    const storage = create();
    const bytes = randomBytes(200_000);
    await storage.put('whole', chunked(bytes));
    const part = await storage.get('whole', { start: 10, end: 150_000 });
    await storage.delete('whole');
    expect([part.size, digest(await bytesOf(part))]).toEqual([149_990, digest(bytes.subarray(10, 150_000))]);
  });

  test('content that fails leaves nothing', async () => {
    const storage = create();
    const error = new Error('The sender went away.');
    await expect(storage.put('broken', chunked(Buffer.alloc(9 * MIB), error))).rejects.toBe(error);
    expect(await keysOf(storage)).toEqual([]);
  });

  test('a missing key, or one that is a path, names no file', async () => {
    const storage = create();
    for (const key of ['missing', '../../outside', '']) {
      expect(await storage.get(key)).toBeUndefined();
      await storage.delete(key);
    }
    await expect(storage.copy('missing', 'other')).rejects.toThrow();
  });

  test('a listing says when each file was written', async () => {
    const storage = create();
    await storage.put('new', chunked(Buffer.from('a')));
    const { value } = await storage.list()[Symbol.asyncIterator]().next();
    expect(Math.abs(Date.now() - value.writtenAt)).toBeLessThan(600_000);
  });
}

describe('memoryStorage', () => testStorage(memoryStorage));

describe('folderStorage', () => {
  const root = mkdtempSync(join(tmpdir(), 'omnischema-files-'));
  let made = 0;
  afterAll(() => rmSync(root, { recursive: true }));
  testStorage(() => folderStorage(join(root, String(made++), 'not', 'there')));
});

describe.skipIf(!minioPath)('s3Storage', () => {
  let server;
  let made = 0;
  beforeAll(async () => (server = await startMinio()));
  afterAll(() => server?.stop());
  testStorage(() => s3Storage({ ...server.options, prefix: `Büro & Co/${made++}` }));

  test('a failed upload is aborted', async () => {
    const failing = chunked(Buffer.alloc(9 * MIB), new Error('Gone'));
    await expect(s3Storage(server.options).put('aborted', failing)).rejects.toThrow('Gone');
    const listing = await (await server.request('?uploads')).text();
    expect(listing).toContain('ListMultipartUploadsResult');
    expect(listing).not.toContain('<UploadId>');
  });

  test('a listing goes on past its first page', async () => {
    const storage = s3Storage({ ...server.options, prefix: 'many' });
    for (let batch = 0; batch < 1001; batch += 91)
      await Promise.all(
        Array.from({ length: 91 }, (_, index) =>
          storage.put(`key-${batch + index}`, chunked(Buffer.alloc(0))),
        ),
      );
    expect(new Set(await keysOf(storage)).size).toBe(1001);
  });

  test("the server's refusal is named", async () => {
    await expect(s3Storage({ ...server.options, secretAccessKey: 'wrong' }).get('any')).rejects.toThrow(
      'SignatureDoesNotMatch',
    );
    await expect(s3Storage({ ...server.options, bucket: 'missing' }).get('any')).rejects.toThrow(
      'NoSuchBucket',
    );
  });
});

test('s3Storage names a missing or unknown option', () => {
  expect(() => s3Storage({ bucket: 'b', accessKeyId: 'a' })).toThrow('give "secretAccessKey"');
  expect(() => s3Storage({ bukket: 'b' })).toThrow('"bukket" is not an option');
});
