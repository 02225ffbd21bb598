import type { FileStorage } from 'omnischema/store';

/**
 * Keeps files until the process ends, for tests and demos.
 *
 * @example
 * const store = await openNedbStore('nedb://memory', schemas, { files: memoryStorage() });
 */
export function memoryStorage(): FileStorage {
  const files = new Map<string, { content: Blob; writtenAt: Date }>();
  return {
    async put(key, content) {
      const parts: Blob[] = [];
      for await (const chunk of content) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
      files.set(key, { content: new Blob(parts), writtenAt: new Date() });
    },
    async get(key, range) {
      const content = files.get(key)?.content.slice(range?.start, range?.end);
      return content && { size: content.size, stream: content.stream() };
    },
    async copy(from, to) {
      const content = files.get(from)?.content;
      if (!content) throw new Error(`There is no file "${from}" to copy.`);
      files.set(to, { content, writtenAt: new Date() });
    },
    async delete(key) {
      files.delete(key);
    },
    async *list() {
      for (const [key, { writtenAt }] of files) yield { key, writtenAt };
    },
  };
}
