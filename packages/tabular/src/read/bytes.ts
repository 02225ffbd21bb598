/** A file's content: whole, as a `File`, or in pieces from a web or Node stream. A string is content, not a path. */
export type Source =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>;

const BLOCK_SIZE = 65_536;

/** Safari cannot iterate a stream. */
async function* streamPieces(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    await reader.cancel();
  }
}

function piecesOf(source: Source): AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string> {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return [source];
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  if (source instanceof Blob) return streamPieces(source.stream());
  return source instanceof ReadableStream ? streamPieces(source) : source;
}

/** The source in blocks of one size, so that no result depends on how it happened to arrive. Each replaces the last. */
export async function* blocksOf(source: Source): AsyncGenerator<Uint8Array | string> {
  let text = '';
  const block = new Uint8Array(BLOCK_SIZE);
  let filled = 0;
  for await (const piece of piecesOf(source)) {
    if (typeof piece === 'string') {
      for (text += piece; text.length >= BLOCK_SIZE; text = text.slice(BLOCK_SIZE))
        yield text.slice(0, BLOCK_SIZE);
      continue;
    }
    if (!ArrayBuffer.isView(piece)) throw new TypeError('A source must give bytes or text.');
    for (let taken = 0; taken < piece.length; ) {
      const part = piece.subarray(taken, taken + BLOCK_SIZE - filled);
      block.set(part, filled);
      taken += part.length;
      filled += part.length;
      if (filled < BLOCK_SIZE) break;
      yield block;
      filled = 0;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
  if (text !== '') yield text;
}

/** The first item, and all of them again. */
export async function peek<Item>(
  items: AsyncGenerator<Item>,
): Promise<[Item | undefined, AsyncGenerator<Item>]> {
  const first = await items.next();
  async function* again(): AsyncGenerator<Item> {
    try {
      if (!first.done) yield first.value;
      yield* items;
    } finally {
      await items.return(undefined);
    }
  }
  return [first.done ? undefined : first.value, again()];
}
