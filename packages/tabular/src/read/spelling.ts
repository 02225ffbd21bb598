import { compileValue, type Field, type ParseOptions, type Parser, pickParseOptions } from 'omnischema';

/** What a cell that fits several spellings, with different results, reads as until its column shows which is meant. */
export const UNDECIDED = Symbol('undecided');

interface Kind {
  readonly cause: 'decimal' | 'order';
  /** One locale for each spelling. The first is what parsing assumes. */
  readonly locales: readonly string[];
  /** Cells that fail this read the same in every spelling. */
  readonly mayDiffer: RegExp;
  readonly doubt: string;
}

const NUMBERS: Kind = {
  cause: 'decimal',
  locales: ['en', 'de', 'de-CH'],
  mayDiffer: /[.,'’]/,
  doubt: 'has a point or comma that could mark decimals or thousands',
};

const DATES: Kind = {
  cause: 'order',
  locales: ['en-US', 'en-GB'],
  mayDiffer: /^\s*\d\d?\D+\d\d?\D/,
  doubt: 'could be read day first or month first',
};

/** An amount without its currency's mark and its brackets. */
const FIGURE = /(?:(?<!\p{L})[.,])?\d(?:[\d.,'’\s]*\d)?(?:[.,][-–—]+)?/u;

/** What a table as a whole suggests. It never settles a column, but it can deny one the benefit of the doubt. */
export interface Habits {
  readonly separator: string;
  /** One of its columns has shown decimal commas. */
  hasDecimalCommas: boolean;
}

/** How one column spells its numbers or dates, learnt from the cells that can be read in one way only. */
export class Spelling {
  readonly kind: Kind;
  /** Read a cell without the field's limits, which must not count as evidence. */
  readonly #readers: readonly Parser[];
  readonly #parsers: readonly Parser[];
  readonly #habits: Habits;
  readonly #isAmount: boolean;
  /** Its decimals, and the marks that it takes, depend on the row. */
  readonly #hasRowCurrency: boolean;
  #possible: readonly number[];
  #hasDoubt = false;
  #hasMetDifference = false;

  constructor(kind: Kind, field: Field, habits: Habits, options: ParseOptions) {
    const inEach = (parser: Parser): Parser[] =>
      kind.locales.map((locale) => parser.with({ ...pickParseOptions(options), convert: true, locale }));
    this.kind = kind;
    this.#readers = inEach(compileValue({ type: kind === NUMBERS ? 'Number' : 'DateTime' }));
    this.#parsers = inEach(compileValue(field));
    this.#habits = habits;
    this.#hasRowCurrency = field.currencyField !== undefined;
    this.#isAmount =
      this.#hasRowCurrency ||
      field.currency !== undefined ||
      (field.kind === 'scalar' && field.type.isA('Currency'));
    this.#possible = kind.locales.map((_, index) => index);
  }

  /** True while a cell that was seen waits for evidence that may yet come. */
  get isWaiting(): boolean {
    return this.#hasDoubt && this.isOpen;
  }

  /** Only the second spelling ever disagrees with another about a cell that both can read. */
  get isOpen(): boolean {
    return this.#possible.length > 1 && this.#possible.includes(1);
  }

  /** True if parsing by itself reads the cells that were seen as `read` would. */
  get isDefault(): boolean {
    return !this.#hasMetDifference || (this.kind === NUMBERS && this.#possible[0] === 0 && !this.isOpen);
  }

  mayDiffer(cell: string): boolean {
    return this.kind.mayDiffer.test(cell);
  }

  /** Takes the evidence in a cell. */
  learn(cell: string): void {
    if (!this.mayDiffer(cell)) return;
    this.#hasMetDifference = true;
    const fitting = this.#fitting(cell);
    if (fitting.length === 0) return;
    this.#possible = this.#possible.filter((spelling) => fitting.includes(spelling));
    this.#hasDoubt ||= this.isOpen && this.#differs(cell, fitting);
    if (this.kind === NUMBERS && this.#possible[0] === 1) this.#habits.hasDecimalCommas = true;
  }

  /** The cell's value, the cell itself if parsing is to decide, or `UNDECIDED`. */
  read(cell: string): unknown {
    if (!this.mayDiffer(cell)) return cell;
    const [settled] = this.#possible;
    if (settled !== undefined && !this.isOpen) return this.#readAs(settled, cell);
    const fitting = this.#fitting(cell);
    const [first] = fitting;
    if (first === undefined) return cell;
    // A column that mixes spellings has no `settled` one, and gets no benefit of the doubt.
    const isClear = !this.#differs(cell, fitting) || (settled !== undefined && this.#favoursDefault(cell));
    return isClear ? this.#readAs(first, cell) : UNDECIDED;
  }

  #figure(cell: string): string {
    return (this.#isAmount && FIGURE.exec(cell)?.[0]) || cell;
  }

  #differs(cell: string, spellings: readonly number[]): boolean {
    return (
      new Set(spellings.map((spelling) => Number(this.#readers[spelling]?.parse(this.#figure(cell))))).size >
      1
    );
  }

  #fitting(cell: string): number[] {
    return this.#readers.flatMap((reader, spelling) => (reader.is(this.#figure(cell)) ? spelling : []));
  }

  /** Where commas separate cells, 1.234 is a fraction; and 1,234 is no fraction in a column of whole numbers. */
  #favoursDefault(cell: string): boolean {
    const { separator, hasDecimalCommas } = this.#habits;
    // Spreadsheets separate by semicolons where the comma marks decimals.
    if (this.kind !== NUMBERS || this.#hasRowCurrency || hasDecimalCommas || separator === ';') return false;
    if (!cell.includes('.')) return this.#isTooFine(1, cell);
    // As a price, 1.200 would pass for 1.2, but few write a price with three decimals.
    return separator === ',' && (this.#isTooFine(0, cell) || !this.#isTooFine(0, '1.001'));
  }

  /** True if the field allows fewer decimals than the cell has in that spelling. */
  #isTooFine(spelling: number, cell: string): boolean {
    const { issues = [] } = this.#parsers[spelling]?.safeParse(cell) ?? {};
    return issues.some(({ code }) => code === 'type' || code === 'scale');
  }

  /** What the field refuses by itself is handed on in the default spelling, so that the whole row decides. */
  #readAs(spelling: number, cell: string): unknown {
    const value = this.#parsers[spelling]?.safeParse(cell).data;
    if (value !== undefined) return value;
    const plain = this.#readers[spelling]?.safeParse(this.#figure(cell)).data;
    return this.#isAmount && typeof plain === 'number'
      ? cell.replace(FIGURE, String(plain))
      : (plain ?? cell);
  }
}

export const holdsDates = (field: Field): boolean =>
  field.kind === 'scalar' && !field.enumValues && field.type.isA('DateTime') && !field.type.isA('Time');

/** `undefined` if the field's values have one spelling only, or a locale says which is meant. */
export function spellingFor(field: Field, habits: Habits, options: ParseOptions): Spelling | undefined {
  if (field.kind !== 'scalar' || field.enumValues || options.locale !== undefined) return undefined;
  const kind = field.type.isA('Number') ? NUMBERS : holdsDates(field) && DATES;
  return kind ? new Spelling(kind, field, habits, options) : undefined;
}
