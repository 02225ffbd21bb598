import { appendFile, readFile, rename, rm, truncate } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Id, Row } from 'omnischema/store';
import { type Document, readLine, replay, rowLine, toRow } from './documents.js';
import { flushFolder, OWNER_ONLY, writeFlushed } from './flush.js';
import { unlessMissing } from './missing.js';

const NEWLINE = 0x0a;
const FEWEST_STALE_LINES = 1000;
const LINES_AT_ONCE = 5000;

function* linesOf(content: Buffer): Generator<string> {
  for (let start = 0; start < content.length; ) {
    const end = content.indexOf(NEWLINE, start);
    const line = content.toString('utf8', start, end < 0 ? undefined : end);
    if (line.trim() !== '') yield line;
    start = end < 0 ? content.length : end + 1;
  }
}

/** Text in pieces, as a large table is longer than a string can be. */
function* piecesOf(lines: Iterable<string>): Generator<string> {
  let piece: string[] = [];
  for (const line of lines) {
    if (piece.push(`${line}\n`) < LINES_AT_ONCE) continue;
    yield piece.join('');
    piece = [];
  }
  if (piece.length > 0) yield piece.join('');
}

function* rowLines(rows: Iterable<Row>): Generator<string> {
  for (const row of rows) yield rowLine(row);
}

export function damageIn(path: string, lines: number): Error {
  return new Error(
    `${path} is damaged: ${lines} of its lines cannot be read as JSON. It is left as it is. Mend or remove those lines.`,
  );
}

/** One table's NeDB file: a line for each change, of which the last for an id stands. One call runs at a time. */
export class TableFile {
  readonly path: string;
  /** Its length in bytes, after the last write that was acknowledged. */
  size = 0;
  #lines = 0;
  /** After a rewrite has failed: the number of lines from which it is worth trying again. */
  #postponedTo = 0;

  constructor(path: string) {
    this.path = path;
  }

  /** It needs no free space, so that a store on a full disk still opens. */
  async load(): Promise<Row[]> {
    const content = await this.#readWholeLines();
    const documents = new Map<Id, Document>();
    let [lines, damaged] = [0, 0];
    for (const line of linesOf(content)) {
      const document = readLine(line);
      lines++;
      if (!document) damaged++;
      else replay(document, documents, document);
    }
    if (damaged > 0) throw damageIn(this.path, damaged);
    [this.size, this.#lines] = [content.length, lines];
    const rows = Array.from(documents.values(), toRow);
    if (lines > rows.length) await this.#compact(rows, rows.length);
    return rows;
  }

  /** It gives what to call once the lines are there to stay. */
  async append(lines: readonly string[]): Promise<() => void> {
    let bytes = 0;
    for (const piece of piecesOf(lines)) {
      await appendFile(this.path, piece, { mode: OWNER_ONLY });
      bytes += Buffer.byteLength(piece);
    }
    return () => {
      this.size += bytes;
      this.#lines += lines.length;
    };
  }

  /** Each change appends a line, so the file is rewritten once most of its lines are stale. */
  async compactIfDue(rows: Iterable<Row>, count: number): Promise<void> {
    const dueAt = Math.max(count + Math.max(count, FEWEST_STALE_LINES), this.#postponedTo);
    if (this.#lines >= dueAt) await this.#compact(rows, count);
  }

  /** The file is good as it is, so a rewrite that finds no room is put off, and leaves nothing behind. */
  async #compact(rows: Iterable<Row>, count: number): Promise<void> {
    const draft = `${this.path}~`;
    let size: number;
    try {
      size = await writeFlushed(draft, piecesOf(rowLines(rows)));
      await rename(draft, this.path);
    } catch {
      this.#postponedTo = this.#lines + FEWEST_STALE_LINES;
      await Promise.allSettled([rm(draft, { force: true })]);
      return;
    }
    [this.size, this.#lines, this.#postponedTo] = [size, count, 0];
    // The write before this one is committed, and must not be reported as failed.
    await Promise.allSettled([flushFolder(dirname(this.path))]);
  }

  async #readWholeLines(): Promise<Buffer> {
    const draft = `${this.path}~`;
    let content = await unlessMissing(readFile(this.path));
    if (content) {
      await rm(draft, { force: true });
    } else {
      // NeDB may have been stopped between writing its draft and renaming it.
      await unlessMissing(rename(draft, this.path));
      await appendFile(this.path, '', { mode: OWNER_ONLY });
      await flushFolder(dirname(this.path));
      content = await readFile(this.path);
    }
    if (content.length === 0 || content.at(-1) === NEWLINE) return content;
    // A process that is killed while appending leaves part of a line, from a write that it never acknowledged.
    const start = content.lastIndexOf(NEWLINE) + 1;
    await (readLine(content.toString('utf8', start))
      ? appendFile(this.path, '\n')
      : truncate(this.path, start));
    return readFile(this.path);
  }
}
