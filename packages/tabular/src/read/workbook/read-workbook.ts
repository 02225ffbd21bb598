import type { Schema } from 'omnischema';
import { TableError } from '../../table-error.js';
import { bestHeader, checkHeader, countKnown } from '../header.js';
import { nameOption, type Reading, type RecordResult } from '../options.js';
import { TableReader } from '../table.js';
import { readSheets, type Sheet } from './sheets.js';

const DEFAULT_MAX_SIZE = 100_000_000;

const namesOf = (sheets: readonly Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

/** A name wins over a position, since sheets are often called "2024" or "1". */
function sheetCalled(sheets: readonly Sheet[], wanted: string | number): Sheet {
  const found =
    (typeof wanted === 'string' && sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())) ||
    sheets[Number(wanted) - 1];
  if (found) return found;
  throw new TableError(
    'header',
    `The workbook has no sheet ${JSON.stringify(wanted)}. Its sheets are ${namesOf(sheets)}.`,
    undefined,
    'noSheet',
  );
}

/** The first of the sheets whose header names the most fields. */
function likeliestSheet(schema: Schema, sheets: readonly Sheet[], reading: Reading): Sheet {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const scores = filled.map(({ rows }) => countKnown(bestHeader(schema, [{ separator: '', rows }], reading)));
  const chosen = filled[scores.indexOf(Math.max(...scores))];
  if (!chosen) throw new TableError('header', 'The file is empty.');
  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0)
    reading.onNotice?.(
      `The sheet "${chosen.name}" is read, and not ${namesOf(others)}. To read another, name it (${nameOption('sheet', reading)}).`,
    );
  return chosen;
}

export async function* readWorkbook<Data>(
  schema: Schema<Data>,
  blocks: AsyncIterable<Uint8Array | string>,
  reading: Reading,
): AsyncGenerator<RecordResult<Data>[], void> {
  const sheets = await readSheets(blocks, reading.maxUnpackedSize ?? DEFAULT_MAX_SIZE);
  const { rows } =
    reading.sheet === undefined
      ? likeliestSheet(schema as Schema, sheets, reading)
      : sheetCalled(sheets, reading.sheet);
  const header = checkHeader(
    schema as Schema,
    bestHeader(schema as Schema, [{ separator: '', rows }], reading),
    reading,
  );
  yield* new TableReader(schema, header, reading).read(rows, { isLast: true });
}
