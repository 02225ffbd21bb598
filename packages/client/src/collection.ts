import { type DataRecord, isPlainObject, referenceId, type Schema } from 'omnischema';
import { fieldAt, itemOf } from 'omnischema/fields';
import type { HistoryEntry, Page } from 'omnischema/store';
import { ConflictError, NotFoundError } from 'omnischema/store/errors';
import { patchBetween } from './changes.js';
import { ifMissing, refuse } from './errors.js';
import { bodyOf, type Fetch, parametersOf, send, sendQuery } from './requests.js';
import { decode, encode, encodeWhere, fieldAtPath, mapMembers } from './values.js';

const MAX_ATTEMPTS = 100;

interface Options extends DataRecord {
  readonly signal?: AbortSignal | null;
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
    if (/^\.{0,2}$/.test(String(id))) throw new NotFoundError(`${schema.label} has no record with this id.`);
    return `${url}/${encodeURIComponent(id)}${below}`;
  }

  const read = async (
    id: unknown,
    below: string,
    { signal = null, ...options }: Options = {},
  ): Promise<Response> =>
    send(fetch, urlOf(id, `${below}?${String(parametersOf(root, options))}`.replace(/\?$/, '')), { signal });

  function write(
    method: string,
    to: string,
    { signal = null, version, ...stray }: Options = {},
    data?: unknown,
  ): Promise<Response> {
    for (const name in stray) refuse([name], 'unknown', 'There is no such option.');
    const headers: Record<string, string> = version === undefined ? {} : { 'if-match': `"${version}"` };
    return send(fetch, to, { method, signal, headers, body: data === undefined ? null : bodyOf(data) });
  }

  const query = async ({ signal = null, ...options }: Options): Promise<Listed> =>
    (await sendQuery(fetch, url, parametersOf(root, options), signal)).json() as Promise<Listed>;

  async function page(options?: Options): Promise<Page<DataRecord>> {
    const { items, next } = await query({ ...options, after: options?.after ?? '', total: false });
    return { items: items.map(decoded), next };
  }

  /** The server caps a page, so this goes on until it has what was asked for. */
  async function* stream({
    limit = Number.MAX_SAFE_INTEGER,
    ...options
  }: Options = {}): AsyncGenerator<DataRecord> {
    for (let rest = options; ; ) {
      const { items, next } = await page({ ...rest, limit });
      yield* items;
      limit -= items.length;
      if (!next || limit === 0) return;
      rest = { ...options, after: next, offset: undefined };
    }
  }

  async function find(options?: Options): Promise<DataRecord[]> {
    const records = [];
    for await (const record of stream(options)) records.push(record);
    return records;
  }

  /** A record may bring its version, as in a store, and the id that it has already. */
  function inputOf(given: unknown, isWhole: boolean, id?: unknown): unknown {
    const input = encode(root, given, isWhole);
    if (!isPlainObject(input)) return input ?? null;
    delete input._version;
    if (String(input.id) === String(referenceId(id))) delete input.id;
    return input;
  }

  async function rewrite(id: unknown, edit: Edit, options: Options = {}, attempt = 1): Promise<Response> {
    const response = await read(id, '', { signal: options.signal ?? null });
    const current = await recordIn(response);
    const { _type, _version } = current;
    // A proxy may weaken the ETag, and CORS may hide it.
    const version = options.version ?? response.headers.get('etag')?.split('"')[1] ?? (_version as number);
    // A copy, as the function may change a date in place.
    const before = structuredClone(inputOf(current, true, id));
    const edited = edit(current);
    const after = inputOf(isPlainObject(edited) ? { _type, ...edited } : null, true, id);
    try {
      return await write(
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
    await write(method, urlOf(id, below), options);
    return true;
  }

  const fileBelow = (path: string): string => `/files/${encodeURIComponent(path)}`;

  return {
    schema: view,
    find,
    page,
    stream,
    get: (id: unknown, options?: Options) => recordIn(read(id, '', options)).catch(ifMissing(null)),
    findOne: async (options?: Options) => (await find({ ...options, limit: 1 }))[0] ?? null,
    count: async (options?: Options) => (await query({ ...options, limit: 0 })).total,

    async aggregate({ by, values, ...options }: Options) {
      const { items } = await query({ ...options, aggregate: JSON.stringify({ by, values }) });
      const columns = { ...(by as object), ...(values as object) } as Record<
        string,
        Record<string, string> | string
      >;
      return items.map((row) =>
        mapMembers(row, (value, name) => {
          const column = columns[name];
          const path =
            typeof column === 'object'
              ? (column.path ?? column.min ?? column.max)
              : name in Object(by) && column;
          const field = path ? fieldAtPath(shown, path) : undefined;
          return decode(field && itemOf(field), value);
        }),
      );
    },

    create: async (input: unknown, options?: Options) =>
      recordIn(write('POST', url, options, inputOf(input, true))),
    update: async (id: unknown, change: unknown, options?: Options) =>
      recordIn(
        typeof change === 'function'
          ? rewrite(id, change as Edit, options)
          : write('PATCH', urlOf(id), options, inputOf(change, false, id)),
      ),
    async upsert(uniqueValues: unknown, input: unknown, options?: Options) {
      const where = encodeURIComponent(JSON.stringify(encodeWhere(root, uniqueValues, ['uniqueValues'])));
      return recordIn(write('POST', `${url}/$upsert?$uniqueValues=${where}`, options, inputOf(input, false)));
    },
    remove: (id: unknown, options?: Options) => erase('DELETE', id, '', options).catch(ifMissing(false)),
    purge: (id: unknown, options?: Options) => erase('POST', id, '/purge', options).catch(ifMissing(false)),
    restore: async (id: unknown, options?: Options) =>
      recordIn(write('POST', urlOf(id, '/restore'), options)),

    async history(id: unknown, options?: Options) {
      const response = await read(id, '/history', options).catch(ifMissing(null));
      const entries = response ? ((await response.json()) as Listed<HistoryEntry>).items : [];
      for (const entry of entries) {
        const changes = entry.changes.map((change) =>
          mapMembers({ ...change }, (value, key) =>
            key === 'path' ? value : decode(fieldAt(shown, change.path), value),
          ),
        );
        Object.assign(entry, { at: new Date(entry.at), changes });
      }
      return entries;
    },

    fileUrl: (id: unknown, path: string) => urlOf(id, fileBelow(path)),
    openFile: async (id: unknown, path: string, options?: Options) =>
      (await read(id, fileBelow(path), options)).body,
  };
}
