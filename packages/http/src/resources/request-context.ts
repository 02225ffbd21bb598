import { type Schema, ValidationError } from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { Collection, GetOptions, RemovalPreview, Row, Store } from 'omnischema/store';
import type { Action, AppOptions } from '../options.js';
import { refuseCrossSite } from '../protocol/cross-site.js';
import { noSuchPath, OwnResponse, Problem } from '../protocol/problem.js';
import { familyOf } from './families.js';
import { type Views, viewsIn } from './views.js';

/** The options of an app, checked and with their defaults. */
export interface Settings extends AppOptions {
  readonly served: ReadonlyMap<string, Schema>;
  readonly maxBodySize: number;
  readonly maxLimit: number;
}

export function noSuchRecord(schema: Schema): Problem {
  return new Problem(404, `${schema.label} has no record with this id.`);
}

const refusal = (decision: unknown, detail: string): Error =>
  decision instanceof Response ? new OwnResponse(decision) : new Problem(403, detail);

const ALLOWED = Promise.resolve();

async function storeFor(request: Request, { store }: Settings): Promise<Store> {
  try {
    return typeof store === 'function' ? await store(request) : store;
  } catch (error) {
    // A refused scope is no fault of the record that was sent, so it must not pass for a 422.
    throw error instanceof ValidationError ? new Problem(400, error.message) : error;
  }
}

const collectionsOf = memoize((store: Store) =>
  memoize((schema: Schema): Promise<Collection> => Promise.resolve(store.collection(schema))),
);

/** One request: what it may do, and the store that it does it in. */
export class RequestContext {
  readonly request: Request;
  readonly settings: Settings;
  #opening: Promise<Store> | undefined;
  #store: Store | undefined;

  constructor(request: Request, settings: Settings) {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      refuseCrossSite(request, settings.trustedOrigins);
    this.request = request;
    this.settings = settings;
    if (typeof settings.store !== 'function') this.#store = settings.store;
  }

  /** What this request may see or send of a schema. It is known once `may` or `must` has allowed anything. */
  readonly view: Views = (schema, name) => {
    if (!this.#store) throw new Error('The request has not been authorised yet.');
    return viewsIn(this.#store)(schema, name);
  };

  schemaNamed(name: string | undefined): Schema {
    const schema = this.settings.served.get(name ?? '');
    if (!schema) throw noSuchPath();
    return schema;
  }

  /** The request's store, for a transaction. Ask `may` or `must` first. */
  store(): Promise<Store> {
    return (this.#opening ??= storeFor(this.request, this.settings).then((store) => (this.#store = store)));
  }

  /** Ask `may` or `must` first. */
  collection(schema: Schema): Promise<Collection> {
    const { store } = this.settings;
    if (typeof store !== 'function') return collectionsOf(store)(schema);
    return this.store().then((own) => collectionsOf(own)(schema));
  }

  async may(action: Action, schema: Schema, id?: Row['id']): Promise<boolean> {
    if ((await this.#decide(action, schema, id)) !== true) return false;
    await this.store();
    return true;
  }

  /** It is not async, so that a decision given at once costs no promises. */
  must(action: Action, schema: Schema, id?: Row['id']): Promise<void> {
    const given = this.#decide(action, schema, id);
    if (given === true && this.#store) return ALLOWED;
    return Promise.resolve(given).then(async (decision) => {
      if (decision === true) return void (await this.store());
      const what = id === undefined ? 'records' : 'this record';
      throw refusal(decision, `You may not ${action} ${what} of ${schema.label}.`);
    });
  }

  /** As `may`, for the schema through which a record was reached and for the kind that it is of. */
  async mayWith(action: Action, schema: Schema, record: Row): Promise<boolean> {
    const kind = schema.kindOf(record);
    return (
      (await this.may(action, schema, record.id)) && (kind === schema || this.may(action, kind, record.id))
    );
  }

  /** A record that the request may act on. */
  async load(action: Action, schema: Schema, id: string, options?: GetOptions<string>): Promise<Row> {
    await this.must(action, schema, id);
    const record = await (await this.collection(schema)).get(id, options);
    if (!record) throw noSuchRecord(schema);
    const kind = schema.kindOf(record);
    if (kind !== schema) await this.must(action, kind, id);
    return record;
  }

  /** Removes a record that `load` has given, if the request may also do all that follows from that. */
  async remove(schema: Schema, id: Row['id'], version: number | undefined): Promise<boolean> {
    return (await this.collection(schema)).remove(id, {
      version,
      translate: this.settings.translate,
      approve: (effects) => this.mustCause(schema, id, effects),
    });
  }

  /** As `must`, for each record that deleting one would delete or change. The refusal names none: they may be hidden. */
  async mustCause(schema: Schema, id: Row['id'], { removed, cleared }: RemovalPreview): Promise<void> {
    const cause = { schema, id: String(id) };
    const ask = async (action: Action, groups: typeof removed): Promise<void> => {
      for (const { schema: kind, ids } of groups) {
        for (const other of ids) {
          const access = { action, schema: kind, id: String(other), cause };
          const decision = await this.settings.authorize(this.request, access);
          if (decision !== true)
            throw refusal(
              decision,
              `Deleting this record would ${action} others that you may not ${action}.`,
            );
        }
      }
    };
    await ask('delete', removed);
    await ask('update', cleared);
  }

  /** The served schemas with which it may do one of some things. */
  async permitted(...actions: Action[]): Promise<Schema[]> {
    const all = [...this.settings.served.values()];
    const decisions = await Promise.all(
      all.map((schema) => Promise.all(actions.map((action) => this.may(action, schema)))),
    );
    return all.filter((_, index) => decisions[index]?.includes(true));
  }

  /** As `permitted`, but a request that may do nothing is refused, in the way that `authorize` chooses. */
  async reachable(...actions: [Action, ...Action[]]): Promise<Schema[]> {
    const allowed = await this.permitted(...actions);
    if (allowed.length > 0) return allowed;
    const [first] = this.settings.served.values();
    const decision = await this.#decide(actions[0], first as Schema, undefined);
    throw refusal(decision, 'You have no access to anything here.');
  }

  #decide(action: Action, schema: Schema, id: Row['id'] | undefined): unknown {
    if (action === 'list') return this.#decideOnList(schema);
    return this.settings.authorize(this.request, { action, schema, id: id?.toString() });
  }

  /** A family's list holds the records of every kind. */
  async #decideOnList(schema: Schema): Promise<unknown> {
    for (const kind of familyOf(schema)) {
      const decision = await this.settings.authorize(this.request, { action: 'list', schema: kind });
      if (decision !== true) return decision;
    }
    return true;
  }
}
