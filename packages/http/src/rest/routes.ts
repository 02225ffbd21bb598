import type { Context, Hono } from 'hono';
import type { Schema } from 'omnischema';
import { describeApi } from '../openapi/document.js';
import { readerIn } from '../openapi/reader.js';
import { guarded } from '../protocol/guard.js';
import { json } from '../protocol/json.js';
import { mountPath } from '../protocol/mount.js';
import { noSuchPath, Problem, problemResponse, wrongMethod } from '../protocol/problem.js';
import { download } from '../resources/download.js';
import { holdsFiles } from '../resources/families.js';
import { RequestContext, type Settings } from '../resources/request-context.js';
import { create, history, purge, read, remove, restore, update } from './handlers.js';
import { list } from './list.js';
import { upsert } from './upsert.js';

// An app that mounts this one shares its parameters with it, and may well have a `:name` or an `:id`.
const COLLECTION = '/api/:omniName';
const RECORD = `${COLLECTION}/:omniId`;

const PARTS = {
  history: { method: 'GET', options: ['history'], handle: history },
  restore: { method: 'POST', options: ['softDelete'], handle: restore },
  purge: { method: 'POST', options: ['softDelete', 'history'], handle: purge },
} as const;

type Part = (typeof PARTS)[keyof typeof PARTS];

const hasPart = ({ db }: Schema, { options }: Part): boolean => options.some((option) => db[option]);

type Dispatch = (context: RequestContext, hono: Context, method: string) => Promise<Response>;

async function describe(context: RequestContext, hono: Context): Promise<Response> {
  const { title, maxLimit } = context.settings;
  const schemas = await context.reachable('list', 'read', 'create');
  const options = { title, maxLimit, serverUrl: mountPath(hono, COLLECTION) || '/' };
  return json(describeApi(schemas, options, readerIn(await context.store())), 200);
}

const toCollection: Dispatch = (context, hono, method) => {
  const name = hono.req.param('omniName') ?? '';
  if (name === 'openapi.json') {
    if (method === 'GET') return describe(context, hono);
    throw wrongMethod(['GET']);
  }
  const schema = context.schemaNamed(name);
  if (method === 'GET') return list(context, schema);
  if (method === 'POST')
    return create(context, schema, `${mountPath(hono, COLLECTION)}/api/${encodeURIComponent(name)}`);
  throw wrongMethod(['GET', 'POST']);
};

const toRecord: Dispatch = (context, { req }, method) => {
  const schema = context.schemaNamed(req.param('omniName'));
  const id = req.param('omniId') ?? '';
  if (method === 'GET') return read(context, schema, id);
  if (method === 'PATCH') return update(context, schema, id);
  if (method === 'DELETE') return remove(context, schema, id);
  // No record takes a POST, so these names clash with no id.
  if (method === 'POST' && id === '$query') return list(context, schema);
  if (method === 'POST' && id === '$upsert') return upsert(context, schema);
  throw wrongMethod(['GET', 'PATCH', 'DELETE']);
};

const toPart =
  (part: Part): Dispatch =>
  (context, { req }, method) => {
    const schema = context.schemaNamed(req.param('omniName'));
    if (!hasPart(schema, part))
      throw new Problem(404, `${schema.label} does not have db.${part.options.join(' or db.')}.`);
    if (method !== part.method) throw wrongMethod([part.method]);
    return part.handle(context, schema, req.param('omniId') ?? '');
  };

const toFile: Dispatch = (context, { req }, method) => {
  const { omniName, omniId = '', omniPath = '' } = req.param();
  const schema = context.schemaNamed(omniName);
  if (method !== 'GET') throw wrongMethod(['GET']);
  return download(context, schema, omniId, omniPath);
};

/** A request matches one handler alone, which spares it Hono's middleware chain. */
export function addApi(app: Hono, settings: Settings): void {
  function route(path: string, dispatch: Dispatch): void {
    const handle = (hono: Context): Promise<Response> => {
      const { raw } = hono.req;
      return dispatch(new RequestContext(raw, settings), hono, raw.method === 'HEAD' ? 'GET' : raw.method);
    };
    app.all(path, guarded(handle, settings, problemResponse));
  }
  route(COLLECTION, toCollection);
  route(RECORD, toRecord);
  // An application may have routes of its own below a record, so only those that have a use are taken.
  const served = [...settings.served.values()];
  for (const [name, part] of Object.entries(PARTS)) {
    if (served.some((schema) => hasPart(schema, part))) route(`${RECORD}/${name}`, toPart(part));
  }
  if (served.some(holdsFiles)) route(`${RECORD}/files/:omniPath`, toFile);
  app.notFound(() => problemResponse(noSuchPath()));
}
