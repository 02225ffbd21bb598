import type { Context, Hono } from 'hono';
import type { Schema } from 'omnischema';
import { guarded, mountPath } from '../protocol/guard.js';
import { noSuchPath } from '../protocol/problem.js';
import type { Settings } from '../resources/visit.js';
import { AdminVisit } from './admin-visit.js';
import { deletePage, deleteRecords } from './edit/delete-page.js';
import { createRecord, newPage } from './edit/new-page.js';
import { recordPage, updateRecord } from './edit/record-page.js';
import { listPage } from './list/list-page.js';
import { overviewPage } from './overview.js';
import { readAdminSettings } from './settings.js';
import { problemPage, redirect, STYLESHEET } from './show/layout.js';
import { stylesheet } from './stylesheet.js';
import { exportRecords } from './transfer/export.js';
import { confirmImport, importPage, previewImport } from './transfer/import-page.js';

type SchemaPage = (visit: AdminVisit, schema: Schema, id: string) => Promise<Response>;

/** A record's page ends in `/edit`, so that no id can be taken for another page. */
const SCHEMA_PAGES: readonly (readonly [method: string, path: string, page: SchemaPage])[] = [
  ['GET', '', listPage],
  ['GET', '/new', newPage],
  ['POST', '/new', createRecord],
  ['GET', '/delete', deletePage],
  ['POST', '/delete', deleteRecords],
  ['GET', '/export.csv', exportRecords],
  ['GET', '/import', importPage],
  ['POST', '/import', previewImport],
  ['POST', '/import/confirm', confirmImport],
  ['GET', '/:id/edit', recordPage],
  ['POST', '/:id/edit', updateRecord],
  ['GET', '/:id', async (visit, schema, id) => redirect(visit.recordUrl(schema, id))],
];

const homeOf = (context: Context): string => `${mountPath(context)}/admin`;

export function addAdmin(app: Hono, settings: Settings): void {
  const admin = readAdminSettings(settings);
  const add = (
    method: string,
    path: string,
    page: (visit: AdminVisit, context: Context) => Promise<Response>,
  ): void => {
    const handle = guarded(
      (context) => page(new AdminVisit(context.req.raw, settings, admin, homeOf(context)), context),
      settings,
      (problem, context) => problemPage(problem, homeOf(context), admin.title),
    );
    app.on(method, `/admin${path}`, handle);
  };

  app.get('/', (context) => redirect(homeOf(context)));
  add('GET', '', overviewPage);
  add('GET', `/${STYLESHEET}`, ({ request }) => stylesheet(request));
  for (const [method, path, page] of SCHEMA_PAGES) {
    add(method, `/:name${path}`, (visit, { req }) =>
      page(visit, visit.schemaNamed(req.param('name')), req.param('id') ?? ''),
    );
  }
  add('ALL', '/*', () => Promise.reject(noSuchPath()));
}
