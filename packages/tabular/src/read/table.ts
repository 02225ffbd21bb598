import chunk from 'lodash/chunk.js';
import type { Schema } from 'omnischema';
import type { Header } from './header.js';
import { wordMessage } from './messages.js';
import { atLine, fileIssue, type Reading, type RecordResult } from './options.js';
import { RowReader } from './row-reader.js';
import type { Row } from './rows.js';

interface Progress {
  readonly isLast: boolean;
  /** A fault ends the file after these rows. */
  readonly isCutShort?: boolean;
}

/** How many pieces of 64 kB may wait for a cell that settles the spelling of a column. */
const LOOK_AHEAD = 16;
/** A few records at a time are still in the processor's cache when they are used. */
const SLICE = 128;
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totale|totaal)\s*:?$/i;

function isTotalsRow({ cells }: Row): boolean {
  const words = cells.filter((cell) => /\p{L}/u.test(cell));
  return words.length === 1 && TOTAL.test(words[0]?.trim() ?? '') && cells.some((cell) => /\d/.test(cell));
}

/** Reads the rows of a table, as they arrive. */
export class TableReader<Data> {
  readonly #header: Header;
  readonly #rowReader: RowReader<Data>;
  readonly #options: Reading;
  readonly #waiting: Row[][] = [];

  constructor(schema: Schema<Data>, header: Header, options: Reading) {
    this.#header = header;
    this.#rowReader = new RowReader(schema, header, options);
    this.#options = options;
  }

  *read(arrived: readonly Row[], { isLast, isCutShort }: Progress): Generator<RecordResult<Data>[]> {
    const rows = arrived.filter((row) => this.#isData(row));
    this.#rowReader.learn(rows);
    if (rows.length > 0) this.#waiting.push(rows);
    const waiting = this.#waiting;
    const isEnd = isLast || isCutShort;
    const keep = !isEnd && this.#rowReader.isWaiting ? LOOK_AHEAD : 0;
    const finalRow = isLast ? waiting.at(-1)?.at(-1) : undefined;
    for (const batch of waiting.splice(0, waiting.length - keep).flatMap((piece) => chunk(piece, SLICE))) {
      yield batch.map((row) =>
        row === finalRow && isTotalsRow(row)
          ? this.#refuseTotals(row)
          : atLine(this.#rowReader.read(row), row.line),
      );
    }
  }

  /** Files that were joined repeat their header. */
  #isData({ cells, line }: Row): boolean {
    const header = this.#header;
    if (line < header.line) this.#options.onNotice?.(wordMessage('aboveHeader', { line }, this.#options));
    if (line <= header.line) return false;
    const isRepeat =
      cells[0] === header.cells[0] &&
      cells.length > 1 &&
      header.cells.every((cell, index) => cell === cells[index]);
    if (isRepeat) this.#options.onNotice?.(wordMessage('repeatedHeader', { line }, this.#options));
    return !isRepeat;
  }

  #refuseTotals({ line }: Row): RecordResult<Data> {
    const message = 'The last row looks like totals, not a record. Remove it, or move it up if it is one.';
    return { success: false, issues: [fileIssue('format', 'totals', message, this.#options)], line };
  }
}
