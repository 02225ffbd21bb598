import {
  compileValue,
  type Field,
  type Issue,
  type PathKey,
  type StoredFile,
  type Translate,
} from 'omnischema';
import type { Upload } from '../contract.js';
import { refuseIfAny, within } from '../support/refusals.js';
import { detectMediaType, HEAD_SIZE } from './media-type.js';

const MAX_NAME_LENGTH = 255;

/** Where a file is going, and so what its issues are about. */
export interface Destination {
  readonly field: Field;
  /** What other subtypes declare in the same place, while the record's own is not known. One that takes the file will do. */
  readonly alternatives?: readonly Field[];
  readonly path: readonly PathKey[];
  readonly translate: Translate | undefined;
}

/** A name without folders, and without the characters that hide its extension or that a database refuses. */
export function cleanName(name: string): string {
  const shown = (name.split(/[/\\]/).at(-1) as string).replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '').trim();
  return (
    Array.from(shown.slice(-2 * MAX_NAME_LENGTH).replace(/\p{Cs}/gu, ''))
      .slice(-MAX_NAME_LENGTH)
      .join('') || 'file'
  );
}

/** The core's verdict on a file, as far as it is known. The user's own rules wait for all of it. */
function checkFile({ field, alternatives = [], path, translate }: Destination, file: StoredFile): void {
  const issuesOf = (candidate: Field): Issue[] =>
    (compileValue(candidate).safeParse(file, { translate }).issues ?? []).filter(
      ({ code }) => code === 'max' || code === 'format',
    );
  if (alternatives.every((other) => issuesOf(other).length > 0)) refuseIfAny(within(path, issuesOf(field)));
}

const chunksOf = (upload: Upload): AsyncIterator<Uint8Array> =>
  (upload.stream() as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();

async function readHead(chunks: AsyncIterator<Uint8Array>): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for (let size = 0; size < HEAD_SIZE; ) {
    const next = await chunks.next();
    if (next.done) break;
    parts.push(next.value);
    size += next.value.length;
  }
  return Buffer.concat(parts);
}

/**
 * Streams an upload to `write`, and gives its value. It stops reading as soon as the type or the size is one that the
 * field refuses. With a `knownSize`, `write` need not read the content.
 */
export async function receive(
  upload: Upload,
  key: string,
  destination: Destination,
  write: (content: AsyncIterable<Uint8Array>) => Promise<void>,
  knownSize?: number,
): Promise<StoredFile> {
  const chunks = chunksOf(upload);
  const { field, alternatives = [] } = destination;
  const maxSize = Math.max(
    ...[field, ...alternatives].map(({ validation }) => validation.maxSize ?? Infinity),
  );
  try {
    const head = await readHead(chunks);
    const name = cleanName(upload.name);
    const type = await detectMediaType(head.subarray(0, HEAD_SIZE), name);
    let size = head.length;
    const file = (): StoredFile => ({ key, name, type, size: knownSize ?? size });
    checkFile(destination, file());
    async function* content(): AsyncGenerator<Uint8Array> {
      yield head;
      for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
        size += next.value.length;
        if (size > maxSize) checkFile(destination, file());
        yield next.value;
      }
    }
    await write(content());
    return file();
  } finally {
    await chunks.return?.();
  }
}
