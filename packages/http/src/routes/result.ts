import { type BodyMap, isStatus, type ResultMap } from './configuration.js';
import { keysOf, valueAt } from './dotted.js';

const BODILESS_STATUSES = [204, 205, 304];

function mapBody(map: BodyMap | undefined, result: unknown): unknown {
  if (map === undefined) return undefined;
  if (typeof map === 'string') return valueAt(result, keysOf(map));
  if (Array.isArray(map)) return map.map((item: BodyMap) => mapBody(item, result));
  return Object.fromEntries(Object.entries(map).map(([key, inner]) => [key, mapBody(inner, result)]));
}

function mapStatus({ statusCode = 200 }: ResultMap, result: unknown): number {
  const isPath = typeof statusCode === 'string' && !/^\d{3}$/.test(statusCode);
  const status = Number(isPath ? valueAt(result, keysOf(statusCode)) : statusCode);
  if (isStatus(status)) return status;
  throw new RangeError(`The operation's result has no status from 200 to 599 at "${statusCode}".`);
}

/** `Headers` refuses a line end, so no value can start a header of its own. */
function mapHeaders({ headers: maps = [] }: ResultMap, result: unknown): Headers {
  const headers = new Headers();
  for (const [name, path = ''] of maps.flatMap((map) => Object.entries(map))) {
    for (const value of [valueAt(result, keysOf(path)) ?? []].flat()) {
      if (value instanceof Date) headers.append(name, value.toUTCString());
      else headers.append(name, typeof value === 'string' ? value : JSON.stringify(value));
    }
  }
  return headers;
}

export function mapResult(result: unknown, map: ResultMap = { body: '' }): Response {
  const status = mapStatus(map, result);
  const headers = mapHeaders(map, result);
  const body = BODILESS_STATUSES.includes(status) ? undefined : JSON.stringify(mapBody(map.body, result));
  if (body !== undefined && !headers.has('content-type')) headers.set('content-type', 'application/json');
  return new Response(body, { status, headers });
}
