import { hash } from 'node:crypto';
import type { Schema, StoredFile } from 'omnischema';
import { createValueMapper, isFile } from 'omnischema/fields';
import { NotFoundError, type Row } from 'omnischema/store';
import { downloadHeaders } from '../protocol/download.js';
import { checkEtag } from '../protocol/preconditions.js';
import { missing, type Problem } from '../protocol/problem.js';
import { rangeHeaders, requestedRange } from '../protocol/range.js';
import { present } from './present.js';
import type { RequestContext } from './request-context.js';

const files = createValueMapper(isFile);

const noSuchFile = (): Problem => missing('The record has no file there.');

/** Paths are compared whole, as the key of a map may hold dots. */
function shownFileAt(schema: Schema, record: Row, path: string): StoredFile | undefined {
  let found: StoredFile | undefined;
  files.map(schema.root, present(schema, record), (file, _, keys) => {
    if (keys.join('.') === path) found ??= file as StoredFile;
    return file;
  });
  return found;
}

/** The content of the file at a dotted path of a record. A hidden field gets the same answer as an empty one. */
export async function download(
  context: RequestContext,
  schema: Schema,
  id: string,
  path: string,
): Promise<Response> {
  const { request } = context;
  // The file may be replaced before it is opened, and then the record names its successor.
  for (let replaced: string | undefined; ; ) {
    const record = await context.load('read', schema, id);
    const file = shownFileAt(schema, record, path);
    if (!file || file.key === replaced) throw noSuchFile();
    // The content under a key never changes.
    const etag = `"${hash('sha256', file.key, 'base64url').slice(0, 22)}"`;
    const unchanged = checkEtag(request, etag);
    if (unchanged) return unchanged;

    const range = requestedRange(request, file.size, etag);
    const headers = { ...downloadHeaders(file), ...(range && rangeHeaders(range, file.size)), etag };
    if (range && range.start === range.end) return new Response(null, { status: 416, headers });
    if (request.method === 'HEAD') return new Response(null, { headers });

    const content = await context
      .opened(schema)
      .openFile(record.id, path, range)
      .catch((error: unknown) => {
        throw error instanceof NotFoundError ? noSuchFile() : error;
      });
    if (content.file.key === file.key) return new Response(content, { status: range ? 206 : 200, headers });
    await content.cancel();
    replaced = file.key;
  }
}
