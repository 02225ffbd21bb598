import { type DataRecord, getOwn, isPlainObject, referenceId, type Schema } from 'omnischema';
import type { HistoryEntry, Page } from 'omnischema/store';
import { ConflictError, NotFoundError } from 'omnischema/store/errors';
import { patchBetween } from './changes.js';
import { ifMissing, refuse } from './errors.js';
import { bodyOf, type Fetch, parametersOf, send } from './requests.js';
import { decode, encode, encodeWhere, fieldAtPath, mapMembers } from './values.js';

const MAX_ATTEMPTS = 100;
const NO_LIMIT = 1e15;
/** Servers and proxies refuse an address that is much longer. */
const LONGEST_QUERY = 4000;

interface Options extends DataRecord {
  readonly signal?: AbortSignal | undefined;
  readonly version?: number | string | undefined;
  readonly limit?: number | undefined;
}

type Listed<Item = DataRecord> = Page<Item> & { total: number };
type Edit = (current: DataRecord) => DataRecord;

/** The methods of `ClientCollection`, which gives them their types. */
export function createCollection(schema: Schema, url: string, fetch: Fetch): object {
  // Only its fields tell which member of a union takes a record without the hidden values.
  const view = schema.view('public');
  const shown = view.root;
  const { root } = schema;
  const decoded = (json: unknown): DataRecord => decode(shown, json) as DataRecord;
  const recordIn = async (answer: Promise<Response> | Response): Promise<DataRecord> =>
    decoded(await (await answer).json());

  function urlOf(record: unknown, below = ''): string {
    const id = referenceId(record) ?? '';
    // An address cannot hold these.
    if (/^\.{0,2}$/.test(String(id))) throw new NotFoundError('There is no such id.');
    return `${url}/${encodeURIComponent(id)}${below}`;
  }

  function request(
    method: string,
    to: string,
    { signal, version, ...stray }: Options = {},
    data?: unknown,
  ): Promise<Response> {
    for (const name in stray) refuse([name], 'unknown', 'There is no such option.');
    const headers: Record<string, string> = version === undefined ? {} : { 'if-match': `"${version}"` };
    return send(fetch, to, { method, signal, headers, body: data === undefined ? data : bodyOf(data) });
  }

  async function get(id: unknown, { signal, ...options }: Options = {}): Promise<DataRecord> {
    return recordIn(send(fetch, urlOf(id, `?${String(parametersOf(root, options))}`), { signal }));
  }

  async function query({ signal, ...options }: Options): Promise<Listed> {
    const body = parametersOf(root, options);
    const response = await (String(body).length > LONGEST_QUERY
      ? send(fetch, `${url}/$query`, { method: 'POST', body, signal })
      : send(fetch, `${url}?${String(body)}`, { signal }));
    return response.json() as Promise<Listed>;
  }

  async function page(options?: Options): Promise<Page<DataRecord>> {
    const { items, next } = await query({ ...options, after: options?.after ?? '', total: false });
    return { items: items.map(decoded), next };
  }

  /** The server caps a page, so this goes on until it has what was asked for. */
  async function* stream({ limit = NO_LIMIT, ...options }: Options = {}): AsyncGenerator<DataRecord> {
    for (;;) {
      const { items, next } = await page({ ...options, limit });
      yield* items;
      limit -= items.length;
      if (!next || limit === 0) return;
      options.after = next;
    }
  }

  async function find(options?: Options): Promise<DataRecord[]> {
    const records = [];
    for await (const record of stream(options)) records.push(record);
    return records;
  }

  /** A record may bring its version, as in a store, and the id that it has already. */
  function inputOf(given: unknown, id?: unknown, replacing?: DataRecord): unknown {
    const input = encode(root, given, replacing);
    if (!isPlainObject(input)) return input ?? null;
    delete input._version;
    if (String(input.id) === String(referenceId(id))) delete input.id;
    return input;
  }

  async function rewrite(id: unknown, edit: Edit, options: Options = {}, attempt = 1): Promise<Response> {
    const response = await request('GET', urlOf(id), { signal: options.signal });
    const current = await recordIn(response);
    const { _type, _version } = current;
    // A proxy may weaken the ETag, and CORS may hide it.
    const version = options.version ?? response.headers.get('etag')?.split('"')[1] ?? (_version as number);
    // A copy, as the function may change a date in place.
    const before = structuredClone(inputOf(current, id, {})) as DataRecord;
    const edited = edit(current);
    const after = inputOf(isPlainObject(edited) ? { _type, ...edited } : null, id, before);
    try {
      return await request(
        'PATCH',
        urlOf(id),
        { ...options, version },
        after && (patchBetween(root, before, after) ?? {}),
      );
    } catch (error) {
      const isOvertaken =
        error instanceof ConflictError && error.reason === 'version' && options.version === undefined;
      if (!isOvertaken || attempt === MAX_ATTEMPTS) throw error;
      return rewrite(id, edit, options, attempt + 1);
    }
  }

  async function erase(method: string, id: unknown, below: string, options?: Options): Promise<boolean> {
    await request(method, urlOf(id, below), options);
    return true;
  }

  const fileBelow = (path: string): string => `/files/${encodeURIComponent(path)}`;

  return {
    schema: view,
    find,
    page,
    stream,
    get: (id: unknown, options?: Options) => get(id, options).catch(ifMissing(null)),
    findOne: async (options?: Options) => (await find({ ...options, limit: 1 }))[0] ?? null,
    count: async (options?: Options) => (await query({ ...options, limit: 0 })).total,

    async aggregate({ by, values, ...options }: Options) {
      const { items } = await query({ ...options, aggregate: JSON.stringify({ by, values }) });
      return items.map((row) =>
        mapMembers(row, (value, name) => {
          const key = getOwn(Object(by), name);
          const { path, min, max } = Object(key ?? (values as DataRecord)[name]) as Record<string, string>;
          const keys = (path ?? min ?? max ?? (key as string | undefined))?.split('.');
          return decode(keys && fieldAtPath(shown, keys), value);
        }),
      );
    },

    create: async (input: unknown, options?: Options) =>
      recordIn(request('POST', url, options, inputOf(input, undefined, {}))),
    update: async (id: unknown, change: unknown, options?: Options) =>
      recordIn(
        typeof change === 'function'
          ? rewrite(id, change as Edit, options)
          : request('PATCH', urlOf(id), options, inputOf(change, id)),
      ),
    async upsert(uniqueValues: unknown, input: unknown, options?: Options) {
      const where = encodeURIComponent(JSON.stringify(encodeWhere(root, uniqueValues, ['uniqueValues'])));
      return recordIn(request('POST', `${url}/$upsert?$uniqueValues=${where}`, options, inputOf(input)));
    },
    remove: (id: unknown, options?: Options) => erase('DELETE', id, '', options).catch(ifMissing(false)),
    purge: (id: unknown, options?: Options) => erase('POST', id, '/purge', options).catch(ifMissing(false)),
    restore: async (id: unknown, options?: Options) =>
      recordIn(request('POST', urlOf(id, '/restore'), options)),

    async history(id: unknown, options?: Options) {
      const response = await request('GET', urlOf(id, '/history'), options).catch(ifMissing(null));
      const entries = response ? ((await response.json()) as Listed<HistoryEntry>).items : [];
      return entries.map((entry) => ({
        ...entry,
        at: new Date(entry.at),
        changes: entry.changes.map(({ path, ...sides }) => ({
          path,
          ...mapMembers(sides, (value) => decode(fieldAtPath(shown, path), value)),
        })),
      }));
    },

    fileUrl: (id: unknown, path: string) => urlOf(id, fileBelow(path)),
    openFile: async (id: unknown, path: string, options?: Options) =>
      (await request('GET', urlOf(id, fileBelow(path)), options)).body,
  };
}
