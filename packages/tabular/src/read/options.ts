import {
  createIssue,
  type Issue,
  type IssueCode,
  PARSE_OPTION_NAMES,
  type ParseOptions,
  type ParseResult,
  type PathKey,
} from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { checkFormat, type Format } from '../format.js';
import { tableError, wordMessage } from './messages.js';

export type NamedOption = 'locale' | 'encoding' | 'dateFormat' | 'listSeparator' | 'sheet';

export interface ReadOptions extends ParseOptions {
  /** By default the content decides. */
  readonly format?: Format | undefined;
  /** A label that `TextDecoder` knows, for bytes that are not UTF-8, UTF-16 or Windows-1252. */
  readonly encoding?: string | undefined;
  /** The most characters that one record may take: 4,000,000 by default. */
  readonly maxRecordLength?: number | undefined;
  /** A Day.js format such as `'DD/MM/YY'`, for every date in a table. It is read strictly. */
  readonly dateFormat?: string | undefined;
  /** Splits a cell in a list's column into items, unless the cell holds JSON. */
  readonly listSeparator?: string | undefined;
  /** A workbook's sheet, by name or counted from 1. By default, the one whose header names the most fields. */
  readonly sheet?: string | number | undefined;
  /** The most bytes that a workbook may unpack to: 100,000,000 by default. */
  readonly maxUnpackedSize?: number | undefined;
  /** What messages call an option when they suggest it, such as the label of your own control for it. */
  readonly describeOption?: ((name: NamedOption) => string) | undefined;
  /** Hears of what was skipped or assumed: a title, an ignored column, a legacy encoding. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

/** Gives a cell in ISO 8601, or `undefined` if it is not in the format. */
export type DateReader = (cell: string) => string | undefined;

/** The options, and what was loaded for them. */
export interface Reading extends ReadOptions {
  readonly readDate?: DateReader | undefined;
  /** The data of each result is then the `Parts` of a record. */
  readonly isPartial?: boolean;
}

/** Reads a file piece by piece. */
export interface Reader<Data> {
  /** The records that this piece completes. It throws only after handing out those before the fault. */
  read(piece: string, isLast: boolean): Iterable<RecordResult<Data>[]>;
}

const OWN_NAMES = [
  'format',
  'encoding',
  'maxRecordLength',
  'dateFormat',
  'listSeparator',
  'sheet',
  'maxUnpackedSize',
  'describeOption',
  'onNotice',
];

export function checkOptions(options: ReadOptions): void {
  checkOptionNames('readRecords', options, [...PARSE_OPTION_NAMES, ...OWN_NAMES]);
  const { format, dateFormat, listSeparator, maxRecordLength = 1, maxUnpackedSize = 1 } = options;
  checkFormat(format);
  if (dateFormat !== undefined && !/^(?=.*YY)(?=.*M)(?=.*D)[^Z]+$/.test(dateFormat))
    throw new TypeError(wordMessage('badDateFormat', { dateFormat }, options));
  if (listSeparator === '') throw new TypeError('The list separator must not be empty.');
  if (!(maxRecordLength > 0 && maxUnpackedSize > 0))
    throw new TypeError('maxRecordLength and maxUnpackedSize must be numbers above 0.');
}

/** By default, an option as both a program and the command spell it. */
export function nameOption(name: NamedOption, { describeOption }: ReadOptions): string {
  const words = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return describeOption?.(name) ?? (words === name ? `--${name}` : `${name} or --${words}`);
}

/** The result for one record, and the line of the file on which it starts, counted from 1. */
export type RecordResult<Data> = ParseResult<Data> & { line: number };

export function atLine<Data>(result: ParseResult<Data>, line: number): RecordResult<Data> {
  return result.success
    ? { success: true, data: result.data, line }
    : { success: false, issues: result.issues, line };
}

/** An issue that lies in how the file is written, which `translate` knows by `params.cause`. */
export function fileIssue(
  code: IssueCode,
  cause: string,
  message: string,
  { translate, dateFormat }: ReadOptions,
  path: PathKey[] = [],
  label?: string,
): Issue {
  const text = translate?.(`tabular.${cause}`, { path, label, dateFormat }) ?? message;
  return createIssue({ label: 'Record' }, code, path, { cause, message: text });
}

export function checkLength(unfinished: string, line: number, options: ReadOptions): void {
  const { maxRecordLength: max = 4_000_000 } = options;
  if (unfinished.length > max) throw tableError('limit', 'longRecord', { line, max }, options);
}

export function countLineEnds(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
