import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Id, Row } from 'omnischema/store';
import { type Document, readLine, replay, toRow } from './documents.js';
import { unlessMissing } from './missing.js';
import { damageIn } from './table-file.js';

const NEWLINE = 0x0a;
const CHUNK_BYTES = 2 ** 20;
const ROWS_AT_ONCE = 1000;

/** Calls `onLine` with each line and its offset, and gives the file's length. The last line may have no end. */
async function eachLine(
  file: FileHandle,
  onLine: (line: string, offset: number, isWhole: boolean) => void,
): Promise<number> {
  let [rest, offset] = [Buffer.alloc(0), 0];
  for (;;) {
    const { buffer, bytesRead } = await file.read(
      Buffer.allocUnsafe(CHUNK_BYTES),
      0,
      CHUNK_BYTES,
      offset + rest.length,
    );
    if (bytesRead === 0) break;
    rest = Buffer.concat([rest, buffer.subarray(0, bytesRead)]);
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      onLine(rest.toString('utf8', 0, end), offset, true);
      [rest, offset] = [rest.subarray(end + 1), offset + end + 1];
    }
  }
  onLine(rest.toString('utf8'), offset, false);
  return offset + rest.length;
}

/** Reads a table's file without changing it, and keeps in memory only where each record's last line is. */
export class FileScan {
  readonly #file: FileHandle | undefined;
  /** The offset of each line, and then the file's length. */
  readonly #offsets: number[] = [];
  /** The lines that stand, in the order of their ids. */
  #lines: number[] = [];

  private constructor(file: FileHandle | undefined) {
    this.#file = file;
  }

  /** A file that is missing has no rows. */
  static async open(path: string): Promise<FileScan> {
    // NeDB may have been stopped between writing its draft and renaming it.
    const file = (await unlessMissing(open(path))) ?? (await unlessMissing(open(`${path}~`)));
    const scan = new FileScan(file);
    try {
      if (file) await scan.#index(file, path);
      return scan;
    } catch (error) {
      await scan.close();
      throw error;
    }
  }

  get count(): number {
    return this.#lines.length;
  }

  async *batches(): AsyncGenerator<Row[]> {
    for (let start = 0; start < this.#lines.length; start += ROWS_AT_ONCE) {
      yield this.#lines.slice(start, start + ROWS_AT_ONCE).map((line) => this.#rowAt(line));
      await yieldTurn();
    }
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }

  async #index(file: FileHandle, path: string): Promise<void> {
    const lastLines = new Map<Id, number>();
    let damaged = 0;
    const length = await eachLine(file, (text, offset, isWhole) => {
      const line = this.#offsets.push(offset) - 1;
      const document = readLine(text);
      // Part of a line is from a write that was never acknowledged.
      if (!document) damaged += Number(isWhole && text.trim() !== '');
      else replay(document, lastLines, line);
    });
    if (damaged > 0) throw damageIn(path, damaged);
    this.#offsets.push(length);
    const ids = [...lastLines.keys()].sort((one, other) => (one < other ? -1 : 1));
    this.#lines = ids.map((id) => lastLines.get(id) as number);
  }

  /** The read is synchronous, as a promise for each short line would cost many times more. */
  #rowAt(line: number): Row {
    const [start, end] = this.#offsets.slice(line, line + 2) as [number, number];
    const bytes = Buffer.allocUnsafe(end - start);
    const length = readSync((this.#file as FileHandle).fd, bytes, 0, bytes.length, start);
    return toRow(readLine(bytes.toString('utf8', 0, length)) as Document);
  }
}
