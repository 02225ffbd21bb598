import type { Schema } from 'omnischema';
import { findHeader, type Header } from './header.js';
import { atLine, fileIssue, type ReadOptions, type RecordResult } from './options.js';
import { RowReader } from './row-reader.js';
import { type Row, RowSplitter } from './rows.js';

/** Reads a file piece by piece. */
export interface Reader<Data> {
  /** The records that this piece completes. It throws only after handing out those before the fault. */
  read(piece: string, isLast: boolean): Iterable<RecordResult<Data>[]>;
}

/** How many pieces of 64 kB may wait for a cell that settles the spelling of a column. */
const LOOK_AHEAD = 16;
const SLICE = 128;
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totale|totaal)\s*:?$/i;

function isTotalsRow({ cells }: Row): boolean {
  const words = cells.filter((cell) => /\p{L}/u.test(cell));
  return words.length === 1 && TOTAL.test(words[0]?.trim() ?? '') && cells.some((cell) => /\d/.test(cell));
}

/** A few records at a time are still in the processor's cache when they are used. */
function slices(rows: readonly Row[]): Row[][] {
  return Array.from({ length: Math.ceil(rows.length / SLICE) }, (_, index) =>
    rows.slice(SLICE * index, SLICE * (index + 1)),
  );
}

function dropPadding(cells: string[]): void {
  for (const [index, cell] of cells.entries())
    if (index > 0 && cell.startsWith(' ')) cells[index] = cell.slice(1);
}

export class TableReader<Data> implements Reader<Data> {
  readonly #header: Header;
  readonly #splitter: RowSplitter;
  readonly #rowReader: RowReader<Data>;
  readonly #options: ReadOptions;
  /** The header shows that a space follows each separator, and so is no part of the text. */
  readonly #isPadded: boolean;
  readonly #waiting: Row[][] = [];

  constructor(schema: Schema<Data>, head: string, options: ReadOptions) {
    this.#header = findHeader(schema as Schema, head, {
      ...options,
      unknown: options.unknown ?? schema.unknown,
    });
    this.#splitter = new RowSplitter(this.#header.separator, options);
    this.#rowReader = new RowReader(schema, this.#header, options);
    this.#options = options;
    const laterHeadings = this.#header.cells.slice(1);
    this.#isPadded = laterHeadings.length > 0 && laterHeadings.every((heading) => heading.startsWith(' '));
  }

  *read(piece: string, isLast: boolean): Generator<RecordResult<Data>[]> {
    const rows = this.#splitter.split(piece, isLast).filter((row) => this.#isData(row));
    if (this.#isPadded) for (const { cells } of rows) dropPadding(cells);
    const { fault } = this.#splitter;
    this.#rowReader.learn(rows);
    if (rows.length > 0) this.#waiting.push(rows);
    const waiting = this.#waiting;
    const isEnd = isLast || fault !== undefined;
    const keep = !isEnd && this.#rowReader.isWaiting ? LOOK_AHEAD : 0;
    const finalRow = isLast ? waiting.at(-1)?.at(-1) : undefined;
    for (const batch of waiting.splice(0, waiting.length - keep).flatMap(slices)) {
      yield batch.map((row) =>
        row === finalRow && isTotalsRow(row)
          ? this.#refuseTotals(row)
          : atLine(this.#rowReader.read(row.cells), row.line),
      );
    }
    if (fault) throw fault;
  }

  /** Files that were joined repeat their header. */
  #isData({ cells, line }: Row): boolean {
    const header = this.#header;
    if (line < header.line) this.#options.onNotice?.(`Line ${line} is above the header: skipped.`);
    if (line <= header.line) return false;
    const isRepeat =
      cells[0] === header.cells[0] &&
      cells.length > 1 &&
      header.cells.every((cell, index) => cell === cells[index]);
    if (isRepeat) this.#options.onNotice?.(`Line ${line} repeats the header: skipped.`);
    return !isRepeat;
  }

  #refuseTotals({ line }: Row): RecordResult<Data> {
    const message = 'The last row looks like totals, not a record. Remove it, or move it up if it is one.';
    return { success: false, issues: [fileIssue('format', 'totals', message, this.#options)], line };
  }
}
