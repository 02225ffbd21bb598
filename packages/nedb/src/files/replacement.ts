// Replaces several files of a folder as one. Their new contents are written as drafts, and a note that names them is
// the commit: whoever opens the folder next finishes what a note says, and removes drafts that have none.
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { flushFolder, writeFlushed } from './flush.js';
import { unlessMissing } from './missing.js';

const NOTE = 'omnischema.replacement';
const DRAFT = '.omnischema-draft';

interface Note {
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Finishes a replacement that was committed, and clears away one that was not. */
export async function recoverReplacement(folder: string): Promise<void> {
  const pathOf = (name: string): string => join(folder, basename(name));
  const drafts = new Set((await readdir(folder)).filter((name) => name.endsWith(DRAFT)));
  const text = await unlessMissing(readFile(pathOf(NOTE), 'utf8'));
  if (text !== undefined) {
    const { written, removed } = JSON.parse(text) as Note;
    const waiting = written.filter((name) => drafts.delete(name + DRAFT));
    // Once a draft has moved, a name that is to be removed may be its new one.
    if (waiting.length === written.length) {
      for (const name of removed.flatMap((file) => [`${file}~`, file]))
        await rm(pathOf(name), { force: true });
      await flushFolder(folder);
    }
    for (const name of waiting) await rename(pathOf(name + DRAFT), pathOf(name));
    await flushFolder(folder);
    await rm(pathOf(NOTE));
    await flushFolder(folder);
  }
  for (const name of drafts) await rm(pathOf(name), { force: true });
}

export class Replacement {
  readonly #folder: string;
  readonly #note = { written: [] as string[], removed: [] as string[] };

  constructor(folder: string) {
    this.#folder = folder;
  }

  async write(name: string, pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
    await this.#draft(name, pieces);
    this.#note.written.push(name);
  }

  remove(name: string): void {
    this.#note.removed.push(name);
  }

  async commit(): Promise<void> {
    await this.#draft(NOTE, [JSON.stringify(this.#note)]);
    await flushFolder(this.#folder);
    await rename(join(this.#folder, NOTE + DRAFT), join(this.#folder, NOTE));
    await flushFolder(this.#folder);
    await recoverReplacement(this.#folder);
  }

  #draft(name: string, pieces: Iterable<string> | AsyncIterable<string>): Promise<unknown> {
    return writeFlushed(join(this.#folder, name + DRAFT), pieces);
  }
}
