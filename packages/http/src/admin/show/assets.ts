import { createHash } from 'node:crypto';
import { SCRIPT, STYLES } from './assets.generated.js';

/** No schema's pages can lie at these names, unless it is named like a file. */
export const STYLESHEET = 'style.css';
export const SCRIPT_FILE = 'script.js';

function asset(content: string, type: string): (request: Request) => Response {
  let etag: string | undefined;
  return (request) => {
    etag ??= `"${createHash('sha256').update(content).digest('base64url')}"`;
    const headers = { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache', etag };
    const isCurrent = request.headers.get('if-none-match') === etag;
    return new Response(isCurrent ? null : content, { status: isCurrent ? 304 : 200, headers });
  };
}

/** They hold no data, so they need no authorisation. */
export const ASSETS = new Map([
  [STYLESHEET, asset(STYLES, 'text/css')],
  [SCRIPT_FILE, asset(SCRIPT, 'text/javascript')],
]);
