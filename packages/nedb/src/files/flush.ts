import { open } from 'node:fs/promises';

export const OWNER_ONLY = 0o600;

/** What file systems that cannot flush a folder answer. */
const UNSUPPORTED = new Set(['EINVAL', 'ENOTSUP', 'EISDIR']);

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** Waits until a file's content is on the disk. */
export const flushFile = (path: string): Promise<void> => flush(path, 'r+');

/** Writes a new file and waits until it is on the disk. It gives the file's length. */
export async function writeFlushed(
  path: string,
  pieces: Iterable<string> | AsyncIterable<string>,
): Promise<number> {
  const file = await open(path, 'w', OWNER_ONLY);
  try {
    let size = 0;
    for await (const piece of pieces) {
      await file.appendFile(piece);
      size += Buffer.byteLength(piece);
    }
    await file.sync();
    return size;
  } finally {
    await file.close();
  }
}

/** Waits until the disk knows which files a folder holds. */
export async function flushFolder(path: string): Promise<void> {
  // Windows cannot open a folder.
  if (process.platform === 'win32') return;
  await flush(path, 'r').catch((error: NodeJS.ErrnoException) => {
    if (!UNSUPPORTED.has(error.code ?? '')) throw error;
  });
}
