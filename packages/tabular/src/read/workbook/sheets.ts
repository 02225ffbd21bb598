import readXlsxFile from 'read-excel-file/universal';
import { unwrapCell } from '../../spreadsheet-cells.js';
import { TableError } from '../../table-error.js';
import { tableError } from '../messages.js';
import type { ReadOptions } from '../options.js';
import { isFilled, type Row, type SheetValue } from '../rows.js';
import { checkSize, repack } from './archive.js';
import { NO_VALUE_MARK } from './sheet-xml.js';

export interface Sheet {
  readonly name: string;
  /** Without the blank ones. */
  readonly rows: Row[];
}

/** A time of day alone lies before this, and so do the two months that spreadsheets count differently. */
const FIRST_SURE_DAY = Date.UTC(1900, 2, 1);

/** A workbook's dates are wall clocks, so they become text without a zone, and `timeZone` applies. */
function wallClock(date: Date): string {
  // They are stored as fractions of a day, and so can fall a millisecond short of their second.
  const time = date.getTime() + (date.getUTCMilliseconds() === 999 ? 1 : 0);
  const [day = '', clock = ''] = new Date(time)
    .toISOString()
    .replace(/(?:\.000)?Z$/, '')
    .split('T');
  if (time < FIRST_SURE_DAY) return clock;
  return clock === '00:00:00' ? day : `${day}T${clock}`;
}

function readCell(value: unknown): [text: string, value?: SheetValue] {
  if (typeof value === 'number') {
    // Spreadsheets show fifteen digits; the rest is the noise of binary sums.
    const shown = Number(value.toPrecision(15));
    return [String(shown), shown];
  }
  if (value instanceof Date) return [wallClock(value), value];
  if (typeof value !== 'string') return [typeof value === 'boolean' ? String(value) : ''];
  return value.startsWith(NO_VALUE_MARK) ? [value, new Error(value.slice(1))] : [unwrapCell(value)];
}

function toRow(values: readonly unknown[], index: number): Row | [] {
  const read = values.map(readCell);
  const cells = read.map(([text]) => text);
  return cells.some(isFilled) ? { cells, line: index + 1, sheetValues: read.map(([, value]) => value) } : [];
}

async function gather(blocks: AsyncIterable<Uint8Array | string>, options: ReadOptions): Promise<Uint8Array> {
  const parts: BlobPart[] = [];
  let size = 0;
  for await (const block of blocks) {
    checkSize((size += block.length), options);
    parts.push(block.slice());
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** The sheets of an .xlsx file. A zip archive has its index at its end, so the whole file is held. */
export async function readSheets(
  blocks: AsyncIterable<Uint8Array | string>,
  options: ReadOptions,
): Promise<Sheet[]> {
  const bytes = await gather(blocks, options);
  try {
    const sheets = await readXlsxFile(repack(bytes, options).buffer as ArrayBuffer, { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.flatMap(toRow) }));
  } catch (error) {
    if (error instanceof TableError) throw error;
    throw tableError('encoding', 'damagedWorkbook', { detail: (error as Error).message }, options);
  }
}
