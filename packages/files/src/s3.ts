import type { FileStorage, StoredContent } from 'omnischema/store';
import { checkKey, isKey } from './keys.js';
import { S3Client, S3Error, type S3Options, textsOf } from './s3-client.js';

export type { S3Options };

/** S3 takes 10,000 parts of at least 5 MiB, so a file may have 80 GB. */
const PART_SIZE = 8 * 1024 * 1024;
const LARGEST_COPY = 5 * 1024 ** 3;

/** Cuts content into parts. Each is valid only until the next is asked for, and only the last may be short or empty. */
async function* partsOf(
  content: AsyncIterable<Uint8Array>,
): AsyncGenerator<{ body: Uint8Array; isLast: boolean }> {
  const part = Buffer.allocUnsafeSlow(PART_SIZE);
  let size = 0;
  for await (let chunk of content) {
    while (size + chunk.length > PART_SIZE) {
      part.set(chunk.subarray(0, PART_SIZE - size), size);
      chunk = chunk.subarray(PART_SIZE - size);
      size = 0;
      yield { body: part, isLast: false };
    }
    part.set(chunk, size);
    size += chunk.length;
  }
  yield { body: part.subarray(0, size), isLast: true };
}

async function put(client: S3Client, key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  let uploadId: string | undefined;
  const receipts: string[] = [];
  try {
    for await (const { body, isLast } of partsOf(content)) {
      if (isLast && uploadId === undefined) {
        await client.ask({ method: 'PUT', key, body });
        return;
      }
      uploadId ??= textsOf(
        await client.ask({ method: 'POST', key, query: { uploads: '' } }),
        'UploadId',
      )[0] as string;
      const partNumber = String(receipts.length + 1);
      const { headers } = await client.send({ method: 'PUT', key, query: { partNumber, uploadId }, body });
      receipts.push(`<Part><PartNumber>${partNumber}</PartNumber><ETag>${headers.get('etag')}</ETag></Part>`);
    }
    const body = `<CompleteMultipartUpload>${receipts.join('')}</CompleteMultipartUpload>`;
    await client.ask({ method: 'POST', key, query: { uploadId: uploadId as string }, body });
  } catch (error) {
    // Why the upload failed matters more than a failure to abort it.
    if (uploadId !== undefined)
      await Promise.allSettled([client.ask({ method: 'DELETE', key, query: { uploadId } })]);
    throw error;
  }
}

async function get(
  client: S3Client,
  ...[key, range]: Parameters<FileStorage['get']>
): Promise<StoredContent | undefined> {
  try {
    const { headers, body } = await client.send({
      method: 'GET',
      key,
      // With a range, `fetch` adds "identity" itself. A second one would break the signature.
      headers: range ? { range: `bytes=${range.start}-${range.end - 1}` } : { 'accept-encoding': 'identity' },
    });
    return { size: Number(headers.get('content-length')), stream: body ?? new Blob([]).stream() };
  } catch (error) {
    if (error instanceof S3Error && error.code === 'NoSuchKey') return undefined;
    throw error;
  }
}

async function copy(client: S3Client, from: string, to: string): Promise<void> {
  const { headers } = await client.send({ method: 'HEAD', key: from });
  if (Number(headers.get('content-length')) <= LARGEST_COPY) {
    await client.ask({ method: 'PUT', key: to, headers: { 'x-amz-copy-source': client.copySourceOf(from) } });
  } else {
    const { body } = await client.send({ method: 'GET', key: from });
    await put(client, to, body as AsyncIterable<Uint8Array>);
  }
}

async function* list(client: S3Client): ReturnType<FileStorage['list']> {
  const query: Record<string, string> = { 'list-type': '2', prefix: client.prefix, delimiter: '/' };
  for (;;) {
    const xml = await client.ask({ method: 'GET', query });
    for (const entry of textsOf(xml, 'Contents')) {
      const key = textsOf(entry, 'Key')[0]?.split('/').at(-1) ?? '';
      if (isKey(key)) yield { key, writtenAt: new Date(textsOf(entry, 'LastModified')[0] as string) };
    }
    const [token] = textsOf(xml, 'NextContinuationToken');
    if (!token) return;
    query['continuation-token'] = token;
  }
}

/**
 * Keeps files in a bucket of Amazon S3, or of a server that speaks its protocol. The bucket should be private.
 *
 * @example
 * const files = s3Storage({ bucket: 'invoices', region: 'eu-central-1', accessKeyId, secretAccessKey });
 */
export function s3Storage(options: S3Options): FileStorage {
  const client = new S3Client(options);
  return {
    put: async (key, content) => put(client, checkKey(key), content),
    get: async (key, range) => (isKey(key) ? get(client, key, range) : undefined),
    copy: async (from, to) => copy(client, checkKey(from), checkKey(to)),
    async delete(key) {
      if (isKey(key)) await client.ask({ method: 'DELETE', key });
    },
    list: () => list(client),
  };
}
