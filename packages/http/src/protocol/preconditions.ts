import { Problem } from './problem.js';

const tagsIn = (header: string | null): string[] | undefined => header?.split(',').map((tag) => tag.trim());

export const isConditional = ({ headers }: Request): boolean =>
  headers.has('if-match') || headers.has('if-none-match');

/** True if the request is for one state of the record, and so must not be applied to a later one. */
export const namesVersion = ({ headers }: Request): boolean =>
  tagsIn(headers.get('if-match'))?.includes('*') === false;

/**
 * Evaluates If-Match and If-None-Match as RFC 9110 does. A collection has no ETag. It throws a 412, or gives the 304
 * for a read of what the client has already.
 */
export function checkEtag(request: Request, etag: string | undefined, alias?: string): Response | undefined {
  if (!isConditional(request)) return undefined;
  const headers: Record<string, string> = etag ? { etag } : {};
  if (tagsIn(request.headers.get('if-match'))?.some((tag) => ['*', etag, alias].includes(tag)) === false) {
    throw new Problem(412, 'If-Match does not name the current ETag.', {
      headers,
      members: { reason: 'version', code: 'version' },
    });
  }
  const held = tagsIn(request.headers.get('if-none-match'));
  if (!held?.some((tag) => tag === '*' || tag.replace(/^W\//, '') === etag)) return undefined;
  if (request.method === 'GET' || request.method === 'HEAD')
    return new Response(null, { status: 304, headers });
  throw new Problem(412, 'If-None-Match names the current ETag.', { headers });
}
