/** Enough for the list of entries by which an office document differs from any other ZIP file. */
export const HEAD_SIZE = 65_536;

/** Content cannot tell these from plain text, and no browser runs them, so the name may decide. */
const TEXT_BY_EXTENSION: ReadonlyMap<string, string> = new Map([
  ['csv', 'text/csv'],
  ['tsv', 'text/tab-separated-values'],
  ['json', 'application/json'],
  ['md', 'text/markdown'],
]);

/** Formats with a signature that may consist of text alone. Other signatures in text, as in "BMW,1916", are chance. */
const TEXTUAL = /^text\/|^application\/(?:pdf|rtf|postscript|eps)$/;

/** The text in some bytes, if they are text. Only its ASCII part is read right. */
function textOf(head: Buffer): string | undefined {
  const isWide = head[0] === 0xff && head[1] === 0xfe;
  const text = head.toString(isWide ? 'utf16le' : 'utf8');
  // oxlint-disable-next-line no-control-regex -- these are what sets binary data apart
  return /[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text) ? undefined : text.trimStart();
}

function typeOfText(text: string, name: string): string {
  if (text.startsWith('<')) {
    const root = /<(?:\w+:)?([a-z][\w-]*)/i.exec(text)?.[1]?.toLowerCase();
    if (root === 'svg') return 'image/svg+xml';
    if (text.startsWith('<?xml') && root !== 'html') return 'application/xml';
    if (root !== undefined) return 'text/html';
  }
  return TEXT_BY_EXTENSION.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase()) ?? 'text/plain';
}

/** The media type of a file that begins with `head`. */
export async function detectMediaType(head: Buffer, name: string): Promise<string> {
  const { fileTypeFromBuffer } = await import('file-type/core');
  // A container that is damaged, or cut short here, is of no known type.
  const signed = (await fileTypeFromBuffer(head).catch(() => undefined))?.mime.split(';')[0];
  const text = textOf(head);
  if (text === undefined) return signed ?? 'application/octet-stream';
  return signed !== undefined && TEXTUAL.test(signed) ? signed : typeOfText(text, name);
}
