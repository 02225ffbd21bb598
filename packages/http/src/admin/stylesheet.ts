import { createHash } from 'node:crypto';
import { STYLES } from './styles.generated.js';

let etag: string | undefined;

/** The forms' stylesheet and the admin's own, as one. It holds no data, so it needs no authorisation. */
export function stylesheet(request: Request): Response {
  etag ??= `"${createHash('sha256').update(STYLES).digest('base64url')}"`;
  const headers = { 'content-type': 'text/css; charset=utf-8', 'cache-control': 'no-cache', etag };
  const isCurrent = request.headers.get('if-none-match') === etag;
  return new Response(isCurrent ? null : STYLES, { status: isCurrent ? 304 : 200, headers });
}
