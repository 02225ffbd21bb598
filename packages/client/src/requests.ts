import type { DataRecord, Field } from 'omnischema';
import { isWebFile } from 'omnischema/fields';
import { errorOf } from './errors.js';
import { encodeWhere, isContainer, mapMembers } from './values.js';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Servers and proxies refuse an address that is much longer. */
const LONGEST_QUERY = 4000;

export async function send(fetch: Fetch, url: string, init: RequestInit): Promise<Response> {
  // A sign-in page that a redirect leads to would pass for a success.
  const response = await fetch(url, { ...init, redirect: 'manual' });
  if (response.ok) return response;
  throw await errorOf(response);
}

/** JSON; or, if there are files in it, a form with the JSON and a part for each file. */
export function bodyOf(data: unknown): Blob | FormData {
  const files: [string, File][] = [];
  const withoutFiles = (value: unknown, path: string[]): unknown => {
    if (!isWebFile(value))
      return isContainer(value)
        ? mapMembers(value, (member, key) => withoutFiles(member, [...path, key]))
        : value;
    files.push([path.join('.'), value]);
    return null;
  };
  const text = JSON.stringify(withoutFiles(data, []));
  if (files.length === 0) return new Blob([text], { type: 'application/json' });
  const form = new FormData();
  for (const [name, part] of [['$data', text], ...files] as const) form.append(name, part);
  return form;
}

/** An option that the API lacks is sent too, so that it is refused and not ignored. */
export function parametersOf(root: Field, options: DataRecord): URLSearchParams {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    parameters.set(
      /^(?:search|sort|limit|offset|populate)$/.test(name) ? name : `$${name}`,
      name === 'where' ? JSON.stringify(encodeWhere(root, value, [name])) : String(value as string),
    );
  }
  return parameters;
}

export function sendQuery(
  fetch: Fetch,
  url: string,
  body: URLSearchParams,
  signal: AbortSignal | null,
): Promise<Response> {
  const query = String(body);
  return query.length > LONGEST_QUERY
    ? send(fetch, `${url}/$query`, { method: 'POST', body, signal })
    : send(fetch, `${url}?${query}`, { signal });
}
