import { Hono } from 'hono';
import { DefinitionError } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { addAdmin } from './admin/routes.js';
import type { WithKnownColumns } from './admin-columns.js';
import { type AppOptions, sizeOption } from './options.js';
import { namedSchemas } from './resources/families.js';
import type { Settings } from './resources/request-context.js';
import { addApi } from './rest/routes.js';
import type { AnyHono } from './serve.js';

const OPTION_NAMES = [
  'store',
  'schemas',
  'authorize',
  'title',
  'basePath',
  'admin',
  'maxBodySize',
  'maxLimit',
  'trustedOrigins',
  'translate',
  'onError',
] satisfies (keyof AppOptions)[];

function readSettings(options: AppOptions): Settings {
  checkOptionNames('createApp', options, OPTION_NAMES);
  const { store, schemas, authorize } = options ?? {};
  if (typeof authorize !== 'function') {
    throw new DefinitionError(
      'createApp: "authorize" is required. Give (request, { action, schema, id }) => boolean, or () => true to let everyone do everything.',
    );
  }
  if (typeof store !== 'function' && typeof store?.collection !== 'function') {
    throw new DefinitionError(
      'createApp: "store" is an open store, or a function that gives one. Is an await missing?',
    );
  }
  const served = namedSchemas(schemas);
  // A schema that the store lacks fails now, and not at its first request.
  if (typeof store !== 'function') for (const schema of served.values()) store.collection(schema);
  return {
    ...options,
    served,
    maxBodySize: sizeOption('maxBodySize', options.maxBodySize),
    maxLimit: sizeOption('maxLimit', options.maxLimit),
  };
}

/**
 * A Hono app with a REST API below `/api` and admin pages below `/admin`. To mount it in another version of
 * Hono, name that version's type: `createApp<Hono>(options)`.
 *
 * @example
 * const app = createApp({ store, schemas, authorize: (request, { action }) => action === 'list' });
 * await app.request('/api/Contacts?sort=-age'); // { items, total }
 */
export function createApp<App extends AnyHono = Hono, Given = unknown, const Columns = {}>(
  options: AppOptions & WithKnownColumns<Given, Columns>,
): App;
export function createApp<Given, const Columns = {}>(
  options: AppOptions & WithKnownColumns<Given, Columns>,
): Hono;
export function createApp(options: AppOptions): Hono {
  const settings = readSettings(options);
  const app = new Hono({ strict: false }).basePath(settings.basePath ?? '/');
  addApi(app, settings);
  if (settings.admin !== false) addAdmin(app, settings);
  return app;
}
