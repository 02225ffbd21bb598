import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DefinitionError } from 'omnischema';
import { Journal } from './journal.js';
import { lockFolder, type Purpose } from './lock.js';
import { unlessMissing } from './missing.js';
import { recoverReplacement } from './replacement.js';
import { TableFile } from './table-file.js';

/** Format 2 adds the journal, the counters and the files of migrations to the NeDB files of format 1. */
const FORMAT = 2;
const MANIFEST = 'omnischema.json';
export const COUNTERS = 'omnischema.counters';
export const LEDGER = 'omnischema.migrations';

function formatIn(manifest: string): unknown {
  try {
    return (JSON.parse(manifest) as { format?: unknown }).format;
  } catch {
    return undefined;
  }
}

async function writeFormat(folder: string, format: number): Promise<number> {
  const path = join(folder, MANIFEST);
  try {
    await writeFile(`${path}~`, `{ "format": ${format} }\n`, { flush: true });
    await rename(`${path}~`, path);
  } finally {
    await rm(`${path}~`, { force: true });
  }
  return format;
}

/** A folder with no manifest is new, or was written by NeDB or Camo, whose files are of format 1. */
async function readFormat(folder: string): Promise<number> {
  const path = join(folder, MANIFEST);
  const manifest = await unlessMissing(readFile(path, 'utf8'));
  if (manifest === undefined) return writeFormat(folder, 1);
  const format = formatIn(manifest);
  if (format === 1 || format === FORMAT) return format;
  throw new Error(
    typeof format === 'number'
      ? `The store in ${folder} has format ${format}, and this release reads formats 1 and ${FORMAT}. Upgrade omnischema.`
      : `${path} does not say which format the store has. It should hold { "format": ${FORMAT} }.`,
  );
}

export function readLedger(folder: string): Promise<string | undefined> {
  return unlessMissing(readFile(join(folder, LEDGER), 'utf8'));
}

export function fileNameOf(table: string): string {
  const escaped = table.replace(
    /[\p{Cc}%/\\:*?"<>|]/gu,
    (unsafe) => `%${unsafe.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
  return `${escaped}.db`;
}

/** A folder of NeDB files that this process has to itself. */
export class Folder {
  readonly path: string;
  readonly #release: () => Promise<void>;
  readonly #journal: Journal;
  readonly #names = new Map<string, string>();
  #format = 1;

  private constructor(path: string, release: () => Promise<void>) {
    this.path = path;
    this.#release = release;
    this.#journal = new Journal(path);
  }

  static async open(path: string, purpose: Purpose = 'store'): Promise<Folder> {
    await mkdir(path, { recursive: true });
    const folder = new Folder(path, await lockFolder(path, purpose));
    try {
      folder.#format = await readFormat(path);
      await folder.#journal.recover();
      await recoverReplacement(path);
      return folder;
    } catch (error) {
      await folder.#release();
      throw error;
    }
  }

  /** Adds all the lines to their files, or none. */
  async append(additions: ReadonlyMap<TableFile, readonly string[]>, isDurable: boolean): Promise<void> {
    if (Journal.isNeededFor(additions)) await this.upgrade();
    await this.#journal.append(additions, isDurable);
  }

  async countersFile(): Promise<TableFile> {
    await this.upgrade();
    return new TableFile(join(this.path, COUNTERS));
  }

  close(): Promise<void> {
    return this.#journal.close().finally(this.#release);
  }

  fileOf(name: string): TableFile {
    const twin = this.#names.get(name.toLowerCase()) ?? name;
    if (twin !== name) {
      throw new DefinitionError(
        `${name}: it would share a file with ${twin} on macOS and Windows. Rename one of them.`,
      );
    }
    this.#names.set(name.toLowerCase(), name);
    return new TableFile(join(this.path, fileNameOf(name)));
  }

  /** A release that knows no journal would keep half a transaction, so it is shut out before the first is written. */
  async upgrade(): Promise<void> {
    if (this.#format < FORMAT) this.#format = await writeFormat(this.path, FORMAT);
  }
}
