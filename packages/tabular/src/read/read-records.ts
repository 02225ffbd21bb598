import { type Parser, pickParseOptions, Schema } from 'omnischema';
import { warnOnce } from 'omnischema/fields';
import { tryJson } from '../format.js';
import { blocksOf, peek, type Source } from './bytes.js';
import { isZip, textOf } from './decode.js';
import { DelimitedReader } from './delimited.js';
import { JsonLinesReader, JsonReader } from './json.js';
import { type MessageKey, tableError, wordMessage } from './messages.js';
import {
  checkLength,
  checkOptions,
  type NamedOption,
  nameOption,
  type Reader,
  type Reading,
  type ReadOptions,
  type RecordResult,
} from './options.js';
import type { PartialRecord, Parts } from './partial.js';

const LOOKS_LIKE_JSON = /^(?:\{|\[\s*(?:[[\]{"]|$))/;
/** Comments, or the fence of a Markdown block. */
const PREAMBLE = /^(?:(?:\/\/|#|```).*\s*|\/\*[^]*?\*\/\s*)+/;

function recordSchema<Data>(schema: Parser<Data>): Schema<Data> {
  if (schema instanceof Schema) return schema as Schema<Data>;
  throw new TypeError('A table needs a schema of records. Lone values can be read from JSON only.');
}

function reportIdle(names: readonly NamedOption[], key: MessageKey, options: ReadOptions): void {
  for (const name of names.filter((one) => options[one] !== undefined)) {
    const notice = wordMessage(key, { option: nameOption(name, options) }, options);
    if (options.onNotice) options.onNotice(notice);
    else warnOnce('readRecords', notice);
  }
}

function readerFor<Data>(schema: Parser<Data>, head: string, options: Reading): Reader<Data> {
  const { format } = options;
  const start = head.trimStart();
  const preamble = PREAMBLE.exec(start)?.[0] ?? '';
  const isJson = format
    ? format.startsWith('json')
    : LOOKS_LIKE_JSON.test(start.slice(preamble.length)) || !(schema instanceof Schema);
  if (isJson) reportIdle(['sheet', 'dateFormat', 'listSeparator'], 'idleInJson', options);
  else reportIdle(['sheet'], 'idleInText', options);
  if (!isJson) return new DelimitedReader(recordSchema(schema), head, options);
  if (preamble && format !== 'jsonl') throw tableError('syntax', 'preamble', {}, options);
  const takesList = schema.root.kind === 'list' || schema.root.kind === 'tuple';
  if (start.startsWith('[') && !takesList) return new JsonReader(schema, true, options);
  const [firstLine = '', secondLine = ''] = start.split(/[\r\n]+/, 2);
  const isLines = format === 'jsonl' || tryJson(firstLine) !== undefined || /^\{.*\}\s*$/.test(secondLine);
  return isLines ? new JsonLinesReader(schema, options) : new JsonReader(schema, false, options);
}

async function* readText<Data>(
  schema: Parser<Data>,
  pieces: AsyncIterable<string>,
  options: Reading,
): AsyncGenerator<RecordResult<Data>[], void> {
  let reader: Reader<Data> | undefined;
  // Reading lags by one piece, so that the last is known to be the last.
  let held = '';
  for await (const piece of pieces) {
    if (piece.trim() && (reader || held.trim())) {
      yield* (reader ??= readerFor(schema, held, options)).read(held, false);
      held = '';
    }
    checkLength(held, 1, options);
    held += piece;
  }
  if (reader || held.trim()) yield* (reader ?? readerFor(schema, held, options)).read(held, true);
  else if (options.format !== 'jsonl') throw tableError('header', 'empty', {}, options);
}

/** Day.js and the workbook reader are loaded only for the files that need them. */
async function* readBatches<Data>(
  schema: Parser<Data>,
  source: Source,
  options: Reading,
): AsyncGenerator<RecordResult<Data>[], void> {
  const { dateFormat, format } = options;
  const readDate =
    dateFormat === undefined ? undefined : (await import('./date-format.js')).createDateReader(dateFormat);
  const reading = { ...options, readDate };
  const [first, blocks] = await peek(blocksOf(source));
  if (format !== undefined || !isZip(first)) return yield* readText(schema, textOf(blocks, reading), reading);
  reportIdle(['encoding'], 'idleInWorkbook', reading);
  yield* (await import('./workbook/read-workbook.js')).readWorkbook(recordSchema(schema), blocks, reading);
}

/** An async generator would take several turns of the event loop's queue for each item; this takes one. */
function flatten<Item>(batches: AsyncGenerator<Item[], void>): AsyncIterableIterator<Item> {
  let batch: Item[] = [];
  let index = 0;
  async function refill(): Promise<IteratorResult<Item>> {
    const { done, value } = await batches.next();
    if (done) return { done, value };
    batch = value;
    index = 0;
    return iterator.next();
  }
  const iterator: AsyncIterableIterator<Item> = {
    next: () =>
      index < batch.length ? Promise.resolve({ done: false, value: batch[index++] as Item }) : refill(),
    async return() {
      index = batch.length;
      await batches.return();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}

function readWith<Data>(
  schema: Parser<Data>,
  source: Source,
  options: Reading,
): AsyncIterableIterator<RecordResult<Data>> {
  const { locale, timeZone, translate } = schema.with(pickParseOptions(options)).options;
  return flatten(readBatches(schema, source, { ...options, locale, timeZone, translate }));
}

/**
 * Reads CSV, TSV, JSON, JSON Lines or a workbook, and gives the result of parsing each record with its line.
 * A fault of the whole file throws `TableError`.
 *
 * @example
 * for await (const { line, data, issues } of readRecords(Contact, createReadStream('contacts.csv'))) { … }
 */
export function readRecords<Data>(
  schema: Parser<Data>,
  source: Source,
  options: ReadOptions = {},
): AsyncIterableIterator<RecordResult<Data>> {
  checkOptions(options);
  return readWith(schema, source, options);
}

async function* partsOf(results: AsyncIterable<RecordResult<unknown>>): AsyncGenerator<PartialRecord> {
  for await (const { line, data, issues } of results)
    yield issues ? { line, values: {}, blanks: [], issues } : { line, ...(data as Parts) };
}

/**
 * Reads a file as `readRecords` does, to change existing records by it. Each cell is read by itself, so a row need
 * not be a whole record, and the columns `id` and `_version` are read for any schema.
 *
 * @example
 * for await (const { values, blanks } of readPartialRecords(Contact, 'id,age,email\nc1,37,')) { … }
 * // { id: 'c1', age: 37 } and [['email']]
 */
export function readPartialRecords(
  schema: Schema<unknown>,
  source: Source,
  options: ReadOptions = {},
): AsyncIterableIterator<PartialRecord> {
  checkOptions(options);
  return partsOf(readWith(schema, source, { ...options, isPartial: true }));
}
