import type { Context, Hono } from 'hono';
import { toOpenApi } from '../openapi/document.js';
import { guarded } from '../protocol/guard.js';
import { json } from '../protocol/json.js';
import { mountPath } from '../protocol/mount.js';
import { noSuchPath, problemResponse, wrongMethod } from '../protocol/problem.js';
import { type Settings, Visit } from '../resources/visit.js';
import { create, list, read, remove, update } from './handlers.js';

// An app that mounts this one shares its parameters with it, and may well have a `:name` or an `:id`.
const COLLECTION = '/api/:omniName';
const RECORD = `${COLLECTION}/:omniId`;

async function describe(visit: Visit, context: Context): Promise<Response> {
  const { title, maxLimit } = visit.settings;
  const schemas = await visit.reachable('list', 'read', 'create');
  return json(toOpenApi(schemas, { title, maxLimit, serverUrl: mountPath(context, COLLECTION) || '/' }), 200);
}

function collectionPath(context: Context, name: string): string {
  return `${mountPath(context, COLLECTION)}/api/${encodeURIComponent(name)}`;
}

function dispatch(visit: Visit, context: Context): Promise<Response> {
  const { omniName: name = '', omniId: id } = context.req.param();
  const method = visit.request.method === 'HEAD' ? 'GET' : visit.request.method;
  if (name === 'openapi.json' && id === undefined) {
    if (method === 'GET') return describe(visit, context);
    throw wrongMethod(['GET']);
  }
  const schema = visit.schemaNamed(name);
  if (id === undefined) {
    if (method === 'GET') return list(visit, schema);
    if (method === 'POST') return create(visit, schema, collectionPath(context, name));
    throw wrongMethod(['GET', 'POST']);
  }
  if (method === 'GET') return read(visit, schema, id);
  if (method === 'PATCH') return update(visit, schema, id);
  if (method === 'DELETE') return remove(visit, schema, id);
  throw wrongMethod(['GET', 'PATCH', 'DELETE']);
}

/** A request matches one handler alone, which spares it Hono's middleware chain. */
export function addApi(app: Hono, settings: Settings): void {
  const handle = guarded(
    (context) => dispatch(new Visit(context.req.raw, settings), context),
    settings,
    problemResponse,
  );
  app.all(COLLECTION, handle);
  app.all(RECORD, handle);
  app.notFound(() => problemResponse(noSuchPath()));
}
