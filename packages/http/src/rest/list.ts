import type { Schema } from 'omnischema';
import type { Collection, FindOptions, Row } from 'omnischema/store';
import { readFormData } from '../protocol/body.js';
import { json } from '../protocol/json.js';
import { checkEtag } from '../protocol/preconditions.js';
import { DEFAULT_LIMIT, querying, readFlag, readOnce, readQuery } from '../resources/query.js';
import type { RequestContext } from '../resources/request-context.js';
import { aggregate } from './aggregate.js';
import { populating, presentPopulated, readPopulate } from './populate.js';

/** A query that is too long for an address is posted as a form. */
async function parametersOf({ request, settings }: RequestContext): Promise<URLSearchParams> {
  const { searchParams } = new URL(request.url);
  if (request.method !== 'POST') return searchParams;
  const posted = [...(await readFormData(request, settings.maxBodySize))];
  return new URLSearchParams([
    ...searchParams,
    ...posted.map(([name, value]): [string, string] => [name, typeof value === 'string' ? value : '']),
  ]);
}

/** With `$after`, even a blank one, the answer has a cursor to go on from. */
async function readPage(
  collection: Collection,
  options: FindOptions<string>,
  after: string | undefined,
): Promise<{ items: Row[]; next?: string | undefined }> {
  if (after === undefined || options.limit === 0) return { items: await collection.find(options) };
  return collection.page({ ...options, after: after || undefined });
}

export async function list(context: RequestContext, schema: Schema): Promise<Response> {
  await context.must('list', schema);
  const parameters = await parametersOf(context);
  const isAggregate = parameters.has('$aggregate');
  const { maxLimit } = context.settings;
  const { filter, ...order } = await readQuery(
    context,
    schema,
    parameters,
    isAggregate ? Number.MAX_SAFE_INTEGER : maxLimit,
  );
  const populate = await readPopulate(context, schema, parameters);
  const unchanged = checkEtag(context.request, undefined);
  if (unchanged) return unchanged;
  if (isAggregate) {
    const items = await querying(
      aggregate(context, schema, parameters, { ...filter, limit: order.limit }),
      parameters,
    );
    return json({ items }, 200);
  }
  const collection = await context.collection(schema);
  const limit = order.limit ?? Math.min(DEFAULT_LIMIT, maxLimit);
  const options = await querying(
    populating(collection, { ...filter, ...order, limit }, populate),
    parameters,
  );
  const after = readOnce(parameters, '$after');
  const wantsTotal = readFlag(parameters, '$total') ?? true;
  const [{ items, next }, total] = await querying(
    Promise.all([readPage(collection, options, after), wantsTotal ? collection.count(filter) : undefined]),
    parameters,
  );
  return json({ items: await presentPopulated(context, schema, items, populate), total, next }, 200);
}
