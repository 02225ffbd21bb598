import {
  createIssue,
  type Issue,
  type IssueCode,
  type ParseOptions,
  type ParseResult,
  type PathKey,
} from 'omnischema';
import type { Format } from '../format.js';
import { TableError } from '../table-error.js';

export interface ReadOptions extends ParseOptions {
  /** By default the content decides. */
  readonly format?: Format | undefined;
  /** A label that `TextDecoder` knows, for bytes that are not UTF-8, UTF-16 or Windows-1252. */
  readonly encoding?: string | undefined;
  /** The most characters that one record may take: 4,000,000 by default. */
  readonly maxRecordLength?: number | undefined;
  /** Hears of what was skipped or assumed: a title, an ignored column, a legacy encoding. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

/** The verdict on one record, and the line of the file on which it starts, counted from 1. */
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
  { translate }: ParseOptions,
  path: PathKey[] = [],
): Issue {
  const text = translate?.(`tabular.${cause}`, { path }) ?? message;
  return createIssue({ label: 'Record' }, code, path, { cause, message: text });
}

export function checkLength(
  unfinished: string,
  line: number,
  { maxRecordLength = 4_000_000 }: ReadOptions,
): void {
  if (unfinished.length <= maxRecordLength) return;
  const message = `this record is longer than ${maxRecordLength} characters. Is a quote or bracket left open?`;
  throw new TableError('limit', message, line);
}

export function countLineEnds(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
