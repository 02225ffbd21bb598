import type { Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { writeRecords } from 'omnischema/tabular';
import { unexpected } from '../../protocol/problem.js';
import { nameOf } from '../../resources/families.js';
import { querying } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { readSelection, type Selection } from '../list/selection.js';
import { PAGE_HEADERS } from '../show/layout.js';

const BATCH_SIZE = 2000;

/** In the order of ids, a batch begins after the last one's end: that stays quick, and others' writes shift nothing. */
function nextBatch({ collection, filter, sort }: Selection, offset: number, last?: Row): Promise<Row[]> {
  if (!last || sort.length > 0 || filter.where?.id)
    return collection.find({ ...filter, sort, offset, limit: BATCH_SIZE });
  return collection.find({ ...filter, where: { ...filter.where, id: { gt: last.id } }, limit: BATCH_SIZE });
}

async function* allRecords(selection: Selection, first: Row[]): AsyncGenerator<Row> {
  yield* first;
  for (let batch = first, offset = BATCH_SIZE; batch.length === BATCH_SIZE; offset += BATCH_SIZE) {
    batch = await nextBatch(selection, offset, batch.at(-1));
    yield* batch;
  }
}

/** A failure breaks the download off, so that half a file cannot pass for the whole. */
function streamOf(context: AdminContext, pieces: AsyncIterable<string>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  const encoder = new TextEncoder();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next().catch((error: unknown) => {
        throw unexpected(error, context.request, context.settings);
      });
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    },
    async cancel() {
      await iterator.return?.();
    },
  });
}

/** The records of a list, on all its pages, as CSV. */
export async function exportRecords(context: AdminContext, schema: Schema): Promise<Response> {
  const selection = await readSelection(context, schema);
  // A bad query must fail before the status is sent.
  const records = allRecords(selection, await querying(nextBatch(selection, 0)));
  const csv = writeRecords(schema.view('public') as Schema, records, { format: 'csv', bom: true });
  return new Response(streamOf(context, csv), {
    headers: {
      ...PAGE_HEADERS,
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename="${nameOf(schema).replace(/[^\w-]+/g, '_')}.csv"`,
    },
  });
}
