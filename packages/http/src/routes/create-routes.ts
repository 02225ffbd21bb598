import { type Context, Hono } from 'hono';
import { type ServerOptions, sizeOption } from '../options.js';
import { guarded } from '../protocol/guard.js';
import { invalid, noSuchPath, problemResponse, unexpected, wrongMethod } from '../protocol/problem.js';
import { type AnyHono, type RunningServer, type ServeOptions, serve } from '../serve.js';
import { type Route, type RoutesConfiguration, readConfiguration, shapeOf } from './configuration.js';
import { mapInput } from './input.js';
import { type Operation, operationOf } from './operations.js';
import { mapResult } from './result.js';

export interface RoutesApp extends Hono {
  /** Runs the app as `serve` does, on the configured port unless told another. */
  listen(options?: ServeOptions): Promise<RunningServer>;
}

function handlerOf(
  route: Route,
  operation: ReturnType<typeof operationOf>,
  options: ServerOptions,
): (context: Context) => Promise<Response> {
  const maxBodySize = sizeOption('maxBodySize', options.maxBodySize);
  return async (context) => {
    const request = context.req.raw;
    const mapped = await mapInput(context, route.inputMapConfiguration ?? [], maxBodySize);
    const { data, issues } = operation.input?.safeParse(mapped, { convert: true }) ?? { data: mapped };
    if (issues) throw invalid(issues);
    try {
      return mapResult(await operation.run(data, { request }), route.resultMapConfiguration);
    } catch (error) {
      throw unexpected(error, request, options);
    }
  };
}

/** Puts `/users/me` before `/users/:id`, which would otherwise take its requests. */
function bySpecificity(a: Route, b: Route): number {
  const rank = (route: Route): string =>
    shapeOf(route).replace(/[^/]+/g, (step) => (step === ':' ? '1' : '0'));
  return rank(a).localeCompare(rank(b), 'en');
}

const pathOf = ({ route }: Route): string => route.replace(/(?<=.)\/$/, '');

/**
 * A Hono app whose routes are data: each maps parts of a request to an operation's input, and its result to a
 * response. A bad configuration throws `DefinitionError` at once.
 *
 * @example
 * const routes = [{ route: '/time', method: 'GET', businessOperation: 'now' }];
 * await createRoutes({ port: 8080, routes }, { now: async () => ({ now: new Date() }) }).listen();
 */
export function createRoutes<App extends AnyHono = RoutesApp>(
  configuration: RoutesConfiguration,
  operations: Readonly<Record<string, Operation>>,
  options?: ServerOptions,
): App & Pick<RoutesApp, 'listen'>;
export function createRoutes(
  configuration: RoutesConfiguration,
  operations: Readonly<Record<string, Operation>>,
  options?: ServerOptions,
): RoutesApp;
export function createRoutes(
  configuration: RoutesConfiguration,
  operations: Readonly<Record<string, Operation>>,
  options: ServerOptions = {},
): RoutesApp {
  const { port, routes } = readConfiguration(configuration);
  const entries = routes
    .map((route, index) => ({ route, operation: operationOf(route, index, operations ?? {}) }))
    .sort((a, b) => bySpecificity(a.route, b.route));

  const app = new Hono({ strict: false });
  for (const { route, operation } of entries) {
    app.on(
      route.method,
      pathOf(route),
      guarded(handlerOf(route, operation, options), options, problemResponse),
    );
  }
  // Only what nothing else takes, so that routes added later still get their requests.
  app.notFound(({ req }) => {
    const isServed = (method: string): boolean =>
      app.router.match(method, req.path)[0].some(([[, served]]) => served.method === method);
    const allowed = [...new Set(routes.map(({ method }) => method))].filter(isServed);
    return problemResponse(allowed.length > 0 ? wrongMethod(allowed) : noSuchPath());
  });
  return Object.assign(app, { listen: (given?: ServeOptions) => serve(app, { port, ...given }) });
}
