import { type Schema, ValidationError } from 'omnischema';
import { cached, memoize } from 'omnischema/fields';
import type {
  Collection,
  CountOptions,
  GetOptions,
  RemovalPreview,
  RemoveOptions,
  Row,
  Store,
} from 'omnischema/store';
import type { AppOptions } from '../options.js';
import { refuseCrossSite } from '../protocol/cross-site.js';
import { missing, noSuchPath, Problem } from '../protocol/problem.js';
import {
  approveEffects,
  type Ask,
  decide,
  type Operation,
  OPERATIONS,
  refusal,
  type Removal,
} from './authorization.js';
import { isPublic } from './paths.js';
import { type Views, viewsIn } from './views.js';

/** The options of an app, checked and with their defaults. */
export interface Settings extends AppOptions {
  readonly served: ReadonlyMap<string, Schema>;
  readonly maxBodySize: number;
  readonly maxLimit: number;
}

export const noSuchRecord = (schema: Schema): Problem =>
  missing(`${schema.label} has no record with this id.`);

const ALLOWED = Promise.resolve();

/** A store that serves every request keeps its collections. */
const collectionsOf = memoize((store: Store) => memoize((schema: Schema) => store.collection(schema)));

/** The operations that reach deleted records. */
const REACH: Partial<Record<Operation, CountOptions['deleted']>> = {
  history: 'include',
  purge: 'include',
  restore: 'only',
};

/** A refused scope is no fault of the record that was sent, so it must not pass for a 422. */
function refuseStore(error: unknown): never {
  throw error instanceof ValidationError ? new Problem(400, error.message) : error;
}

/** One request: what it may do, and the store that it does it in. */
export class RequestContext {
  readonly request: Request;
  readonly settings: Settings;
  readonly #ask: Ask;
  #store: Store | undefined;
  #opening: Promise<Store> | undefined;
  #latest: Collection | undefined;
  #listed: Map<Schema, Promise<void>> | undefined;

  constructor(request: Request, settings: Settings) {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      refuseCrossSite(request, settings.trustedOrigins);
    this.request = request;
    this.settings = settings;
    this.#ask = (access) => settings.authorize(request, access);
    if (typeof settings.store !== 'function') this.#store = settings.store;
  }

  /** What this request may see or send of a schema. It is known once `may` or `must` has allowed anything. */
  get view(): Views {
    return viewsIn((schema) => this.opened(schema));
  }

  /** For each read whose paths come from the request. It hides what clients do not see, and demands `list` beyond a reference. */
  get canReach(): NonNullable<CountOptions['canReach']> {
    return (reach) => {
      const { target } = reach;
      if (!isPublic(reach)) return false;
      if (!target) return true;
      this.#listed ??= new Map();
      return cached(this.#listed, target, () => this.must('list', target)).then(() => true);
    };
  }

  schemaNamed(name: string | undefined): Schema {
    const schema = this.settings.served.get(name ?? '');
    if (!schema) throw noSuchPath();
    return schema;
  }

  /** The request's store, for a transaction. Ask `may` or `must` first. */
  async store(): Promise<Store> {
    return this.#open();
  }

  /** Ask `may` or `must` first. */
  async collection(schema: Schema): Promise<Collection> {
    if (!this.#store) await this.#open();
    return this.opened(schema);
  }

  /** As `collection`, once `may` or `must` has allowed anything. Most requests need only one, several times. */
  opened(schema: Schema): Collection {
    if (!this.#store) throw new Error('The request has not been authorised yet.');
    if (this.#store === this.settings.store) return collectionsOf(this.#store)(schema);
    if (this.#latest?.schema !== schema) this.#latest = this.#store.collection(schema);
    return this.#latest;
  }

  /** True if `authorize` allows it, whatever the policy says. */
  protected async isAuthorized(wanted: Operation, schema: Schema, id?: Row['id']): Promise<boolean> {
    return (await decide(this.#ask, wanted, schema, id)) === true;
  }

  /** True if both `authorize` and the store's policy allow it. It is for what a page offers. */
  async may(wanted: Operation, schema: Schema, id?: Row['id']): Promise<boolean> {
    if (!(await this.isAuthorized(wanted, schema, id))) return false;
    const collection = await this.collection(schema);
    if (wanted !== 'listDeleted') return collection.can(OPERATIONS[wanted].rule, id);
    return schema.db.softDelete === true && (collection.permissions.restore || collection.permissions.purge);
  }

  /**
   * Refuses unless `authorize` allows it. The policy is the store's to enforce, when it is called. This is not async,
   * so that a decision given at once costs no promises.
   */
  must(wanted: Operation, schema: Schema, id?: Row['id']): Promise<void> {
    const given = decide(this.#ask, wanted, schema, id);
    if (given === true && this.#open() === this.#store && this.#isOpenTo(wanted, schema)) return ALLOWED;
    return Promise.resolve(given).then(async (decision) => {
      if (decision === true && (await this.#open()) && this.#isOpenTo(wanted, schema)) return;
      const what = id === undefined ? 'records' : 'this record';
      throw refusal(decision, wanted, `You may not ${OPERATIONS[wanted].verb} ${what} of ${schema.label}.`);
    });
  }

  /** A record that `authorize` lets the request act on. */
  async load(wanted: Operation, schema: Schema, id: string, options?: GetOptions<string>): Promise<Row> {
    await this.must(wanted, schema, id);
    const reach = schema.db.softDelete ? REACH[wanted] : undefined;
    const deleted =
      wanted === 'history' && reach && !(await this.may('listDeleted', schema)) ? undefined : reach;
    const record = await this.opened(schema).get(id, deleted ? { ...options, deleted } : options);
    if (!record) throw noSuchRecord(schema);
    const kind = schema.kindOf(record);
    if (kind !== schema) await this.must(wanted, kind, id);
    return record;
  }

  /** Removes a record that `load` has given, if the request may also do all that follows from that. */
  async remove(schema: Schema, id: Row['id'], version: number | undefined): Promise<boolean> {
    return (await this.collection(schema)).remove(id, this.#removal('delete', schema, id, version));
  }

  /** As `remove`, for good. */
  async purge(schema: Schema, id: Row['id'], version: number | undefined): Promise<boolean> {
    return (await this.collection(schema)).purge(id, this.#removal('purge', schema, id, version));
  }

  /** Undoes `remove`, on the same terms. */
  async restore(schema: Schema, id: Row['id'], version: number | undefined): Promise<Row> {
    return (await this.collection(schema)).restore(id, this.#removal('restore', schema, id, version));
  }

  /** As `must`, for each record that deleting one would delete or change. */
  mustCause(schema: Schema, id: Row['id'], effects: RemovalPreview): Promise<void> {
    return approveEffects(this.#ask, 'delete', { schema, id: String(id) }, effects);
  }

  /** The served schemas with which it may do one of some things. */
  async permitted(...wanted: Operation[]): Promise<Schema[]> {
    const all = [...this.settings.served.values()];
    const decisions = await Promise.all(
      all.map((schema) => Promise.all(wanted.map((each) => this.may(each, schema)))),
    );
    return all.filter((_, index) => decisions[index]?.includes(true));
  }

  /** As `permitted`, but a request that may do nothing is refused, in the way that `authorize` chooses. */
  async reachable(...wanted: [Operation, ...Operation[]]): Promise<Schema[]> {
    const allowed = await this.permitted(...wanted);
    if (allowed.length > 0) return allowed;
    const [first] = this.settings.served.values();
    const decision = await decide(this.#ask, wanted[0], first as Schema);
    throw refusal(decision, wanted[0], 'You have no access to anything here.');
  }

  /** Calls the app's function at most once, and waits only if that is async. */
  #open(): Store | Promise<Store> {
    const opened = this.#store ?? this.#opening;
    if (opened) return opened;
    let given: Store | Promise<Store>;
    try {
      given = (this.settings.store as (request: Request) => Store | Promise<Store>)(this.request);
    } catch (error) {
      given = Promise.reject(error as Error);
    }
    if (!('then' in given)) return (this.#store = given);
    return (this.#opening = given.then((store) => (this.#store = store), refuseStore));
  }

  /** Nobody should fill in a form, or send a file, for a record that the policy will refuse whatever it holds. */
  #isOpenTo(wanted: Operation, schema: Schema): boolean {
    return wanted !== 'create' || this.opened(schema).permissions.create;
  }

  #removal(wanted: Removal, schema: Schema, id: Row['id'], version: number | undefined): RemoveOptions {
    return {
      version,
      translate: this.settings.translate,
      approve: (effects) => approveEffects(this.#ask, wanted, { schema, id: String(id) }, effects),
    };
  }
}
