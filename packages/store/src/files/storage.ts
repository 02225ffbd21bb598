/** The content that a storage holds under one key, or the part of it that was asked for. */
export interface StoredContent {
  /** The number of bytes in `stream`. */
  readonly size: number;
  readonly stream: ReadableStream<Uint8Array>;
}

/**
 * Where a store keeps the content of its files. The store makes the keys, of letters, digits and hyphens, and writes
 * each only once.
 */
export interface FileStorage {
  /** Resolves once the content is durable. If `content` throws, nothing is kept and the same error is thrown. */
  put(key: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /**
   * `undefined` if there is no such key. The stream stays readable if the key is deleted meanwhile. A `range` is the
   * bytes from `start` up to but not including `end`, and is never empty.
   */
  get(
    key: string,
    range?: { readonly start: number; readonly end: number },
  ): Promise<StoredContent | undefined>;
  /** The copy counts as written now. */
  copy(from: string, to: string): Promise<void>;
  /** A key that is not there is no error. */
  delete(key: string): Promise<void>;
  list(): AsyncIterable<{ readonly key: string; readonly writtenAt: Date }>;
}
