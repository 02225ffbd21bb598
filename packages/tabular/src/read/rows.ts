import Papa from 'papaparse';
import { TableError } from '../table-error.js';
import { checkLength, countLineEnds, type ReadOptions } from './options.js';

export interface Row {
  readonly cells: string[];
  readonly line: number;
}

interface Parsed {
  readonly data: string[][];
  readonly errors: Papa.ParseError[];
  readonly meta: { readonly cursor: number };
}

const QUOTE_FAULTS: Partial<Record<Papa.ParseError['code'], string>> = {
  MissingQuotes: 'a quote is opened and never closed.',
  InvalidQuotes: 'a quoted cell goes on after its closing quote. Inside quotes, write a quote twice.',
};

// Jumping from one rare character to the next is far quicker than a pattern that looks at each.
const hasLoneCr = (text: string): boolean => text.includes('\r') && /\r(?!\n)/.test(text);

function hasSpacedQuote(text: string): boolean {
  for (let at = text.indexOf('"', 1); at !== -1; at = text.indexOf('"', at + 1))
    if (text[at - 1] === ' ') return true;
  return false;
}

/** Cuts text that arrives in pieces into rows of cells. */
export class RowSplitter {
  /** Why the rows end early, once they do. */
  fault: TableError | undefined;
  readonly #parser: Papa.Parser;
  readonly #options: ReadOptions;
  readonly #spacedQuote: RegExp;
  readonly #quotedOrLineEnd: RegExp;
  #unfinished = '';
  #line = 1;

  constructor(separator: string, options: ReadOptions) {
    this.#parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
    this.#options = options;
    this.#spacedQuote = new RegExp(`[${separator}] +"`);
    this.#quotedOrLineEnd = new RegExp(`(?<=^|[${separator}\\r\\n]) *("[^"]*(?:""[^"]*)*"?)|\\r\\n?`, 'g');
  }

  /** The rows that this piece completes, without the blank ones. */
  split(piece: string, isLast: boolean): Row[] {
    checkLength(this.#unfinished, this.#line, this.#options);
    const text = this.#tidy(this.#unfinished + piece + (isLast ? '\n' : ''));
    const { data, errors, meta } = this.#parser.parse(text, 0, !isLast) as Parsed;
    // A fault in the unfinished row may only be where the piece was cut.
    const error = errors.find(({ row = 0 }) => row < data.length);
    const spansLines = countLineEnds(text, meta.cursor) !== data.length || isLast;
    const rows: Row[] = [];
    for (const cells of error ? data.slice(0, error.row) : data) {
      const last = cells[cells.length - 1] as string;
      if (last.endsWith('\r')) cells[cells.length - 1] = last.slice(0, -1);
      if (cells.some(isFilled)) rows.push({ cells, line: this.#line });
      this.#line += spansLines ? 1 + countLineEnds(cells.join('')) : 1;
    }
    if (error) this.fault = new TableError('syntax', QUOTE_FAULTS[error.code] ?? error.message, this.#line);
    this.#unfinished = text.slice(meta.cursor);
    return rows;
  }

  /** The parser knows one kind of line end, and no space before an opening quote. */
  #tidy(text: string): string {
    if (!hasLoneCr(text) && !(hasSpacedQuote(text) && this.#spacedQuote.test(text))) return text;
    return text.replace(this.#quotedOrLineEnd, (_, quoted: string | undefined) => quoted ?? '\n');
  }
}

export function isFilled(cell: string): boolean {
  // Nearly every cell shows it by its first character, which is much quicker than trimming.
  if (cell.length === 0) return false;
  const first = cell.charCodeAt(0);
  return (first > 32 && first < 127) || cell.trim() !== '';
}
