import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';

/** Each URL is spelt out, which is how bundlers find the files that they must copy. */
const SOURCES = [
  () => new URL('../../../html/style.css', import.meta.url),
  () => new URL('../../assets/frame.css', import.meta.url),
  () => new URL('../../assets/panels.css', import.meta.url),
  () => new URL('../../assets/controls.css', import.meta.url),
  () => new URL('../../assets/tables.css', import.meta.url),
];

let loaded: { readonly css: string; readonly etag: string } | undefined;

async function load(): Promise<NonNullable<typeof loaded>> {
  const css = (await Promise.all(SOURCES.map((source) => readFile(source(), 'utf8')))).join('\n');
  return { css, etag: `"${createHash('sha256').update(css).digest('base64url')}"` };
}

/** The forms' stylesheet and the admin's own, as one. It holds no data, so it needs no authorisation. */
export async function stylesheet(request: Request): Promise<Response> {
  const { css, etag } = (loaded ??= await load());
  const headers = { 'content-type': 'text/css; charset=utf-8', 'cache-control': 'no-cache', etag };
  const isCurrent = request.headers.get('if-none-match') === etag;
  return new Response(isCurrent ? null : css, { status: isCurrent ? 304 : 200, headers });
}
