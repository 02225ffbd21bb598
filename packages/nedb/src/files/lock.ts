import { randomBytes } from 'node:crypto';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** The process id, its start time, the folder's inode, and a nonce. A name, unlike content, appears atomically. */
const CLAIM = /^omnischema\.([1-9]\d*)\.(\d*)\.(\d+)\.[\da-f]+\.lock$/;
const ATTEMPTS = 4;

/** A claim's content. Migrations end by themselves, so they wait for each other. */
export type Purpose = 'store' | 'migration';

/** What Linux says of a process. Its start time tells it from a later one with the same id. */
async function describeProcess(pid: number): Promise<{ hasEnded: boolean; start: string } | undefined> {
  const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  const columns = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return columns && { hasEnded: columns[0] === 'Z' || columns[0] === 'X', start: columns[19] ?? '' };
}

async function isRunning(pid: number, start: string): Promise<boolean> {
  const described = await describeProcess(pid);
  if (described) return !described.hasEnded && described.start === start;
  try {
    // Signal 0 sends nothing. It only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Clears away the claims of dead processes and those copied from another folder, and gives one that remains. */
async function findRival(
  folder: string,
  inode: string,
  own: string,
): Promise<{ pid: number; name: string } | undefined> {
  for (const name of await readdir(folder)) {
    const [, pid, start = '', claimed] = CLAIM.exec(name) ?? [];
    if (pid === undefined || name === own) continue;
    if (claimed === inode && (await isRunning(Number(pid), start))) return { pid: Number(pid), name };
    await rm(join(folder, name), { force: true });
  }
  return undefined;
}

/**
 * Claims a folder, and returns what gives it up. Each opener writes its own claim and then looks for others, so of
 * two that start together at least one sees the other, and no stale claim has to be taken over.
 */
export async function lockFolder(folder: string, purpose: Purpose): Promise<() => Promise<void>> {
  const inode = String((await stat(folder, { bigint: true })).ino);
  const start = (await describeProcess(process.pid))?.start ?? '';
  const own = `omnischema.${process.pid}.${start}.${inode}.${randomBytes(6).toString('hex')}.lock`;
  const release = (): Promise<void> => rm(join(folder, own), { force: true });

  for (let attempt = 1; ; attempt++) {
    await writeFile(join(folder, own), purpose === 'store' ? '' : purpose);
    const rival = await findRival(folder, inode, own);
    if (!rival) return release;
    await release();
    // A claim that has gone meanwhile is no obstacle either.
    const claim =
      purpose === 'migration' && (await readFile(join(folder, rival.name), 'utf8').catch(() => purpose));
    if (claim === 'migration') attempt = 0;
    if (attempt === ATTEMPTS) {
      const holder = rival.pid === process.pid ? 'this process' : `another process (${rival.pid})`;
      throw new Error(
        `The store in ${folder} is already open in ${holder}, and locked by ${rival.name}. Close it there first: the embedded store has one user at a time.`,
      );
    }
    // Both may have stepped back, so each tries again after a pause of its own length.
    await sleep(Math.random() * 50);
  }
}
