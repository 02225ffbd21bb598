import { TableError } from '../table-error.js';
import { nameOption, type ReadOptions } from './options.js';

const NON_ASCII = /[^\0-\x7f]/;
// Other legacy encodings, read as Windows-1252, give rare signs, or accented letters in runs or in the wrong case.
const NOT_WESTERN =
  /[^\0-\x7f\u00a0-£§©-«®°²´µ·º»½¿-ÿ€–—‘’“”„…•™ŒœŠšŽž]|[À-ÿ]{4}|[a-z][À-ÞŒŠŽ]|[a-z][£§©®²µº½¿„•™][a-z]/;

function refuse(message: string): never {
  throw new TableError('encoding', message);
}

export const isZip = (block: Uint8Array | string | undefined): boolean =>
  typeof block === 'object' && String.fromCharCode(...block.subarray(0, 4)) === 'PK\x03\x04';

function detectEncoding(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (isZip(bytes))
    refuse('The file is a workbook or an archive, not text. Save the sheet as CSV, or name no format.');
  if (start === '\xd0\xcf\x11\xe0')
    refuse(
      'The file is an old .xls workbook, or has a password. Save the sheet as CSV or .xlsx, without one.',
    );
  if (start.startsWith('\x1f\x8b')) refuse('The file is compressed with gzip. Unpack it first.');
  if (start.startsWith('\0\0') || start.endsWith('\0\0'))
    refuse('The file is UTF-32 or not text. Save it as UTF-8.');
  if (start.startsWith('\xff\xfe') || bytes[1] === 0) return 'utf-16le';
  return start.startsWith('\xfe\xff') || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
}

function openDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse(`There is no encoding "${encoding}".`);
  }
}

/** Decodes block after block; without a block, it ends. */
function createDecoder(first: Uint8Array, options: ReadOptions): (block?: Uint8Array) => string {
  const { encoding, onNotice } = options;
  const advice = `Save it as UTF-8, or name its encoding (${nameOption('encoding', options)}).`;
  let decoder = openDecoder(encoding ?? detectEncoding(first));
  let mayBeLegacy = encoding === undefined && decoder.encoding === 'utf-8';
  let isGuessed = false;
  const decode = (block?: Uint8Array): string => {
    let text: string;
    try {
      text = decoder.decode(block, { stream: block !== undefined });
    } catch {
      if (!mayBeLegacy || !block)
        refuse(`The file is not valid ${decoder.encoding.toUpperCase()}. ${advice}`);
      decoder = openDecoder('windows-1252');
      mayBeLegacy = false;
      isGuessed = true;
      onNotice?.('The file is not UTF-8, and is read as Windows-1252.');
      return decode(block);
    }
    // What was already handed on must read the same in both encodings.
    mayBeLegacy &&= text.length === block?.length && !NON_ASCII.test(text);
    // "Ã©" is UTF-8 in a file that mixes encodings.
    if (isGuessed && (NOT_WESTERN.test(text) || /[ÂÃ][\u00a0-¿]/.test(text)))
      refuse(`The file is neither UTF-8 nor Windows-1252. ${advice}`);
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
