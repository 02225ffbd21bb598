import { open } from 'node:fs/promises';

/** What file systems that cannot flush a folder answer. */
const UNSUPPORTED = new Set(['EINVAL', 'ENOTSUP', 'EISDIR']);

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** Waits until a file's content is on the disk. */
export const flushFile = (path: string): Promise<void> => flush(path, 'r+');

/** Waits until the disk knows which files a folder holds. */
export async function flushFolder(path: string): Promise<void> {
  // Windows cannot open a folder.
  if (process.platform === 'win32') return;
  await flush(path, 'r').catch((error: NodeJS.ErrnoException) => {
    if (!UNSUPPORTED.has(error.code ?? '')) throw error;
  });
}
