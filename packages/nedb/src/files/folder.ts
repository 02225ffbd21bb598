import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DefinitionError } from 'omnischema';
import { lockFolder } from './lock.js';
import { unlessMissing } from './missing.js';
import { TableFile } from './table-file.js';

const FORMAT = 1;
const MANIFEST = 'omnischema.json';

function formatIn(manifest: string): unknown {
  try {
    return (JSON.parse(manifest) as { format?: unknown }).format;
  } catch {
    return undefined;
  }
}

/** A folder with no manifest is new, or was written by NeDB or Camo, whose files are of format 1. */
async function checkFormat(folder: string): Promise<void> {
  const path = join(folder, MANIFEST);
  const manifest = await unlessMissing(readFile(path, 'utf8'));
  if (manifest === undefined) {
    await writeFile(`${path}~`, `{ "format": ${FORMAT} }\n`);
    return rename(`${path}~`, path);
  }
  const format = formatIn(manifest);
  if (format === FORMAT) return;
  throw new Error(
    typeof format === 'number'
      ? `The store in ${folder} has format ${format}, and this release reads format ${FORMAT}. Upgrade omnischema.`
      : `${path} does not say which format the store has. It should hold { "format": ${FORMAT} }.`,
  );
}

/** A folder of NeDB files that this process has to itself. */
export class Folder {
  readonly release: () => Promise<void>;
  readonly #path: string;
  readonly #names = new Map<string, string>();

  private constructor(path: string, release: () => Promise<void>) {
    this.#path = path;
    this.release = release;
  }

  static async open(path: string): Promise<Folder> {
    await mkdir(path, { recursive: true });
    const release = await lockFolder(path);
    await checkFormat(path).catch(async (error: unknown) => {
      await release();
      throw error;
    });
    return new Folder(path, release);
  }

  fileOf(name: string): TableFile {
    const twin = this.#names.get(name.toLowerCase()) ?? name;
    if (twin !== name) {
      throw new DefinitionError(
        `${name}: it would share a file with ${twin} on macOS and Windows. Rename one of them.`,
      );
    }
    this.#names.set(name.toLowerCase(), name);
    const fileName = name.replace(
      /[\p{Cc}%/\\:*?"<>|]/gu,
      (unsafe) => `%${unsafe.charCodeAt(0).toString(16).padStart(2, '0')}`,
    );
    return new TableFile(join(this.#path, `${fileName}.db`));
  }
}
