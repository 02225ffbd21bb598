import type { Context, Hono } from 'hono';
import { toOpenApi } from '../openapi/document.js';
import { guarded } from '../protocol/guard.js';
import { json } from '../protocol/json.js';
import { mountPath } from '../protocol/mount.js';
import { noSuchPath, problemResponse, wrongMethod } from '../protocol/problem.js';
import { type Settings, RequestContext } from '../resources/request-context.js';
import { create, list, read, remove, update } from './handlers.js';

// An app that mounts this one shares its parameters with it, and may well have a `:name` or an `:id`.
const COLLECTION = '/api/:omniName';
const RECORD = `${COLLECTION}/:omniId`;

async function describe(context: RequestContext, hono: Context): Promise<Response> {
  const { title, maxLimit } = context.settings;
  const schemas = await context.reachable('list', 'read', 'create');
  return json(toOpenApi(schemas, { title, maxLimit, serverUrl: mountPath(hono, COLLECTION) || '/' }), 200);
}

function collectionPath(hono: Context, name: string): string {
  return `${mountPath(hono, COLLECTION)}/api/${encodeURIComponent(name)}`;
}

function dispatch(context: RequestContext, hono: Context): Promise<Response> {
  const { omniName: name = '', omniId: id } = hono.req.param();
  const method = context.request.method === 'HEAD' ? 'GET' : context.request.method;
  if (name === 'openapi.json' && id === undefined) {
    if (method === 'GET') return describe(context, hono);
    throw wrongMethod(['GET']);
  }
  const schema = context.schemaNamed(name);
  if (id === undefined) {
    if (method === 'GET') return list(context, schema);
    if (method === 'POST') return create(context, schema, collectionPath(hono, name));
    throw wrongMethod(['GET', 'POST']);
  }
  if (method === 'GET') return read(context, schema, id);
  if (method === 'PATCH') return update(context, schema, id);
  if (method === 'DELETE') return remove(context, schema, id);
  throw wrongMethod(['GET', 'PATCH', 'DELETE']);
}

/** A request matches one handler alone, which spares it Hono's middleware chain. */
export function addApi(app: Hono, settings: Settings): void {
  const handle = guarded(
    (hono) => dispatch(new RequestContext(hono.req.raw, settings), hono),
    settings,
    problemResponse,
  );
  app.all(COLLECTION, handle);
  app.all(RECORD, handle);
  app.notFound(() => problemResponse(noSuchPath()));
}
