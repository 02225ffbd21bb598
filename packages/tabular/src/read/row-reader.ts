import {
  compileValue,
  type DataRecord,
  type Issue,
  type ParseResult,
  type PathKey,
  pickParseOptions,
  type Schema,
} from 'omnischema';
import { APOSTROPHE } from '../text-guard.js';
import { type Assembler, createAssembler, EMPTY_GROUP } from './assemble.js';
import { CellFault, Column } from './column.js';
import { guessDateFormat } from './guess-date-format.js';
import type { Header } from './header.js';
import { fileIssue, nameOption, type Reading } from './options.js';
import { blanksIn, coveredPaths, type Parts, readKeys, readValue } from './partial.js';
import type { Target } from './paths.js';
import { isFilled, type Row } from './rows.js';

const PLUS = 43;

/** True if two characters show that a cell is neither blank, nor guarded, nor in scientific notation. */
function isOrdinary(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return first > APOSTROPHE && first < 127 && (cell.length < 5 || cell.charCodeAt(cell.length - 3) !== PLUS);
}

/** Turns the rows below a header into results. */
export class RowReader<Data> {
  readonly #strict: Schema<Data>;
  readonly #converting: Schema<Data>;
  readonly #reading: Reading;
  readonly #columns: readonly Column[];
  readonly #assemble: Assembler;
  readonly #width: number;
  /** Columns without a heading, where a value means that the row has slipped. */
  readonly #unnamed: readonly number[];
  readonly #values: unknown[];
  readonly #targets: Header['targets'];
  readonly #covered: PathKey[][];

  constructor(schema: Schema<Data>, { cells, targets, separator }: Header, reading: Reading) {
    this.#strict = schema.with({ ...pickParseOptions(reading), convert: false });
    this.#converting = this.#strict.with({ convert: true });
    this.#reading = reading;
    const habits = { separator, hasDecimalCommas: false };
    this.#columns = targets.flatMap((target, index) =>
      target ? new Column(target, index, habits, reading) : [],
    );
    this.#assemble = createAssembler(targets);
    this.#width = cells.findLastIndex(isFilled) + 1;
    this.#unnamed = cells.slice(0, this.#width).flatMap((cell, index) => (isFilled(cell) ? [] : index));
    this.#values = cells.map(() => undefined);
    this.#targets = targets;
    this.#covered = coveredPaths(targets);
  }

  /** True while later rows may still settle how a cell is to be read. */
  get isWaiting(): boolean {
    return this.#columns.some(({ isWaiting }) => isWaiting);
  }

  learn(rows: readonly Row[]): void {
    for (const column of this.#columns) column.learn(rows, (cells) => this.#fits(cells));
  }

  read({ cells, sheetValues }: Row): ParseResult<Data> {
    if (!this.#fits(cells)) return { success: false, issues: [this.#shapeIssue(cells)] };
    const values = this.#values;
    let exact: Set<Column> | undefined;
    let faults: Issue[] | undefined;
    for (const column of this.#columns) {
      const cell = cells[column.index] as string;
      const sheetValue = sheetValues?.[column.index];
      if (cell.length === 0 || (column.isPlain && sheetValue === undefined && isOrdinary(cell))) {
        values[column.index] = cell.length === 0 ? undefined : cell;
        continue;
      }
      let value = sheetValue === undefined ? column.exactValue(cell) : undefined;
      if (value !== undefined) (exact ??= new Set()).add(column);
      else if (sheetValue !== undefined) value = column.sheetValue(sheetValue, cell);
      else if (isFilled(cell)) value = column.typedValue(cell);
      if (value instanceof CellFault) (faults ??= []).push(value.issue);
      values[column.index] = value instanceof CellFault ? undefined : value;
    }
    if (this.#reading.isPartial) return { success: true, data: this.#readParts(exact, faults ?? []) as Data };
    const exactResult = exact && !faults ? this.#readExactly(exact) : undefined;
    const result = exactResult?.success ? exactResult : this.#converting.safeParse(this.#assemble(values));
    return result.success && !faults ? result : this.#refuse(faults ?? [], result.issues ?? []);
  }

  #readParts(exact: ReadonlySet<Column> | undefined, issues: Issue[]): Parts {
    const cells = [...this.#values];
    const done = new Set<PathKey>();
    for (const column of this.#columns) {
      const target = this.#targets[column.index] as Target;
      const value = cells[column.index];
      if (value === undefined || value === EMPTY_GROUP) continue;
      const { options } = exact?.has(column) ? this.#strict : this.#converting;
      cells[column.index] = readValue(target, value, options, issues);
      done.add(target.path[0] ?? '');
    }
    const record = this.#assemble(cells) as DataRecord;
    const values = readKeys(this.#strict as Schema, record, this.#strict.options, issues, done);
    const blanks = blanksIn({ values, issues }, this.#covered);
    return { values, blanks, issues: issues.map((issue) => this.#suggestDateFormat(issue)) };
  }

  /** Converts the typed cells one by one, since converting the whole record would tidy the exact ones too. */
  #readExactly(exact: ReadonlySet<Column>): ParseResult<Data> {
    const values = [...this.#values];
    for (const column of this.#columns) {
      const value = values[column.index];
      if (value === undefined || value === EMPTY_GROUP || exact.has(column)) continue;
      values[column.index] =
        compileValue(column.field).safeParse(value, this.#converting.options).data ?? value;
    }
    return this.#strict.safeParse(this.#assemble(values));
  }

  #fits(cells: readonly string[]): boolean {
    if (cells.length < this.#width) return false;
    for (let index = this.#width; index < cells.length; index++)
      if (isFilled(cells[index] as string)) return false;
    return (
      this.#unnamed.length === 0 ||
      this.#reading.unknown === 'strip' ||
      !this.#unnamed.some((index) => isFilled(cells[index] as string))
    );
  }

  #shapeIssue(cells: readonly string[]): Issue {
    const count =
      cells.length < this.#width ? cells.length : Math.max(cells.findLastIndex(isFilled) + 1, this.#width);
    const advice = count > this.#width ? ' A cell that holds the separator needs quotes.' : '';
    const message =
      count === this.#width
        ? 'The row has a value in a column without a heading.'
        : `The row has ${count} cell${count === 1 ? '' : 's'} but the header has ${this.#width}.${advice}`;
    return fileIssue('format', 'cells', message, this.#reading);
  }

  /** A cell's own fault replaces what parsing says about the value that it left out. */
  #refuse(faults: readonly Issue[], issues: readonly Issue[]): ParseResult<Data> {
    const others = issues.filter(({ path }) => !faults.some((fault) => fault.path[0] === path[0]));
    return { success: false, issues: [...faults, ...others.map((issue) => this.#suggestDateFormat(issue))] };
  }

  #suggestDateFormat(issue: Issue): Issue {
    if (issue.code !== 'ambiguous' || issue.params.cause !== 'year') return issue;
    const index = this.#targets.findIndex((target) =>
      target?.path.every((key, at) => key === issue.path[at]),
    );
    const cell: unknown = [this.#values[index]].flat().at(0);
    const guess =
      typeof cell === 'string' ? guessDateFormat(cell, this.#converting.options.locale) : undefined;
    const example = guess ?? 'DD/MM/YY';
    const option = nameOption('dateFormat', this.#reading);
    const advice =
      this.#reading.translate?.('tabular.year', { option, example }) ??
      `Or name the column's format (${option}), such as ${example}.`;
    return { ...issue, message: `${issue.message} ${advice}` };
  }
}
