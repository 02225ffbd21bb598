import type { Schema } from 'omnischema';
import { bestHeader, checkHeader } from './header.js';
import type { Reader, Reading, RecordResult } from './options.js';
import { type Row, RowSplitter } from './rows.js';
import { TableReader } from './table.js';

// The last stands for none: in a table of one column, a comma is text.
const SEPARATORS = [',', ';', '\t', '|', '\x1f'];

function withoutPadding<Padded extends Row>(row: Padded): Padded {
  return { ...row, cells: row.cells.map((cell, index) => (index > 0 ? cell.replace(/^ /, '') : cell)) };
}

/** Reads CSV and its kin. The separator is the one under which the first piece has the best header. */
export class DelimitedReader<Data> implements Reader<Data> {
  readonly #splitter: RowSplitter;
  readonly #table: TableReader<Data>;
  /** The header shows that a space follows each separator, and so is no part of the text. */
  readonly #isPadded: boolean;

  constructor(schema: Schema<Data>, head: string, reading: Reading) {
    const cuts = SEPARATORS.map((separator) => ({
      separator,
      rows: new RowSplitter(separator, reading).split(head, true),
    }));
    const header = checkHeader(schema as Schema, bestHeader(schema as Schema, cuts, reading), reading);
    this.#splitter = new RowSplitter(header.separator, reading);
    const laterHeadings = header.cells.slice(1);
    this.#isPadded = laterHeadings.length > 0 && laterHeadings.every((heading) => heading.startsWith(' '));
    this.#table = new TableReader(schema, this.#isPadded ? withoutPadding(header) : header, reading);
  }

  *read(piece: string, isLast: boolean): Generator<RecordResult<Data>[]> {
    const rows = this.#splitter.split(piece, isLast);
    const { fault } = this.#splitter;
    yield* this.#table.read(this.#isPadded ? rows.map(withoutPadding) : rows, {
      isLast,
      isCutShort: fault !== undefined,
    });
    if (fault) throw fault;
  }
}
