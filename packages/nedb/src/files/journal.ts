import { readFile, rm, stat, truncate, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { unlessMissing } from './missing.js';
import type { TableFile } from './table-file.js';

const JOURNAL = 'omnischema.journal';

type Sizes = Record<string, number>;

/** A journal that was cut short means that no file had been touched yet. */
function sizesIn(journal: string | undefined): Sizes {
  try {
    return JSON.parse(journal ?? '{}') as Sizes;
  } catch {
    return {};
  }
}

/**
 * Appends to several files as one. Their lengths are noted in the journal first, and removing the journal is the
 * commit. A journal that is found on opening says where to cut the files back to.
 */
export class Journal {
  readonly #folder: string;
  readonly #path: string;
  /** The lengths before a write that failed, until it has been taken back. */
  #unfinished: Sizes | undefined;

  constructor(folder: string) {
    this.#folder = folder;
    this.#path = join(folder, JOURNAL);
  }

  async recover(): Promise<void> {
    this.#unfinished = sizesIn(await unlessMissing(readFile(this.#path, 'utf8')));
    await this.rollBack();
  }

  /** One line is there whole or is dropped on opening, so it needs no journal. */
  static isNeededFor(additions: ReadonlyMap<TableFile, readonly string[]>): boolean {
    return additions.size > 1 || [...additions.values()].some(({ length }) => length > 1);
  }

  async append(additions: ReadonlyMap<TableFile, readonly string[]>): Promise<void> {
    await this.rollBack();
    const isJournalled = Journal.isNeededFor(additions);
    this.#unfinished = Object.fromEntries(
      [...additions.keys()].map(({ path, size }) => [basename(path), size]),
    );
    const acknowledgements: (() => void)[] = [];
    try {
      if (isJournalled) await writeFile(this.#path, JSON.stringify(this.#unfinished), { mode: 0o600 });
      for (const [file, lines] of additions) acknowledgements.push(await file.append(lines));
      if (isJournalled) await rm(this.#path);
    } catch (error) {
      // If the disk refuses even this, the next write tries again before it adds anything.
      await Promise.allSettled([this.rollBack()]);
      throw error;
    }
    this.#unfinished = undefined;
    for (const acknowledge of acknowledgements) acknowledge();
  }

  /** Takes back an unfinished write, if there is one. It needs no free space. */
  async rollBack(): Promise<void> {
    if (!this.#unfinished) return;
    for (const [name, size] of Object.entries(this.#unfinished)) {
      const path = join(this.#folder, basename(name));
      // After a power cut a file may be shorter than was noted, and must not be padded.
      if (((await unlessMissing(stat(path)))?.size ?? 0) > size) await truncate(path, size);
    }
    await rm(this.#path, { force: true });
    this.#unfinished = undefined;
  }
}
