import { type MessageKey, tableError, wordMessage } from './messages.js';
import { nameOption, type ReadOptions } from './options.js';

const NON_ASCII = /[^\0-\x7f]/;
// Other legacy encodings, read as Windows-1252, give rare signs, or accented letters in runs or in the wrong case.
const NOT_WESTERN =
  /[^\0-\x7f\u00a0-£§©-«®°²´µ·º»½¿-ÿ€–—‘’“”„…•™ŒœŠšŽž]|[À-ÿ]{4}|[a-z][À-ÞŒŠŽ]|[a-z][£§©®²µº½¿„•™][a-z]/;

function refuse(key: MessageKey, options: ReadOptions, encoding?: string): never {
  throw tableError('encoding', key, { encoding, option: nameOption('encoding', options) }, options);
}

export const isZip = (block: Uint8Array | string | undefined): boolean =>
  typeof block === 'object' && String.fromCharCode(...block.subarray(0, 4)) === 'PK\x03\x04';

function detectEncoding(bytes: Uint8Array, options: ReadOptions): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (isZip(bytes)) refuse('zip', options);
  if (start === '\xd0\xcf\x11\xe0') refuse('oldWorkbook', options);
  if (start.startsWith('\x1f\x8b')) refuse('gzip', options);
  if (start.startsWith('\0\0') || start.endsWith('\0\0')) refuse('notText', options);
  if (start.startsWith('\xff\xfe') || bytes[1] === 0) return 'utf-16le';
  return start.startsWith('\xfe\xff') || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
}

function openDecoder(encoding: string, options: ReadOptions): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse('noEncoding', options, encoding);
  }
}

/** Decodes block after block; without a block, it ends. */
function createDecoder(first: Uint8Array, options: ReadOptions): (block?: Uint8Array) => string {
  const { encoding, onNotice } = options;
  let decoder = openDecoder(encoding ?? detectEncoding(first, options), options);
  let mayBeLegacy = encoding === undefined && decoder.encoding === 'utf-8';
  let isGuessed = false;
  const decode = (block?: Uint8Array): string => {
    let text: string;
    try {
      text = decoder.decode(block, { stream: block !== undefined });
    } catch {
      if (!mayBeLegacy || !block) refuse('wrongEncoding', options, decoder.encoding.toUpperCase());
      decoder = openDecoder('windows-1252', options);
      mayBeLegacy = false;
      isGuessed = true;
      onNotice?.(wordMessage('guessedEncoding', {}, options));
      return decode(block);
    }
    // What was already handed on must read the same in both encodings.
    mayBeLegacy &&= text.length === block?.length && !NON_ASCII.test(text);
    // "Ã©" is UTF-8 in a file that mixes encodings.
    if (isGuessed && (NOT_WESTERN.test(text) || /[ÂÃ][\u00a0-¿]/.test(text)))
      refuse('unknownEncoding', options);
    return text;
  };
  return decode;
}

/** Blocks as text, without a byte order mark. No piece but the last ends in the middle of a CR LF. */
export async function* textOf(
  blocks: AsyncIterable<Uint8Array | string>,
  options: ReadOptions,
): AsyncGenerator<string> {
  let decode: ReturnType<typeof createDecoder> | undefined;
  let held: string | undefined;
  for await (const block of blocks) {
    const decoded = typeof block === 'string' ? block : (decode ??= createDecoder(block, options))(block);
    const text = held === undefined ? decoded.replace(/^\ufeff/, '') : held + decoded;
    held = text.endsWith('\r') ? '\r' : '';
    yield held ? text.slice(0, -1) : text;
  }
  const rest = (held ?? '') + (decode?.() ?? '');
  if (rest) yield rest;
}
