import type { Schema } from 'omnischema';
import { bestHeader, checkHeader, countKnown, type Header } from '../header.js';
import { quotedList, tableError, wordMessage } from '../messages.js';
import { nameOption, type Reading, type RecordResult } from '../options.js';
import { TableReader } from '../table.js';
import { readSheets, type Sheet } from './sheets.js';

const namesOf = (sheets: readonly Sheet[]): string => quotedList(sheets.map(({ name }) => name));

const headerOf = (schema: Schema, { rows }: Sheet, reading: Reading): Header | undefined =>
  bestHeader(schema, [{ separator: '', rows }], reading);

/** A name wins over a position, since sheets are often called "2024" or "1". */
function sheetCalled(sheets: readonly Sheet[], wanted: string | number, reading: Reading): Sheet {
  const found =
    (typeof wanted === 'string' && sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())) ||
    sheets[Number(wanted) - 1];
  if (found) return found;
  const params = { sheet: JSON.stringify(wanted), names: namesOf(sheets) };
  throw tableError('header', 'noSheet', params, reading, 'noSheet');
}

/** The first of the sheets whose header names the most fields. */
function likeliestSheet(schema: Schema, sheets: readonly Sheet[], reading: Reading): Sheet {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const scores = filled.map((sheet) => countKnown(headerOf(schema, sheet, reading)));
  const chosen = filled[scores.indexOf(Math.max(...scores))];
  if (!chosen) throw tableError('header', 'empty', {}, reading);
  const others = filled.filter((sheet) => sheet !== chosen);
  const params = { sheet: chosen.name, names: namesOf(others), option: nameOption('sheet', reading) };
  if (others.length > 0) reading.onNotice?.(wordMessage('otherSheets', params, reading));
  return chosen;
}

export async function* readWorkbook<Data>(
  schema: Schema<Data>,
  blocks: AsyncIterable<Uint8Array | string>,
  reading: Reading,
): AsyncGenerator<RecordResult<Data>[], void> {
  const sheets = await readSheets(blocks, reading);
  const sheet =
    reading.sheet === undefined
      ? likeliestSheet(schema as Schema, sheets, reading)
      : sheetCalled(sheets, reading.sheet, reading);
  const header = checkHeader(schema as Schema, headerOf(schema as Schema, sheet, reading), reading);
  yield* new TableReader(schema, header, reading).read(sheet.rows, { isLast: true });
}
