import Papa from 'papaparse';
import { mayHoldWrappers, unwrapCell } from '../spreadsheet-cells.js';
import type { TableError } from '../table-error.js';
import { tableError } from './messages.js';
import { checkLength, countLineEnds, type ReadOptions } from './options.js';
import { createTidier } from './quotes.js';

/** What a workbook's cell holds, if not text. An `Error` says why it has no value. */
export type SheetValue = number | Date | Error;

export interface Row {
  readonly cells: string[];
  readonly line: number;
  readonly sheetValues?: readonly (SheetValue | undefined)[];
}

interface Parsed {
  readonly data: string[][];
  readonly errors: Papa.ParseError[];
  readonly meta: { readonly cursor: number };
}

/** Cuts text that arrives in pieces into rows of cells. */
export class RowSplitter {
  /** Why the rows end early, once they do. */
  fault: TableError | undefined;
  readonly #parser: Papa.Parser;
  readonly #options: ReadOptions;
  readonly #tidy: ReturnType<typeof createTidier>;
  #unfinished = '';
  #line = 1;

  constructor(separator: string, options: ReadOptions) {
    this.#parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
    this.#options = options;
    this.#tidy = createTidier(separator);
  }

  /** The rows that this piece completes, without the blank ones. */
  split(piece: string, isLast: boolean): Row[] {
    checkLength(this.#unfinished, this.#line, this.#options);
    const text = this.#tidy(this.#unfinished + piece + (isLast ? '\n' : ''), isLast);
    const { data, errors, meta } = this.#parser.parse(text, 0, !isLast) as Parsed;
    // A fault in the unfinished row may only be where the piece was cut.
    const error = errors.find(({ row = 0 }) => row < data.length);
    const spansLines = countLineEnds(text, meta.cursor) !== data.length || isLast;
    const hasWrappers = mayHoldWrappers(text);
    const rows: Row[] = [];
    for (const cells of error ? data.slice(0, error.row) : data) {
      const last = cells[cells.length - 1] as string;
      if (last.endsWith('\r')) cells[cells.length - 1] = last.slice(0, -1);
      const unwrapped = hasWrappers ? cells.map(unwrapCell) : cells;
      if (unwrapped.some(isFilled)) rows.push({ cells: unwrapped, line: this.#line });
      this.#line += spansLines ? 1 + countLineEnds(cells.join('')) : 1;
    }
    if (error) {
      const key = error.code === 'MissingQuotes' ? 'openQuote' : 'strayQuote';
      this.fault = tableError('syntax', key, { line: this.#line }, this.#options);
    }
    this.#unfinished = text.slice(meta.cursor);
    return rows;
  }
}

export function isFilled(cell: string): boolean {
  // Nearly every cell shows it by its first character, which is much quicker than trimming.
  if (cell.length === 0) return false;
  const first = cell.charCodeAt(0);
  return (first > 32 && first < 127) || cell.trim() !== '';
}
