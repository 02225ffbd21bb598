import type { Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { parseJson, readBytes } from '../protocol/body.js';
import { json } from '../protocol/json.js';
import { present } from '../resources/present.js';
import { DEFAULT_LIMIT, querying, readListQuery, refuseQuery } from '../resources/query.js';
import { noSuchRecord, type Visit } from '../resources/visit.js';
import { etagOf, isCached, requiredVersion } from './etags.js';
import { patchRecord } from './patch.js';
import { presentPopulated, readPopulate } from './populate.js';

export async function list(visit: Visit, schema: Schema): Promise<Response> {
  await visit.must('list', schema);
  const { maxLimit } = visit.settings;
  const { searchParams } = new URL(visit.request.url);
  const {
    filter,
    limit = Math.min(DEFAULT_LIMIT, maxLimit),
    ...order
  } = readListQuery(schema, searchParams, maxLimit);
  const populate = await readPopulate(visit, schema, searchParams);
  const collection = await visit.collection(schema);
  const [records, total] = await querying(
    Promise.all([collection.find({ ...filter, ...order, limit, populate }), collection.count(filter)]),
  );
  return json({ items: await presentPopulated(visit, schema, records), total }, 200);
}

/** The ETag says nothing of the populated records, so this is never a 304. */
async function readPopulated(visit: Visit, schema: Schema, id: string): Promise<Response> {
  // Faults of the query would tell a stranger which fields there are.
  await visit.must('read', schema, id);
  const { searchParams } = new URL(visit.request.url);
  const stray = [...searchParams.keys()].find((name) => name !== 'populate');
  if (stray !== undefined) refuseQuery(stray, 'unknown', 'The only parameter here is populate.');
  const record = await querying(
    visit.load('read', schema, id, await readPopulate(visit, schema, searchParams)),
  );
  const [shown] = await presentPopulated(visit, schema, [record]);
  return json(shown, 200, { etag: etagOf(record) });
}

export async function read(visit: Visit, schema: Schema, id: string): Promise<Response> {
  if (visit.request.url.includes('?')) return readPopulated(visit, schema, id);
  const record = await visit.load('read', schema, id);
  const headers = { etag: etagOf(record) };
  if (isCached(visit.request, record)) return new Response(null, { status: 304, headers });
  return json(present(schema, record), 200, headers);
}

export async function create(visit: Visit, schema: Schema, path: string): Promise<Response> {
  const { request, settings } = visit;
  await visit.must('create', schema);
  const body = parseJson(request, await readBytes(request, settings.maxBodySize));
  const options = settings.translate && { translate: settings.translate };
  const input = schema.view('create').parse(body, options);
  const kind = schema.kindOf(input);
  if (kind !== schema) await visit.must('create', kind);
  const record: Row = await (await visit.collection(schema)).create(input, options);
  const location = `${path}/${encodeURIComponent(record.id)}`;
  return json(present(schema, record), 201, { etag: etagOf(record), location });
}

export async function update(visit: Visit, schema: Schema, id: string): Promise<Response> {
  const { request, settings } = visit;
  const current = await visit.load('update', schema, id);
  const body = parseJson(request, await readBytes(request, settings.maxBodySize));
  const record = await patchRecord(visit, schema, current, body);
  return json(present(schema, record), 200, { etag: etagOf(record) });
}

export async function remove(visit: Visit, schema: Schema, id: string): Promise<Response> {
  const version = requiredVersion(visit.request, await visit.load('delete', schema, id));
  const { translate } = visit.settings;
  if (!(await (await visit.collection(schema)).remove(id, { version, translate })))
    throw noSuchRecord(schema);
  return new Response(null, { status: 204 });
}
