import { createHash } from 'node:crypto';
import { checkEtag } from '../../protocol/preconditions.js';
import { SCRIPT, STYLES } from './assets.generated.js';

/** No schema's pages can lie at these names, unless it is named like a file. */
export const STYLESHEET = 'style.css';
export const SCRIPT_FILE = 'script.js';

function asset(content: string, type: string): (request: Request) => Response {
  let etag: string | undefined;
  return (request) => {
    etag ??= `"${createHash('sha256').update(content).digest('base64url')}"`;
    const headers = { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache', etag };
    return checkEtag(request, etag) ?? new Response(content, { headers });
  };
}

/** They hold no data, so they need no authorisation. */
export const ASSETS = new Map([
  [STYLESHEET, asset(STYLES, 'text/css')],
  [SCRIPT_FILE, asset(SCRIPT, 'text/javascript')],
]);
