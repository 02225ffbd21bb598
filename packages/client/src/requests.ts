import type { DataRecord, Field } from 'omnischema';
import { isWebFile } from 'omnischema/fields';
import { errorOf } from './errors.js';
import { encodeWhere, isContainer, mapMembers } from './values.js';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** `signal` may be `undefined`, which `fetch` takes and its type does not. */
export type Init = Omit<RequestInit, 'signal' | 'body'> & {
  readonly signal?: AbortSignal | undefined;
  readonly body?: RequestInit['body'] | undefined;
};

export async function send(fetch: Fetch, url: string, init: Init): Promise<Response> {
  // A sign-in page that a redirect leads to would pass for a success.
  const response = await fetch(url, { ...init, redirect: 'manual' } as RequestInit);
  if (response.ok) return response;
  throw await errorOf(response);
}

/** JSON; or, if there are files in it, a form with the JSON and a part for each file. */
export function bodyOf(data: unknown): Blob | FormData {
  let form: FormData | undefined;
  const withoutFiles = (value: unknown, path: string[]): unknown => {
    if (isContainer(value))
      return mapMembers(value, (member, key) =>
        withoutFiles(member, [...path, encodeURIComponent(key).replace(/\./g, '%2E')]),
      );
    if (!isWebFile(value)) return value;
    // A form's own escapes would turn the name `a%22b` into `a"b`.
    (form ??= new FormData()).set(path.join('.'), value, `UTF-8''${encodeURIComponent(value.name)}`);
    return null;
  };
  const text = JSON.stringify(withoutFiles(data, []));
  form?.set('$data', text);
  return form ?? new Blob([text], { type: 'application/json' });
}

/** An option that the API lacks is sent too, so that it is refused and not ignored. */
export function parametersOf(root: Field, options: DataRecord): URLSearchParams {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    parameters.set(
      /^(?:search|sort|limit|offset|populate)$/.test(name) ? name : `$${name}`,
      name === 'where' ? JSON.stringify(encodeWhere(root, value, [name])) : String((value as string) ?? ''),
    );
  }
  return parameters;
}
