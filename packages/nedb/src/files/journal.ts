import { readFile, rm, stat, truncate, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { flushFile, flushFolder, OWNER_ONLY } from './flush.js';
import { unlessMissing } from './missing.js';
import type { TableFile } from './table-file.js';

const JOURNAL = 'omnischema.journal';

type Sizes = Record<string, number>;

/** A journal that was cut short means that no file had been touched yet. */
function sizesIn(journal: string): Sizes {
  try {
    return JSON.parse(journal) as Sizes;
  } catch {
    return {};
  }
}

/**
 * Appends to several files as one. Their lengths are noted in the journal first, and removing the journal is the
 * commit. A journal that is found on opening says where to cut the files back to. Each step is on the disk before
 * the next begins, so this holds across a power cut.
 */
export class Journal {
  readonly #folder: string;
  readonly #path: string;
  /** The lengths before a write that failed, until it has been taken back. */
  #unfinished: Sizes | undefined;
  /** The files with lines that a power cut could still take. */
  readonly #unflushed = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
    this.#path = join(folder, JOURNAL);
  }

  async recover(): Promise<void> {
    const journal = await unlessMissing(readFile(this.#path, 'utf8'));
    if (journal !== undefined) this.#unfinished = sizesIn(journal);
    await this.rollBack();
  }

  /** One line is there whole or is dropped on opening, so it needs no journal. */
  static isNeededFor(additions: ReadonlyMap<TableFile, readonly string[]>): boolean {
    return additions.size > 1 || [...additions.values()].some(({ length }) => length > 1);
  }

  /** A write of one line is flushed only if it `isDurable`, or else with the next write that is. */
  async append(additions: ReadonlyMap<TableFile, readonly string[]>, isDurable: boolean): Promise<void> {
    await this.rollBack();
    const isJournalled = Journal.isNeededFor(additions);
    const sizes = Object.fromEntries([...additions.keys()].map(({ path, size }) => [basename(path), size]));
    // What this write builds on must not be lost while it stands.
    if (isJournalled || isDurable) await this.#flush();
    this.#unfinished = sizes;
    const acknowledgements: (() => void)[] = [];
    try {
      if (isJournalled) await this.#begin(sizes);
      for (const [file, lines] of additions) {
        this.#unflushed.add(file.path);
        acknowledgements.push(await file.append(lines));
      }
      if (isJournalled || isDurable) await this.#flush();
      if (isJournalled) await this.#end();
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
      if (((await unlessMissing(stat(path)))?.size ?? 0) <= size) continue;
      await truncate(path, size);
      this.#unflushed.add(path);
    }
    await this.#flush();
    await this.#end();
    this.#unfinished = undefined;
  }

  async close(): Promise<void> {
    await this.rollBack();
    await this.#flush();
  }

  async #begin(sizes: Sizes): Promise<void> {
    await writeFile(this.#path, JSON.stringify(sizes), { mode: OWNER_ONLY });
    await Promise.all([flushFile(this.#path), flushFolder(this.#folder)]);
  }

  /** A journal that came back after a power cut would cut off later writes too. */
  async #end(): Promise<void> {
    await rm(this.#path, { force: true });
    await flushFolder(this.#folder);
  }

  async #flush(): Promise<void> {
    await Promise.all([...this.#unflushed].map((path) => unlessMissing(flushFile(path))));
    this.#unflushed.clear();
  }
}
