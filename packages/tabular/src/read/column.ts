import { compileValue, type Field, type Issue, type IssueCode, translateLabel } from 'omnischema';
import { itemOf } from 'omnischema/fields';
import { holdsJson, jsonInCell } from '../cell-kind.js';
import { isShortened } from '../spreadsheet-cells.js';
import { APOSTROPHE, EMPTY_GROUP_CELL, NULL_CELL, unguardText } from '../text-guard.js';
import { EMPTY_GROUP } from './assemble.js';
import { wordMessage } from './messages.js';
import { fileIssue, nameOption, type Reading } from './options.js';
import type { Target } from './paths.js';
import type { Row, SheetValue } from './rows.js';
import { type Habits, holdsDates, type Spelling, spellingFor, UNDECIDED } from './spelling.js';

/** A workbook keeps fifteen digits of a number, and turns the rest into zeros. */
const LEAST_ROUNDED = 1e15;
/** Where a time of day lies in a workbook that counts its days from 1904. */
const FIRST_DAY_OF_1904 = /^1904-01-01T?/;

/** Stands in a row's values for a cell that cannot be read. */
export class CellFault {
  readonly issue: Issue;

  constructor(issue: Issue) {
    this.issue = issue;
  }
}

/** Digits are a number only for a field that takes that number; and an id is text unless its schema says otherwise. */
function takesLiteral(field: Field, data: unknown): boolean {
  if (field.kind !== 'object') return compileValue(field).is(data);
  const id = field.schema.getField('id');
  return typeof data === 'string' || (id !== undefined && compileValue(id).is(data));
}

/** Turns the cells of one column into what parsing takes. */
export class Column {
  readonly field: Field;
  readonly index: number;
  /** Its ordinary cells go to parsing as they are. */
  isPlain = false;
  readonly #path: Target['path'];
  readonly #reading: Reading;
  readonly #isInGroup: boolean;
  /** A schema passes `_version` through, and so does not convert it. */
  readonly #isVersion: boolean;
  readonly #mayHoldJson: boolean;
  readonly #holdsNumbers: boolean;
  readonly #holdsTimes: boolean;
  /** Only in a measurement may the last digits go. */
  readonly #needsAllDigits: boolean;
  readonly #readDate: Reading['readDate'];
  readonly #listSeparator: string | undefined;
  readonly #spelling: Spelling | undefined;
  #hasSuggestedSeparator = false;

  constructor({ field, path, steps }: Target, index: number, habits: Habits, reading: Reading) {
    const item = itemOf(field);
    const type = item.kind === 'scalar' ? item.type : undefined;
    this.field = field;
    this.index = index;
    this.#path = path;
    this.#reading = reading;
    this.#isInGroup = steps.length > 1 && steps.at(-1)?.kind === 'object';
    this.#isVersion = path.length === 1 && path[0] === '_version';
    this.#mayHoldJson = holdsJson(field);
    this.#holdsNumbers = type?.isA('Number') ?? false;
    this.#holdsTimes = type?.isA('Time') ?? false;
    this.#needsAllDigits =
      !this.#holdsNumbers || ['Integer', 'Currency', 'Decimal'].some((name) => type?.isA(name));
    this.#readDate = holdsDates(item) ? reading.readDate : undefined;
    this.#listSeparator = field.kind === 'list' ? reading.listSeparator : undefined;
    this.#spelling = this.#readDate ? undefined : spellingFor(item, habits, reading);
  }

  /** True while later rows may still settle how a cell is to be read. */
  get isWaiting(): boolean {
    return this.#spelling?.isWaiting ?? false;
  }

  /** Takes the evidence in rows, but for those that have slipped out of line. */
  learn(rows: readonly Row[], isInLine: (cells: string[]) => boolean): void {
    const [spelling, separator] = [this.#spelling, this.#listSeparator];
    if (spelling?.isOpen) {
      for (const { cells, sheetValues } of rows) {
        const cell = cells[this.index] ?? '';
        if (!spelling.mayDiffer(cell) || sheetValues?.[this.index] !== undefined || !isInLine(cells))
          continue;
        for (const text of separator === undefined ? [cell] : cell.split(separator)) spelling.learn(text);
      }
    }
    const isRespelt = this.#readDate !== undefined || spelling?.isDefault === false;
    this.isPlain = !(
      isRespelt ||
      this.field.nullable ||
      this.#isInGroup ||
      this.#mayHoldJson ||
      this.#isVersion
    );
  }

  /** What a cell holds if it says so exactly, as exports do; `undefined` if it is typed text, to be converted. */
  exactValue(cell: string): unknown {
    if (cell.charCodeAt(0) === APOSTROPHE) return unguardText(cell);
    if (this.field.nullable && cell === NULL_CELL) return null;
    if (!this.#mayHoldJson) return this.#isInGroup && cell === EMPTY_GROUP_CELL ? EMPTY_GROUP : undefined;
    const data = jsonInCell(cell);
    if (typeof data === 'object') return data;
    return data !== undefined && takesLiteral(this.field, data) ? data : undefined;
  }

  /** Typed text as parsing is to see it, or a `CellFault`. */
  typedValue(cell: string): unknown {
    if (this.#isVersion && /^\d{1,15}$/.test(cell)) return Number(cell);
    if (this.field.kind !== 'list') return this.#readItem(cell);
    if (this.#listSeparator === undefined) {
      this.#suggestSeparator(cell);
      return this.#readItem(cell);
    }
    const texts = cell.split(this.#listSeparator).map((text) => text.trim());
    const items = texts.filter(Boolean).map((text) => this.#readItem(text));
    return items.find((item) => item instanceof CellFault) ?? items;
  }

  /** A workbook's number, date or error, which no locale or format bears on. `cell` is its text. */
  sheetValue(value: SheetValue, cell: string): unknown {
    if (value instanceof Error)
      return this.#fault('format', 'cellError', `has no value in the workbook: ${value.message}.`);
    if (value instanceof Date)
      return this.#holdsTimes ? cell.replace(FIRST_DAY_OF_1904, '') || '00:00' : cell;
    if (this.#needsAllDigits && Math.abs(value) >= LEAST_ROUNDED) return this.#shortened();
    return this.#holdsNumbers ? value : (this.exactValue(cell) ?? cell);
  }

  #readItem(text: string): unknown {
    if (this.#needsAllDigits && isShortened(text)) return this.#shortened();
    if (this.#readDate) {
      return (
        this.#readDate(text) ??
        this.#fault('format', 'dateFormat', `is no date in the format ${this.#reading.dateFormat}.`)
      );
    }
    const spelling = this.#spelling;
    const value = spelling?.isDefault === false ? spelling.read(text) : text;
    if (value !== UNDECIDED || !spelling) return value;
    const advice = `Name the file's locale (${nameOption('locale', this.#reading)}).`;
    return this.#fault(
      'ambiguous',
      spelling.kind.cause,
      `${spelling.kind.doubt}, and its column does not settle which. ${advice}`,
    );
  }

  #shortened(): CellFault {
    const advice = 'Format the column as text, and fill it again.';
    return this.#fault(
      'format',
      'shortened',
      `has lost digits: a spreadsheet shortened it as a long number. ${advice}`,
    );
  }

  #suggestSeparator(cell: string): void {
    const separator = this.#hasSuggestedSeparator ? undefined : /[,;|\n]/.exec(cell)?.[0];
    if (separator === undefined) return;
    this.#hasSuggestedSeparator = true;
    const option = nameOption('listSeparator', this.#reading);
    const params = { label: this.#label, separator: JSON.stringify(separator), option };
    this.#reading.onNotice?.(wordMessage('unsplitList', params, this.#reading));
  }

  get #label(): string {
    return translateLabel(this.field, this.#reading.translate);
  }

  #fault(code: IssueCode, cause: string, complaint: string): CellFault {
    return new CellFault(
      fileIssue(code, cause, `${this.#label} ${complaint}`, this.#reading, [...this.#path], this.#label),
    );
  }
}
