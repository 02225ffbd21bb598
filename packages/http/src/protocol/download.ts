import type { StoredFile } from 'omnischema';

/** A browser shows these, and runs nothing in them. */
const SHOWN_INLINE = /^(?:image\/(?:png|jpeg|gif|webp|avif)|audio\/[\w.-]+|video\/[\w.-]+)$/;
/** A page of the site could load these as a script, a style or a document, whatever their disposition. */
const ACTIVE = /html|[/+]xml$|script|css$|wasm$/;
const MEDIA_TYPE = /^[a-z\d.+-]+\/[a-z\d.+-]+$/;

const percentEncoded = (text: string): string =>
  encodeURIComponent(text).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** RFC 6266: the name in UTF-8, and in plain letters for old clients. Marks of direction could disguise its ending. */
function disposition(kind: 'inline' | 'attachment', given: string): string {
  const name = given.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\]/gu, '_').replace(/^[.\s]+/, '') || 'file';
  return `${kind}; filename="${name.replace(/[^\w .()+-]/g, '_')}"; filename*=UTF-8''${percentEncoded(name)}`;
}

/** The headers under which a user's file is sent, so that nothing in it runs on this origin. */
export function downloadHeaders({ name, type, size }: StoredFile): Record<string, string> {
  return {
    'content-type': MEDIA_TYPE.test(type) && !ACTIVE.test(type) ? type : 'application/octet-stream',
    'accept-ranges': 'bytes',
    'content-length': String(size),
    'content-disposition': disposition(SHOWN_INLINE.test(type) ? 'inline' : 'attachment', name),
    'content-security-policy': "default-src 'none'; sandbox",
    'x-content-type-options': 'nosniff',
    'cache-control': 'private, no-cache',
  };
}
