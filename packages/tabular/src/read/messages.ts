import type { MessageParams, ParseOptions } from 'omnischema';
import { TableError, type TableErrorCode } from '../table-error.js';

/** What the reader says about a file as a whole. `translate` is asked for each under the key `tabular.<key>`. */
export const MESSAGES = {
  atLine: 'Line {line}: {message}',
  badDateFormat:
    '"{dateFormat}" is no date format. It needs a year, a month and a day in capitals, and no zone: DD/MM/YY.',
  idleInJson: 'The file is JSON, so {option} has no effect.',
  idleInText: 'The file is no workbook, so {option} has no effect.',
  idleInWorkbook: 'The file is a workbook, so {option} has no effect.',
  empty: 'The file is empty.',
  longRecord: 'this record is longer than {max} characters. Is a quote or bracket left open?',

  // Encodings
  zip: 'The file is a workbook or an archive, not text. Save the sheet as CSV, or name no format.',
  oldWorkbook:
    'The file is an old .xls workbook, or has a password. Save the sheet as CSV or .xlsx, without one.',
  gzip: 'The file is compressed with gzip. Unpack it first.',
  notText: 'The file is UTF-32 or not text. Save it as UTF-8.',
  noEncoding: 'There is no encoding "{encoding}".',
  wrongEncoding: 'The file is not valid {encoding}. Save it as UTF-8, or name its encoding ({option}).',
  unknownEncoding:
    'The file is neither UTF-8 nor Windows-1252. Save it as UTF-8, or name its encoding ({option}).',
  guessedEncoding: 'The file is not UTF-8, and is read as Windows-1252.',

  // Tables
  noHeader: 'No header was found: none of the first {rows} rows names a field of {label} (such as {names}).',
  overlap: 'the columns "{first}" and "{second}" fill the same field.',
  unknownColumn: '{label} has no field for the column {names}.',
  unknownColumns: '{label} has no field for the columns {names}.',
  ignoredColumn: '{label} has no field for the column {names}: ignored.',
  ignoredColumns: '{label} has no field for the columns {names}: ignored.',
  aboveHeader: 'Line {line} is above the header: skipped.',
  repeatedHeader: 'Line {line} repeats the header: skipped.',
  openQuote: 'a quote is opened and never closed.',
  strayQuote: 'a quoted cell goes on after its closing quote. Inside quotes, write a quote twice.',
  unsplitList:
    '{label} has cells with {separator} in them, each read as one item. To split them, name the separator ({option}).',

  // JSON
  preamble: 'The file starts with a comment or a code fence, which JSON does not allow.',
  missingComma: 'this is not valid JSON: a comma is missing.',
  trailingText: 'this is not valid JSON: text follows the end of the array.',
  straySign: 'this is not valid JSON: "{sign}" is out of place.',
  openBracket: 'this is not valid JSON: the file ends before all brackets are closed.',

  // Workbooks
  otherArchive: 'The file is an archive, but no .xlsx workbook. Save the sheet as CSV or .xlsx.',
  damagedWorkbook: 'The workbook or archive is damaged ({detail}). Save the sheet as CSV, or save it again.',
  largeWorkbook: 'The workbook unpacks to more than {max} bytes. Save the sheet as CSV, which has no limit.',
  noSheet: 'The workbook has no sheet {sheet}. Its sheets are {names}.',
  otherSheets: 'The sheet "{sheet}" is read, and not {names}. To read another, name it ({option}).',
} as const;

export type MessageKey = keyof typeof MESSAGES;

type Voice = Pick<ParseOptions, 'translate'>;

export function wordMessage(key: MessageKey, params: MessageParams, { translate }: Voice): string {
  return (
    translate?.(`tabular.${key}`, params) ??
    MESSAGES[key].replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]))
  );
}

export const quotedList = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');

/** `params.line` is the line on which the fault lies, if one applies. */
export function tableError(
  code: TableErrorCode,
  key: MessageKey,
  params: MessageParams & { readonly line?: number },
  voice: Voice,
  reason?: TableError['reason'],
): TableError {
  const { line } = params;
  const message = wordMessage(key, params, voice);
  const error = new TableError(code, message, line, reason);
  if (line !== undefined) error.message = wordMessage('atLine', { line, message }, voice);
  return error;
}
