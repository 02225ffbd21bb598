import { type Parser, Schema } from 'omnischema';
import { checkFormat, tryJson } from '../format.js';
import { TableError } from '../table-error.js';
import type { Source } from './bytes.js';
import { textOf } from './decode.js';
import { JsonLinesReader, JsonReader } from './json.js';
import { checkLength, type ReadOptions, type RecordResult } from './options.js';
import { type Reader, TableReader } from './table.js';

const LOOKS_LIKE_JSON = /^(?:\{|\[\s*(?:[[\]{"]|$))/;
/** Comments, or the fence of a Markdown block. */
const PREAMBLE = /^(?:(?:\/\/|#|```).*\s*|\/\*[^]*?\*\/\s*)+/;

function readerFor<Data>(schema: Parser<Data>, head: string, options: ReadOptions): Reader<Data> {
  const { format } = options;
  const start = head.trimStart();
  const preamble = PREAMBLE.exec(start)?.[0] ?? '';
  const isJson = format
    ? format.startsWith('json')
    : LOOKS_LIKE_JSON.test(start.slice(preamble.length)) || !(schema instanceof Schema);
  if (!isJson) {
    if (schema instanceof Schema) return new TableReader(schema as Schema<Data>, head, options);
    throw new TypeError('A table needs a schema of records. Lone values can be read from JSON only.');
  }
  if (preamble && format !== 'jsonl')
    throw new TableError(
      'syntax',
      'The file starts with a comment or a code fence, which JSON does not allow.',
    );
  const takesList = schema.root.kind === 'list' || schema.root.kind === 'tuple';
  if (start.startsWith('[') && !takesList) return new JsonReader(schema, true, options);
  const [firstLine = '', secondLine = ''] = start.split(/[\r\n]+/, 2);
  const isLines = format === 'jsonl' || tryJson(firstLine) !== undefined || /^\{.*\}\s*$/.test(secondLine);
  return isLines ? new JsonLinesReader(schema, options) : new JsonReader(schema, false, options);
}

async function* readBatches<Data>(
  schema: Parser<Data>,
  source: Source,
  options: ReadOptions,
): AsyncGenerator<RecordResult<Data>[], void> {
  let reader: Reader<Data> | undefined;
  // Reading lags by one piece, so that the last is known to be the last.
  let held = '';
  for await (const piece of textOf(source, options)) {
    if (piece.trim() && (reader || held.trim())) {
      yield* (reader ??= readerFor(schema, held, options)).read(held, false);
      held = '';
    }
    checkLength(held, 1, options);
    held += piece;
  }
  if (reader || held.trim()) yield* (reader ?? readerFor(schema, held, options)).read(held, true);
  else if (options.format !== 'jsonl') throw new TableError('header', 'The file is empty.');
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

/**
 * Reads CSV, TSV, JSON or JSON Lines as a stream, and gives the schema's verdict on each record with its line.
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
  checkFormat(options.format);
  const { locale, timeZone, translate } = schema.with(options).options;
  return flatten(readBatches(schema, source, { ...options, locale, timeZone, translate }));
}
