import { once } from 'node:events';
import { unescape } from 'node:querystring';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Busboy, type BusboyFileStream, type BusboyInstance } from '@fastify/busboy';
import { tooLarge } from './body.js';
import { Problem } from './problem.js';

const MAX_FILES = 100;
/** The parser is fed in pieces, so that it can be stopped within a chunk of any size. */
const PIECE_SIZE = 2 ** 16;
/** What the parser may have been given and not yet have passed on. */
const IN_FLIGHT = 2 * PIECE_SIZE;

/** A file that is still arriving. Its content can be read once. */
export interface FilePart {
  readonly name: string;
  stream(): ReadableStream<Uint8Array>;
}

export interface MultipartOptions<Kept> {
  /** In bytes, for all but the content of files. */
  readonly maxSize: number;
  /** Reads a file, and gives what stands for it. `undefined` passes over the rest of it; an error ends the reading. */
  readonly keep: (name: string, file: FilePart) => Promise<Kept | undefined>;
  /** How many bytes of files may be passed over. The default is none. */
  readonly maxSkipped?: number;
}

export const isMultipart = ({ headers }: Request): boolean =>
  /^multipart\/form-data\b/i.test(headers.get('content-type') ?? '');

const unreadable = (): Problem => new Problem(400, 'The form broke off, or could not be read.');

/** Browsers write quotation marks and line ends in a name so. */
const unescaped = (name: string): string => name.replace(/%22|%0D|%0A/g, decodeURIComponent);

/** A browser sends `a"b` and `a%22b` alike. After this mark, as in RFC 8187, a name is percent-encoded throughout. */
const ENCODED = "UTF-8''";
const fileNameOf = (given: string): string =>
  given.startsWith(ENCODED) ? unescape(given.slice(ENCODED.length)) : unescaped(given);

async function isEmpty(file: Readable): Promise<boolean> {
  await once(file, 'readable');
  return file.readableLength === 0;
}

/** Cancelling leaves the file open, because the parser cannot go on past one that was destroyed. */
function webStreamOf(file: Readable): ReadableStream<Uint8Array> {
  const chunks = file.iterator({ destroyOnReturn: false });
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await chunks.next().catch(() => Promise.reject(unreadable()));
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
}

/** The body is never cancelled: that would close the connection before a refusal is sent. */
async function* piecesOf({ body }: Request, onPiece: (size: number) => void): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    for (let start = 0; start < next.value.byteLength; start += PIECE_SIZE) {
      const { buffer, byteOffset, byteLength } = next.value.subarray(start, start + PIECE_SIZE);
      yield Buffer.from(buffer, byteOffset, byteLength);
      onPiece(byteLength);
    }
  }
}

function createParser({ headers }: Request, maxSize: number): BusboyInstance {
  try {
    return Busboy({
      headers: { 'content-type': headers.get('content-type') ?? '' },
      // The store cleans a name. The parser would leave nothing of `..` or `a/`.
      preservePath: true,
      limits: { fieldSize: maxSize, files: MAX_FILES },
    });
  } catch {
    throw unreadable();
  }
}

/**
 * The entries of a multipart form, in order. Files are handed to `keep` as they arrive, and are never held in memory.
 * It settles only after every call of `keep` has, so that the caller can then discard what they kept.
 */
export async function readMultipart<Kept>(
  request: Request,
  { maxSize, keep, maxSkipped = 0 }: MultipartOptions<Kept>,
): Promise<[name: string, value: string | Kept][]> {
  const parser = createParser(request, maxSize);
  const entries: Promise<[string, string | Kept][]>[] = [];
  const files: BusboyFileStream[] = [];
  const sizes = { body: 0, text: 0, skipped: 0 };
  let failure: { error: unknown } | undefined;

  function fail(error: unknown): void {
    failure ??= { error };
    parser.destroy(unreadable());
    for (const file of files) file.destroy(unreadable());
  }

  async function readFile(name: string, file: BusboyFileStream, fileName: string): Promise<[string, Kept][]> {
    // A file input that was left empty sends a part with no name and no content.
    if (fileName === '' && (await isEmpty(file))) {
      file.resume();
      return [];
    }
    const stream = webStreamOf(file);
    const kept = await keep(name, { name: fileNameOf(fileName), stream: () => stream });
    for await (const rest of file.iterator({ destroyOnReturn: false })) {
      sizes.skipped += (rest as Buffer).length;
      if (sizes.skipped > maxSkipped) throw new Problem(413, 'A file is too large.');
    }
    return kept === undefined ? [] : [[name, kept]];
  }

  // A part may lack either name, whatever the parser's types say.
  parser.on('field', (given: string | undefined, text, _, isCut) => {
    const name = given ?? '';
    sizes.text += Buffer.byteLength(name + text);
    if (isCut || sizes.text > maxSize) fail(tooLarge(maxSize));
    else entries.push(Promise.resolve([[unescaped(name), text]]));
  });
  parser.on('file', (name: string | undefined, file, fileName: string | undefined) => {
    files.push(file.on('error', () => fail(unreadable())));
    if (failure) return void file.destroy();
    const entry = readFile(unescaped(name ?? ''), file, fileName ?? 'file');
    entry.catch(fail);
    entries.push(entry);
  });
  parser.on('filesLimit', () => fail(new Problem(413, `A request holds at most ${MAX_FILES} files.`)));

  const pieces = piecesOf(request, (size) => {
    sizes.body += size;
    const inFiles = files.reduce((sum, { bytesRead }) => sum + bytesRead, 0);
    if (sizes.body - inFiles > maxSize + IN_FLIGHT) fail(tooLarge(maxSize));
  });
  await pipeline(pieces, parser).catch(() => fail(unreadable()));
  await Promise.allSettled(entries);
  if (failure) throw failure.error;
  return (await Promise.all(entries)).flat();
}
