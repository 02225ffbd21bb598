import { hash } from 'node:crypto';
import { type DataRecord, isPlainObject } from 'omnischema';
import { Problem } from '../protocol/problem.js';

/** Databases give keys back in an order of their own, and some have no other way to say "no value" than `null`. */
function canonicalText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  let text = '';
  for (const key of Object.keys(value).sort()) {
    if (value[key] !== null && value[key] !== undefined)
      text += `${key.length}:${key}${canonicalText(value[key])},`;
  }
  return `{${text}}`;
}

/**
 * The version, and a digest of what the client is shown. The version alone would repeat when an id is used again,
 * and would stay when a migration changes the record's shape.
 */
export function etagOf(shown: DataRecord): string {
  const digest = hash('sha256', canonicalText(shown), 'base64url');
  return `"${String(shown._version)}-${digest.slice(0, 16)}"`;
}

const tagsIn = (header: string | null): string[] | undefined => header?.split(',').map((tag) => tag.trim());

export const isConditional = ({ headers }: Request): boolean =>
  headers.has('if-match') || headers.has('if-none-match');

/** True if the request is for one state of the record, and so must not be applied to a later one. */
export const namesVersion = ({ headers }: Request): boolean =>
  tagsIn(headers.get('if-match'))?.includes('*') === false;

/**
 * Evaluates If-Match and If-None-Match as RFC 9110 does, for a record or else for a collection, which has no ETag.
 * It throws a 412, or gives the 304 for a read of what the client has already.
 */
export function checkPreconditions(request: Request, shown?: DataRecord): Response | undefined {
  if (!isConditional(request)) return undefined;
  const etag = shown && etagOf(shown);
  const headers: Record<string, string> = etag ? { etag } : {};
  // A client may also name a version by itself, as it finds it in a list.
  const current = shown ? ['*', etag, `"${String(shown._version)}"`] : ['*'];
  if (tagsIn(request.headers.get('if-match'))?.some((tag) => current.includes(tag)) === false) {
    throw new Problem(412, 'If-Match does not name the current ETag.', { headers });
  }
  const held = tagsIn(request.headers.get('if-none-match'));
  if (!held?.some((tag) => tag === '*' || tag.replace(/^W\//, '') === etag)) return undefined;
  if (request.method === 'GET' || request.method === 'HEAD')
    return new Response(null, { status: 304, headers });
  throw new Problem(412, 'If-None-Match names the current ETag.', { headers });
}
