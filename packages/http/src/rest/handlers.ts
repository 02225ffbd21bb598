import { isPlainObject, type Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { json } from '../protocol/json.js';
import { checkEtag, isConditional, namesVersion } from '../protocol/preconditions.js';
import { presentHistory } from '../resources/history.js';
import { present } from '../resources/present.js';
import { querying, readDeleted, readList, refuseOthers } from '../resources/query.js';
import { noSuchRecord, type RequestContext } from '../resources/request-context.js';
import { checkPreconditions, etagOf } from './etag.js';
import { parseInput, withBody } from './input.js';
import { patchRecord } from './patch.js';
import { populating, presentPopulated, readPopulate } from './populate.js';

export function recordResponse(schema: Schema, record: Row, status = 200, location?: string): Response {
  const shown = present(schema, record);
  const etag = etagOf(shown);
  return json(shown, status, location === undefined ? { etag } : { etag, location });
}

/** The ETag is that of the record alone. With `populate` or `$select` it never leads to a 304, as it does not describe the answer. */
async function readWithOptions(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  // Faults of the query would tell a stranger which fields there are.
  await context.must('read', schema, id);
  const { request } = context;
  const { searchParams } = new URL(request.url);
  refuseOthers(searchParams.keys(), ['populate', '$select', '$deleted']);
  const populate = await readPopulate(context, schema, searchParams);
  const deleted = await readDeleted(context, schema, searchParams);
  const alone = present(schema, await querying(context.load('read', schema, id, { deleted })));
  const unchanged = checkPreconditions(request, alone);
  const select = readList(searchParams, '$select');
  if (populate.length === 0 && !select) return unchanged ?? json(alone, 200, { etag: etagOf(alone) });
  const collection = await context.collection(schema);
  const options = await querying(
    populating(collection, { deleted, select, canReach: context.canReach }, populate),
  );
  const record = await querying(context.load('read', schema, id, options));
  const [shown] = await presentPopulated(context, schema, [record], populate);
  return json(shown, 200, { etag: etagOf(alone) });
}

export async function read(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  if (/\?./.test(context.request.url)) return readWithOptions(context, schema, id);
  const shown = present(schema, await context.load('read', schema, id));
  return checkPreconditions(context.request, shown) ?? json(shown, 200, { etag: etagOf(shown) });
}

export async function create(context: RequestContext, schema: Schema, path: string): Promise<Response> {
  const { translate } = context.settings;
  await context.must('create', schema);
  checkEtag(context.request, undefined);
  const record = await withBody(context, schema, 'create', (body): Promise<Row> => {
    const kind = isPlainObject(body) ? schema.kindOf(body) : schema;
    const write = (): Promise<Row> =>
      context.opened(schema).create(parseInput(context, kind, 'create', body), translate && { translate });
    return kind === schema ? write() : context.must('create', kind).then(write);
  });
  return recordResponse(schema, record, 201, `${path}/${encodeURIComponent(record.id)}`);
}

/** The version that a write must still find, if the request names one. */
function requiredVersion({ request }: RequestContext, schema: Schema, current: Row): number | undefined {
  if (isConditional(request)) checkPreconditions(request, present(schema, current));
  return namesVersion(request) ? current._version : undefined;
}

export async function update(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const current = await context.load('update', schema, id);
  // Before the body, so that no file is taken in vain.
  const version = requiredVersion(context, schema, current);
  const write = (body: unknown): Promise<Row> => patchRecord(context, schema, current, body, version);
  return recordResponse(schema, await withBody(context, schema.kindOf(current), 'update', write));
}

export async function remove(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const version = requiredVersion(context, schema, await context.load('delete', schema, id));
  if (!(await context.remove(schema, id, version))) throw noSuchRecord(schema);
  return new Response(null, { status: 204 });
}

export async function purge(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const version = requiredVersion(context, schema, await context.load('purge', schema, id));
  if (!(await context.purge(schema, id, version))) throw noSuchRecord(schema);
  return new Response(null, { status: 204 });
}

export async function restore(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const version = requiredVersion(context, schema, await context.load('restore', schema, id));
  return recordResponse(schema, await context.restore(schema, id, version));
}

export async function history(context: RequestContext, schema: Schema, id: string): Promise<Response> {
  const record = await context.load('history', schema, id);
  refuseOthers(new URL(context.request.url).searchParams.keys(), []);
  return json({ items: await presentHistory(context, schema, record) }, 200);
}
