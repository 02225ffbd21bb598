import type { Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { parseJson, readBytes } from '../protocol/body.js';
import { json } from '../protocol/json.js';
import { present } from '../resources/present.js';
import { DEFAULT_LIMIT, querying, readListQuery, refuseQuery } from '../resources/query.js';
import { noSuchRecord, type RequestContext } from '../resources/request-context.js';
import { patchRecord } from './patch.js';
import { POPULATE_LIMITS, presentPopulated, readPopulate } from './populate.js';
import { checkPreconditions, etagOf, isConditional, namesVersion } from './preconditions.js';

export async function list(context: RequestContext, schema: Schema): Promise<Response> {
  await context.must('list', schema);
  const { maxLimit } = context.settings;
  const { searchParams } = new URL(context.request.url);
  const {
    filter,
    limit = Math.min(DEFAULT_LIMIT, maxLimit),
    ...order
  } = readListQuery(schema, searchParams, maxLimit);
  const populate = await readPopulate(context, schema, searchParams);
  const unchanged = checkPreconditions(context.request);
  if (unchanged) return unchanged;
  const collection = await context.collection(schema);
  const [records, total] = await querying(
    Promise.all([
      collection.find({ ...filter, ...order, limit, populate, ...POPULATE_LIMITS }),
      collection.count(filter),
    ]),
  );
  return json({ items: await presentPopulated(context, schema, records), total }, 200);
}

/** The ETag is that of the record alone. It says nothing of the populated records, so it never leads to a 304. */
async function readPopulated(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  // Faults of the query would tell a stranger which fields there are.
  await context.must('read', schema, id);
  const { request } = context;
  const { searchParams } = new URL(request.url);
  const stray = [...searchParams.keys()].find((name) => name !== 'populate');
  if (stray !== undefined) refuseQuery(stray, 'unknown', 'The only parameter here is populate.');
  const populate = await readPopulate(context, schema, searchParams);
  const alone = present(schema, await context.load('read', schema, id));
  checkPreconditions(request, alone);
  const record = await querying(context.load('read', schema, id, { populate, ...POPULATE_LIMITS }));
  const [shown] = await presentPopulated(context, schema, [record]);
  return json(shown, 200, { etag: etagOf(alone) });
}

export async function read(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  if (context.request.url.includes('?')) return readPopulated(context, schema, id);
  const shown = present(schema, await context.load('read', schema, id));
  return checkPreconditions(context.request, shown) ?? json(shown, 200, { etag: etagOf(shown) });
}

export async function create(context: RequestContext, schema: Schema, path: string): Promise<Response> {
  const { request, settings } = context;
  await context.must('create', schema);
  checkPreconditions(request);
  const body = parseJson(request, await readBytes(request, settings.maxBodySize));
  const options = settings.translate && { translate: settings.translate };
  const input = schema.view('create').parse(body, options);
  const kind = schema.kindOf(input);
  if (kind !== schema) await context.must('create', kind);
  const record: Row = await (await context.collection(schema)).create(input, options);
  const location = `${path}/${encodeURIComponent(record.id)}`;
  const shown = present(schema, record);
  return json(shown, 201, { etag: etagOf(shown), location });
}

/** The version that a write must still find, if the request names one. */
function requiredVersion({ request }: RequestContext, schema: Schema, current: Row): number | undefined {
  if (isConditional(request)) checkPreconditions(request, present(schema, current));
  return namesVersion(request) ? current._version : undefined;
}

export async function update(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const { request, settings } = context;
  const current = await context.load('update', schema, id);
  const body = parseJson(request, await readBytes(request, settings.maxBodySize));
  const version = requiredVersion(context, schema, current);
  const shown = present(schema, await patchRecord(context, schema, current, body, version));
  return json(shown, 200, { etag: etagOf(shown) });
}

export async function remove(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const version = requiredVersion(context, schema, await context.load('delete', schema, id));
  if (!(await context.remove(schema, id, version))) throw noSuchRecord(schema);
  return new Response(null, { status: 204 });
}
