import {
  compileValue,
  type Field,
  type Issue,
  type ParseResult,
  type Schema,
  translateLabel,
} from 'omnischema';
import { holdsJson, jsonInCell } from '../cell-kind.js';
import { EMPTY_GROUP_CELL, NULL_CELL, unguardText } from '../text-guard.js';
import { type Assembler, createAssembler, EMPTY_GROUP } from './assemble.js';
import type { Header } from './header.js';
import { fileIssue, type ReadOptions } from './options.js';
import type { Target } from './paths.js';
import { isFilled, type Row } from './rows.js';
import { type Spelling, spellingFor, UNDECIDED } from './spelling.js';

interface Column extends Target {
  readonly index: number;
  readonly spelling: Spelling | undefined;
  /** `spelling`, once the column has shown that it needs it. */
  respeller: Spelling | undefined;
  /** Its cells go to parsing as they are, unless they are blank or guarded. */
  isPlain: boolean;
  readonly isNullable: boolean;
  readonly isInGroup: boolean;
  readonly mayHoldJson: boolean;
}

const APOSTROPHE = 39;

/** True if the first character shows that a cell is neither blank nor guarded. */
function startsPlainly(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return first > APOSTROPHE && first < 127;
}

/** What a cell holds if it says so exactly, as exports do; `undefined` if it is typed text, to be converted. */
function exactValue({ field, isNullable, isInGroup, mayHoldJson }: Column, cell: string): unknown {
  if (cell.charCodeAt(0) === APOSTROPHE) return unguardText(cell);
  if (isNullable && cell === NULL_CELL) return null;
  if (!mayHoldJson) return isInGroup && cell === EMPTY_GROUP_CELL ? EMPTY_GROUP : undefined;
  const data = jsonInCell(cell);
  if (typeof data === 'object') return data;
  return data !== undefined && takesLiteral(field, data) ? data : undefined;
}

/** Digits are a number only for a field that takes that number; and an id is text unless its schema says otherwise. */
function takesLiteral(field: Field, data: unknown): boolean {
  if (field.kind !== 'object') return compileValue(field).is(data);
  const id = field.schema.getField('id');
  return typeof data === 'string' || (id !== undefined && compileValue(id).is(data));
}

/** Turns the rows below a header into verdicts. */
export class RowReader<Data> {
  readonly #strict: Schema<Data>;
  readonly #converting: Schema<Data>;
  readonly #options: ReadOptions;
  readonly #columns: readonly Column[];
  readonly #assemble: Assembler;
  readonly #width: number;
  /** Columns without a heading, where a value means that the row has slipped. */
  readonly #unnamed: readonly number[];
  readonly #values: unknown[];

  constructor(schema: Schema<Data>, { cells, targets, separator }: Header, options: ReadOptions) {
    this.#strict = schema.with({ ...options, convert: false });
    this.#converting = schema.with({ ...options, convert: true });
    this.#options = options;
    const habits = { separator, hasDecimalCommas: false };
    this.#columns = targets.flatMap((target, index) => {
      if (!target) return [];
      const { field, path, steps } = target;
      const spelling = spellingFor(field, habits, options);
      const isInGroup = steps.length > 1 && steps.at(-1)?.kind === 'object';
      return {
        field,
        path,
        steps,
        index,
        spelling,
        respeller: undefined,
        isPlain: false,
        isInGroup,
        isNullable: field.nullable,
        mayHoldJson: holdsJson(field),
      };
    });
    this.#assemble = createAssembler(targets);
    this.#width = cells.findLastIndex(isFilled) + 1;
    this.#unnamed = cells.slice(0, this.#width).flatMap((cell, index) => (isFilled(cell) ? [] : index));
    this.#values = cells.map(() => undefined);
  }

  /** True while later rows may still settle how a cell is to be read. */
  get isWaiting(): boolean {
    return this.#columns.some(({ spelling }) => spelling?.isWaiting);
  }

  learn(rows: readonly Row[]): void {
    for (const column of this.#columns) {
      column.spelling?.learn(rows, column.index, (cells) => this.#fits(cells));
      column.respeller = column.spelling?.isDefault ? undefined : column.spelling;
      column.isPlain = !(column.respeller || column.isNullable || column.isInGroup || column.mayHoldJson);
    }
  }

  read(cells: readonly string[]): ParseResult<Data> {
    if (!this.#fits(cells)) return { success: false, issues: [this.#shapeIssue(cells)] };
    const values = this.#values;
    let hasExact = false;
    let undecided: Column[] | undefined;
    for (const column of this.#columns) {
      const cell = cells[column.index] as string;
      if (cell.length === 0 || (column.isPlain && startsPlainly(cell))) {
        values[column.index] = cell.length === 0 ? undefined : cell;
        continue;
      }
      let value = exactValue(column, cell);
      if (value !== undefined) hasExact = true;
      else if (isFilled(cell)) value = column.respeller?.read(cell) ?? cell;
      if (value === UNDECIDED) (undecided ??= []).push(column);
      values[column.index] = value === UNDECIDED ? undefined : value;
    }
    const exactResult = hasExact && !undecided ? this.#readExactly(cells) : undefined;
    const result = exactResult?.success ? exactResult : this.#converting.safeParse(this.#assemble(values));
    return undecided ? this.#withDoubts(result, undecided) : result;
  }

  /** Converts the typed cells one by one, since converting the whole record would tidy the exact ones too. */
  #readExactly(cells: readonly string[]): ParseResult<Data> {
    const values = [...this.#values];
    for (const column of this.#columns) {
      const { index, field } = column;
      if (typeof values[index] !== 'string' || exactValue(column, cells[index] as string) !== undefined)
        continue;
      values[index] =
        compileValue(field).safeParse(values[index], this.#converting.options).data ?? values[index];
    }
    return this.#strict.safeParse(this.#assemble(values));
  }

  #fits(cells: readonly string[]): boolean {
    if (cells.length < this.#width) return false;
    for (let index = this.#width; index < cells.length; index++)
      if (isFilled(cells[index] as string)) return false;
    return (
      this.#unnamed.length === 0 ||
      this.#options.unknown === 'strip' ||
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
    return fileIssue('format', 'cells', message, this.#options);
  }

  #withDoubts({ issues = [] }: ParseResult<Data>, undecided: readonly Column[]): ParseResult<Data> {
    const doubts = undecided.map(({ field, path, spelling }) => {
      const { cause, doubt } = (spelling as Spelling).kind;
      const label = translateLabel(field, this.#options.translate);
      const message = `${label} ${doubt}, and its column does not settle which. Name the file's locale (--locale).`;
      return fileIssue('ambiguous', cause, message, this.#options, [...path]);
    });
    const isDoubted = ({ path }: Issue): boolean => doubts.some((doubt) => doubt.path[0] === path[0]);
    return { success: false, issues: [...doubts, ...issues.filter((issue) => !isDoubted(issue))] };
  }
}
