import { hash } from 'node:crypto';
import type { Schema } from 'omnischema';
import { fieldAt, isFile } from 'omnischema/fields';
import { downloadHeaders } from '../protocol/download.js';
import { missing } from '../protocol/problem.js';
import type { RequestContext } from '../resources/request-context.js';
import { checkEtag } from './preconditions.js';

/** The content of the file at a dotted path of a record. A hidden field gets the same answer as an empty one. */
export async function download(
  context: RequestContext,
  schema: Schema,
  id: string,
  path: string,
): Promise<Response> {
  const record = await context.load('read', schema, id);
  const field = fieldAt(context.view(schema.kindOf(record), 'public').root, path.split('.'), record);
  const collection = await context.collection(schema);
  const noSuchFile = missing('The record has no file there.');
  if (!field || !isFile(field)) throw noSuchFile;
  const content = await collection.openFile(record.id, path).catch((error: Error) => {
    throw error.name === 'NotFoundError' ? noSuchFile : error;
  });
  // The content under a key never changes.
  const etag = `"${hash('sha256', content.file.key, 'base64url').slice(0, 22)}"`;
  const headers = { ...downloadHeaders(content.file), etag };
  let isSent = false;
  try {
    const unchanged = checkEtag(context.request, etag);
    isSent = !unchanged && context.request.method !== 'HEAD';
    return unchanged ?? new Response(isSent ? content : null, { headers });
  } finally {
    if (!isSent) await content.cancel();
  }
}
