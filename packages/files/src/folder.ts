import { constants } from 'node:fs';
import { copyFile, type FileHandle, link, mkdir, open, readdir, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { FileStorage } from 'omnischema/store';
import { checkKey, isKey } from './keys.js';

const CHUNK_SIZE = 65_536;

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
  await flush(dirname(path));
  await flush(dirname(dirname(path)));
}

/** It opens the file at the first read and reads no further than asked, so an unread stream holds nothing. */
function streamOf(path: string): ReadableStream<Uint8Array> {
  let handle: FileHandle | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        handle ??= await open(path);
        try {
          const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafeSlow(CHUNK_SIZE));
          if (bytesRead > 0) return controller.enqueue(buffer.subarray(0, bytesRead));
          controller.close();
        } catch (error) {
          controller.error(error);
        }
        await handle.close();
      },
      cancel: () => handle?.close(),
    },
    { highWaterMark: 0 },
  );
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
    put: (key, content) =>
      create(key, async (path) => {
        const handle = await open(path, 'w');
        await handle.writeFile(content as unknown as Uint8Array).finally(() => handle.close());
      }),
    async get(key) {
      const stats = isKey(key) ? await stat(pathOf(key)).catch(unlessMissing) : undefined;
      return stats && { size: stats.size, stream: streamOf(pathOf(key)) };
    },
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
