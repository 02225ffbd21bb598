import type { Schema } from 'omnischema';
import { withholdFields } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { writeRecords } from 'omnischema/tabular';
import { unexpected } from '../../protocol/problem.js';
import { nameOf } from '../../resources/families.js';
import { querying } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { readSelection } from '../list/selection.js';
import { PAGE_HEADERS } from '../show/layout.js';

/** Reads the first record at once, since a bad query must fail before the status is sent. */
async function started(records: AsyncIterable<Row>): Promise<AsyncIterable<Row>> {
  const iterator = records[Symbol.asyncIterator]();
  let first: IteratorResult<Row> | undefined = await iterator.next();
  const resumed: AsyncIterator<Row> = {
    async next() {
      const next = first ?? (await iterator.next());
      first = undefined;
      return next;
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { [Symbol.asyncIterator]: () => resumed };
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
  const { collection, filter, sort, collate, parameters } = await readSelection(context, schema);
  const records = await querying(started(collection.stream({ ...filter, sort, collate })), parameters);
  const view = context.view(schema, 'public');
  // A list holds no deleted records, so that column would be blank.
  const columns = schema.db.softDelete ? withholdFields(view, ['deletedAt']) : view;
  const csv = writeRecords(columns, records, {
    format: 'csv',
    bom: true,
    versions: true,
  });
  return new Response(streamOf(context, csv), {
    headers: {
      ...PAGE_HEADERS,
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename="${nameOf(schema).replace(/[^\w-]+/g, '_')}.csv"`,
    },
  });
}
