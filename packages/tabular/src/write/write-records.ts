import { type DataRecord, referenceId, type Schema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import Papa from 'papaparse';
import { checkFormat, type Format } from '../format.js';
import { guardText } from '../text-guard.js';
import { type Column, columnsOf } from './columns.js';

export interface WriteOptions {
  /** `'csv'` by default. */
  readonly format?: Format | undefined;
  /** For CSV: a comma by default. */
  readonly separator?: ',' | ';' | '|' | undefined;
  /** Starts with a byte order mark, without which Excel does not read a table as UTF-8. */
  readonly bom?: boolean | undefined;
  /** Adds each record's `_version`, by which an import can tell that a record has changed since. */
  readonly versions?: boolean | undefined;
}

type Records = Iterable<unknown> | AsyncIterable<unknown>;
type Batches = AsyncIterable<DataRecord[]>;

const BATCH_SIZE = 500;

/** Declared fields only, so what a view hides is hidden at every depth, whatever the record holds. */
function jsonData(schema: Schema<unknown>, record: unknown): DataRecord {
  if (typeof record !== 'object' || record === null || Array.isArray(record))
    throw new TypeError(`A record of ${schema.label} must be an object.`);
  const data = schema.toJSONValue(schema.sanitize(record)) as DataRecord;
  const id = schema.collectionName === undefined || schema.getField('id') ? undefined : referenceId(record);
  return id === undefined ? data : { id, ...data };
}

async function* inBatches(schema: Schema<unknown>, records: Records, versions: boolean): Batches {
  let batch: DataRecord[] = [];
  for await (const record of records) {
    const data = jsonData(schema, record);
    if (versions) data._version = (record as DataRecord)._version;
    if (batch.push(data) < BATCH_SIZE) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

async function* writeTable(
  schema: Schema,
  batches: Batches,
  delimiter: string,
  { bom, versions }: WriteOptions,
): AsyncGenerator<string> {
  // A spreadsheet may cut at another separator than ours, and must not find a formula after it.
  const quotes = (cell: string): boolean => /[,;\t|]/.test(cell);
  const lines = (rows: string[][]): string => `${Papa.unparse(rows, { delimiter, quotes })}\r\n`;
  const header = (columns: Column[]): string =>
    (bom ? '\ufeff' : '') + lines([columns.map(({ heading }) => guardText(heading))]);
  let known: Column[] | undefined;
  for await (const batch of batches) {
    const columns =
      known ??
      columnsOf(
        schema,
        batch.some(({ id }) => id !== undefined),
        Boolean(versions),
      );
    if (!known) yield header(columns);
    known = columns;
    yield lines(batch.map((record) => columns.map(({ cell }) => cell(record))));
  }
  if (!known) yield header(columnsOf(schema, false, Boolean(versions)));
}

async function* writeJsonArray(batches: Batches): AsyncGenerator<string> {
  let opening = '[';
  for await (const batch of batches) {
    yield opening + batch.map((record) => `\n  ${JSON.stringify(record)}`).join();
    opening = ',';
  }
  yield opening === '[' ? '[]\n' : '\n]\n';
}

async function* writeJsonLines(batches: Batches): AsyncGenerator<string> {
  for await (const batch of batches) yield batch.map((record) => `${JSON.stringify(record)}\n`).join('');
}

/**
 * Writes records as pieces of text that `readRecords` reads back. Pass `schema.view('public')` to leave out
 * passwords and internal fields.
 *
 * @example
 * await pipeline(writeRecords(Contact, contacts, { bom: true }), createWriteStream('contacts.csv'));
 */
export function writeRecords(
  schema: Schema<unknown>,
  records: Records,
  options: WriteOptions = {},
): AsyncIterableIterator<string> {
  checkOptionNames('writeRecords', options, ['format', 'separator', 'bom', 'versions']);
  const { format = 'csv', separator = ',', versions = false } = options;
  checkFormat(format);
  const batches = inBatches(schema, records, versions);
  if (format === 'json') return writeJsonArray(batches);
  if (format === 'jsonl') return writeJsonLines(batches);
  return writeTable(schema as Schema, batches, format === 'tsv' ? '\t' : separator, options);
}
