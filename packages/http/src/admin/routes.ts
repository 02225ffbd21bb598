import type { Context, Hono } from 'hono';
import type { Schema } from 'omnischema';
import { guarded } from '../protocol/guard.js';
import { mountPath } from '../protocol/mount.js';
import { noSuchPath, wrongMethod } from '../protocol/problem.js';
import { download } from '../resources/download.js';
import type { Settings } from '../resources/request-context.js';
import { actionPage, runAction } from './actions/action-page.js';
import { AdminContext } from './admin-context.js';
import { deletePage, deleteRecords } from './edit/delete-page.js';
import { createRecord, newPage } from './edit/new-page.js';
import { recordPage } from './edit/record-page.js';
import { updateRecord } from './edit/update.js';
import { choicesAnswer } from './form/type-ahead.js';
import { listPage } from './list/list-page.js';
import { overviewPage } from './overview/overview-page.js';
import { binPage, purgePage, purgeRecord, restoreRecord } from './past/bin-page.js';
import { historyPage } from './past/history-page.js';
import { readAdminSettings } from './settings.js';
import { ASSETS } from './show/assets.js';
import { problemPage, redirect } from './show/layout.js';
import { exportRecords } from './transfer/export.js';
import { confirmImport, importPage, previewImport } from './transfer/import-page.js';

type SchemaPage = (context: AdminContext, schema: Schema, id: string) => Promise<Response>;

/** By what follows the schema's name. A record's pages have a second step, so that no id can be taken for another page. */
const PAGES = new Map<string, { readonly GET?: SchemaPage; readonly POST?: SchemaPage }>([
  ['', { GET: listPage }],
  ['new', { GET: newPage, POST: createRecord }],
  ['delete', { GET: deletePage, POST: deleteRecords }],
  ['export.csv', { GET: exportRecords }],
  ['import', { GET: importPage, POST: previewImport }],
  ['import/confirm', { POST: confirmImport }],
  ['action', { GET: actionPage, POST: runAction }],
  ['choices.json', { GET: choicesAnswer }],
  ['bin', { GET: binPage }],
  [':id/edit', { GET: recordPage, POST: updateRecord }],
  [
    ':id/file',
    { GET: (context, schema, id) => download(context, schema, id, context.query.get('path') ?? '') },
  ],
  [':id/history', { GET: historyPage }],
  [':id/restore', { POST: restoreRecord }],
  [':id/purge', { GET: purgePage, POST: purgeRecord }],
]);

/**
 * Fixed steps beside parameters would make Hono fall back on a slower router, for the API too. The parameters have a
 * prefix because an app that mounts this one shares its own with it.
 */
const ROUTES = [
  '/admin',
  '/admin/:omniName',
  '/admin/:omniName/:omniFirst',
  '/admin/:omniName/:omniFirst/:omniSecond',
];

const homeOf = (hono: Context, route: string): string => `${mountPath(hono, route)}/admin`;

async function dispatch(context: AdminContext, { req }: Context): Promise<Response> {
  const { omniName: name, omniFirst: first = '', omniSecond: second } = req.param();
  const method = req.method === 'HEAD' ? 'GET' : req.method;
  const asset = ASSETS.get(name ?? '');
  if (name === undefined || asset) {
    if (method !== 'GET') throw wrongMethod(['GET']);
    return asset ? asset(context.request) : overviewPage(context);
  }
  const schema = context.schemaNamed(name);
  const pages =
    second === undefined ? PAGES.get(first) : (PAGES.get(`:id/${second}`) ?? PAGES.get(`${first}/${second}`));
  if (!pages && second === undefined && method === 'GET') return redirect(context.recordUrl(schema, first));
  if (!pages) throw noSuchPath();
  const page = method === 'GET' || method === 'POST' ? pages[method] : undefined;
  if (!page) throw wrongMethod(Object.keys(pages));
  return page(context, schema, first);
}

export function addAdmin(app: Hono, settings: Settings): void {
  const admin = readAdminSettings(settings);
  app.get('/', (hono) => redirect(homeOf(hono, '/')));
  for (const route of ROUTES) {
    const handle = guarded(
      (hono) => dispatch(new AdminContext(hono.req.raw, settings, admin, homeOf(hono, route)), hono),
      settings,
      (problem, hono) => problemPage(problem, homeOf(hono, route), admin, hono.req.method === 'POST'),
    );
    app.all(route, handle);
  }
}
