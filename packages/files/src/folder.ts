import { constants } from 'node:fs';
import {
  copyFile,
  type FileHandle,
  link,
  mkdir,
  open,
  readdir,
  rm,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { FileStorage, StoredContent } from 'omnischema/store';
import { checkKey, isKey } from './keys.js';

const CHUNK_SIZE = 65_536;
/** What file systems that cannot flush a folder answer, such as some network drives. */
const CANNOT_FLUSH = ['EINVAL', 'ENOTSUP', 'EISDIR'];

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw error;
}

async function flush(path: string, flags = 'r'): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** A new name outlasts a power cut only once its folder is flushed, which Windows neither needs nor allows. */
async function flushFolders(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  for (const folder of [dirname(path), dirname(dirname(path))]) {
    await flush(folder).catch((error: NodeJS.ErrnoException) => {
      if (!CANNOT_FLUSH.includes(error.code ?? '')) throw error;
    });
  }
}

/** Closes the file of a stream that was dropped before its end. */
const abandoned = new FinalizationRegistry<FileHandle>((handle) => void Promise.allSettled([handle.close()]));

/** Reads no further than asked, and closes the file at the end. */
function streamOf(handle: FileHandle, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        try {
          const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_SIZE, end - position));
          const { bytesRead } = await handle.read(chunk, { position });
          position += bytesRead;
          if (bytesRead > 0) controller.enqueue(chunk.subarray(0, bytesRead));
          if (bytesRead > 0 && position < end) return;
          controller.close();
        } catch (error) {
          controller.error(error);
        }
        await handle.close();
      },
      cancel: () => handle.close(),
    },
    { highWaterMark: 0 },
  );
  abandoned.register(stream, handle);
  return stream;
}

/** The file is opened at once, so that a download outlasts its replacement. */
async function read(path: string, start = 0, end = Infinity): Promise<StoredContent | undefined> {
  const handle = await open(path).catch(unlessMissing);
  if (!handle) return undefined;
  try {
    const size = Math.max(Math.min(end, (await handle.stat()).size) - start, 0);
    return { size, stream: streamOf(handle, start, start + size) };
  } catch (error) {
    await handle.close();
    throw error;
  }
}

/**
 * Keeps files in a folder, which is made when it is first needed. Do not serve it as static files.
 *
 * @example
 * const store = await openSqlStore(url, schemas, { files: folderStorage('data/files') });
 */
export function folderStorage(folder: string): FileStorage {
  if (typeof folder !== 'string' || folder === '')
    throw new TypeError('folderStorage: give the path of a folder.');
  const root = resolve(folder);
  // Keys end in random digits, which spread them over 256 subfolders.
  const pathOf = (key: string): string => join(root, checkKey(key).slice(-2), key);

  async function create(key: string, write: (path: string) => Promise<void>): Promise<void> {
    const path = pathOf(key);
    await mkdir(dirname(path), { recursive: true });
    try {
      await write(path);
      await flush(path, 'r+');
      await flushFolders(path);
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
  }

  return {
    put: (key, content) => create(key, (path) => writeFile(path, content)),
    get: async (key, range) => (isKey(key) ? read(pathOf(key), range?.start, range?.end) : undefined),
    copy: (from, to) =>
      create(to, async (path) => {
        // A link is made at once whatever the size, but not every file system has links.
        await link(pathOf(from), path).catch(() => copyFile(pathOf(from), path, constants.COPYFILE_FICLONE));
        await utimes(path, new Date(), new Date());
      }),
    async delete(key) {
      if (isKey(key)) await rm(pathOf(key), { force: true });
    },
    async *list() {
      for (const subfolder of (await readdir(root).catch(unlessMissing)) ?? []) {
        for (const key of (await readdir(join(root, subfolder)).catch(unlessMissing)) ?? []) {
          const stats = isKey(key) ? await stat(pathOf(key)).catch(unlessMissing) : undefined;
          if (stats?.isFile()) yield { key, writtenAt: stats.mtime };
        }
      }
    },
  };
}
