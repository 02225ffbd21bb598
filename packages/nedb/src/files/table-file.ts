import { appendFile, readFile, stat, truncate } from 'node:fs/promises';
import Imported from '@seald-io/nedb';
import type { Row } from 'omnischema/store';
import { type Document, documentId, escapeLineEnds, toDocument, toRow } from './documents.js';
import { unlessMissing } from './missing.js';

// The package's types describe its CommonJS export as if it were an ES default.
const Datastore = Imported as unknown as typeof Imported.default;

const NEWLINE = 0x0a;
const FEWEST_STALE_LINES = 1000;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A process that is killed while appending leaves part of a line, from a write that it never acknowledged. */
async function mendLastLine(path: string): Promise<void> {
  const content = await unlessMissing(readFile(path));
  if (!content?.length || content.at(-1) === NEWLINE) return;
  const start = content.lastIndexOf(NEWLINE) + 1;
  await (isJson(content.toString('utf8', start)) ? appendFile(path, '\n') : truncate(path, start));
}

/** One table's NeDB file. Its methods are called one at a time. */
export class TableFile {
  readonly #path: string;
  #datastore!: InstanceType<typeof Datastore<Document>>;
  #staleLines = 0;

  constructor(path: string) {
    this.#path = path;
  }

  async load(): Promise<Row[]> {
    await mendLastLine(this.#path);
    const datastore = new Datastore<Document>({
      filename: this.#path,
      // Loading rewrites the file, so a damaged line that was tolerated would be gone for good.
      corruptAlertThreshold: 0,
      afterSerialization: escapeLineEnds,
      beforeDeserialization: (line: string) => line,
      modes: { fileMode: 0o600, dirMode: 0o700 },
    });
    await datastore.loadDatabaseAsync().catch((cause: Error & { corruptItems?: number }) => {
      if (cause.corruptItems === undefined) throw cause;
      const lines = `${cause.corruptItems} of its lines cannot be read as JSON`;
      throw new Error(
        `${this.#path} is damaged: ${lines}. It is left as it is. Mend or remove those lines.`,
        { cause },
      );
    });
    // Camo records unique indexes in the file, under which two records with no value would collide.
    const { indexes } = datastore as unknown as { indexes: object };
    for (const name of Object.keys(indexes)) if (name !== '_id') await datastore.removeIndexAsync(name);
    this.#datastore = datastore;
    return datastore.getAllData().map(toRow);
  }

  /** Notes the file's length, and returns what takes it back to there after a failed write. */
  async checkpoint(): Promise<() => Promise<void>> {
    const { size } = await stat(this.#path);
    return async () => {
      await truncate(this.#path, size);
      await this.load();
    };
  }

  async insert(rows: readonly Row[]): Promise<void> {
    await this.#datastore.insertAsync(rows.map(toDocument));
  }

  async replace(row: Row): Promise<void> {
    await this.#datastore.updateAsync({ _id: documentId(row.id) }, toDocument(row));
    this.#staleLines++;
  }

  async remove({ id }: Row): Promise<void> {
    await this.#datastore.removeAsync({ _id: documentId(id) }, {});
    this.#staleLines += 2;
  }

  /** Each change appends a line, so the file is rewritten once most of its lines are stale. */
  async compactIfDue(liveRows: number): Promise<void> {
    if (this.#staleLines < Math.max(liveRows, FEWEST_STALE_LINES)) return;
    await this.#datastore.compactDatafileAsync();
    this.#staleLines = 0;
  }
}
