import { compile, DefinitionError, getOwn, isPlainObject, type Parser } from 'omnischema';

const METHODS = ['GET', 'POST', 'PATCH', 'PUT', 'DELETE'] as const;
const ORIGINS = ['route', 'body', 'headers', 'queryParams'] as const;
const PROTOCOL = 'http-json-meta-protocol';

/** Lets a configuration that was imported from JSON, whose texts are just `string`, pass the compiler. */
type Suggesting<Known> = Known | (string & {});

/** Copies one value of the request into the operation's input. Paths are dotted, and `''` is the whole. */
export interface InputMapping {
  readonly origin: Suggesting<(typeof ORIGINS)[number]>;
  readonly originPath: string;
  readonly targetPath: string;
}

export type BodyMap = string | readonly BodyMap[] | { readonly [key: string]: BodyMap | undefined };

/** Builds the response from paths into the operation's result. */
export interface ResultMap {
  /** A number, or a path. The default is 200. */
  readonly statusCode?: number | string | undefined;
  readonly headers?: readonly Readonly<Record<string, string | undefined>>[] | undefined;
  /** Without it the response has no body. */
  readonly body?: BodyMap | undefined;
}

export interface Route {
  /** Such as `/orders/:id`. */
  readonly route: string;
  readonly method: Suggesting<(typeof METHODS)[number]>;
  readonly businessOperation: string;
  readonly inputMapConfiguration?: readonly InputMapping[] | undefined;
  /** Without it the whole result is sent, with status 200. */
  readonly resultMapConfiguration?: ResultMap | undefined;
}

interface RouteList {
  readonly port?: number | undefined;
  readonly routes: readonly Route[];
}

export type RoutesConfiguration =
  | RouteList
  | { readonly protocols: readonly { readonly protocolType: string; readonly configuration: unknown }[] };

const LITERAL_OR_PARAMETER = /^(?:\/|(?:\/(?::\w+|[^/:*?#{}\s]+))+\/?)$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const DOTTED = /^(?:[^.]+(?:\.[^.]+)*)?$/;

export const isStatus = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 200 && (value as number) <= 599;

const isPath = (value: unknown): boolean => typeof value === 'string' && DOTTED.test(value);

const isStatusOrPath = (value: unknown): boolean =>
  /^\d*$/.test(String(value)) ? isStatus(Number(value)) : isPath(value);

const isBodyMap = (value: unknown): boolean =>
  isPath(value) || ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).every(isBodyMap));

const isHeaderMap = (value: unknown): boolean =>
  isPlainObject(value) &&
  Object.entries(value).every(([name, path]) => HEADER_NAME.test(name) && isPath(path));

const isSafePath = (value: unknown): boolean =>
  isPath(value) && !String(value).split('.').includes('__proto__');

function routeSchema(): Parser {
  const checked = (
    test: (value: unknown) => boolean,
    advice: string,
    required: boolean | 'present' = false,
  ) =>
    ({ type: 'Any', required, validation: { rules: [(value: unknown) => test(value) || advice] } }) as const;
  const path = checked(isSafePath, 'Give a dotted path, such as "user.id".', 'present');
  const isRoute = (value: unknown): boolean => typeof value === 'string' && LITERAL_OR_PARAMETER.test(value);
  return compile({
    route: checked(isRoute, 'Give a path that starts with a slash, such as "/orders/:id".', true),
    method: { enum: METHODS, required: true },
    businessOperation: { type: 'String', required: true },
    inputMapConfiguration: [
      compile({ origin: { enum: ORIGINS, required: true }, originPath: path, targetPath: path }),
    ],
    resultMapConfiguration: compile({
      statusCode: checked(isStatusOrPath, 'Give a status from 200 to 599, or a path.'),
      headers: [checked(isHeaderMap, 'Give an object of header names and paths.')],
      body: checked(isBodyMap, 'Each leaf must be a path or a list of paths.'),
    }),
  });
}

/** Names the route by what it says of itself, however wrong that is. */
export function refuseRoute(route: unknown, index: number, fault: string): never {
  const words = isPlainObject(route)
    ? [route.method, route.route].filter((word) => typeof word === 'string')
    : [];
  throw new DefinitionError(`createRoutes: ${[`routes[${index}]`, ...words].join(' ')}: ${fault}`);
}

function refuse(fault: string): never {
  throw new DefinitionError(`createRoutes: ${fault}`);
}

/** The other protocols of a wrapper are for other programs to serve. */
function unwrap(given: unknown): unknown {
  const protocols = isPlainObject(given) ? getOwn(given, 'protocols') : undefined;
  if (protocols === undefined) return given;
  const ours = [protocols].flat().filter((entry) => isPlainObject(entry) && entry.protocolType === PROTOCOL);
  if (ours.length !== 1)
    refuse(`"protocols" needs one entry whose protocolType is "${PROTOCOL}", and has ${ours.length}.`);
  return getOwn(ours[0] as object, 'configuration');
}

function checkParameters(route: Route, index: number): void {
  const names = [...route.route.matchAll(/:(\w+)/g)].map(([, name]) => name);
  if (new Set(names).size < names.length) refuseRoute(route, index, 'two parameters have one name.');
  for (const { origin, originPath } of route.inputMapConfiguration ?? []) {
    if (origin === 'route' && originPath !== '' && !names.includes(originPath)) {
      refuseRoute(route, index, `the path has no parameter ":${originPath}".`);
    }
  }
}

/** Two paths of one shape match the same requests. */
export const shapeOf = ({ route }: Route): string => route.replace(/:\w+/g, ':').replace(/\/$/, '');

export function readConfiguration(given: unknown): RouteList {
  const configuration = unwrap(given);
  if (!isPlainObject(configuration) || !Array.isArray(configuration.routes))
    refuse('give { port, routes: [...] }.');
  const { port, routes: listed, ...rest } = configuration;
  const [stray] = Object.keys(rest);
  if (stray !== undefined) refuse(`there is no setting "${stray}". Use "port" and "routes".`);
  if (
    port !== undefined &&
    (typeof port !== 'number' || !Number.isInteger(port) || port < 0 || port > 65_535)
  ) {
    refuse('"port" must be a whole number from 0 to 65535.');
  }
  const schema = routeSchema();
  const taken = new Set<string>();
  const routes = listed.map((entry: unknown, index) => {
    const { issues, data } = schema.safeParse(entry);
    if (issues)
      refuseRoute(entry, index, issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join(' '));
    const route = data as Route;
    checkParameters(route, index);
    const key = `${route.method} ${shapeOf(route)}`;
    if (taken.has(key)) refuseRoute(route, index, 'an earlier route has the same method and path.');
    taken.add(key);
    return route;
  });
  return { port, routes };
}
