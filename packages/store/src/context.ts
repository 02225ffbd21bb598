import type { Schema } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { Store } from './contract.js';
import type { Engine } from './engine.js';
import type { Grants } from './policies/grants.js';
import { type Deleted, Source } from './source.js';
import type { Table } from './tables/tables.js';

/** Field names, and the values that a scoped store confines them to. */
export type Scope = readonly (readonly [name: string, value: unknown])[];

/** Who is asking, and within what. */
export interface Caller {
  readonly scope: Scope;
  readonly user: unknown;
  /** What the policies give the user. The system and hooks are bound by none. */
  readonly grants: Grants | undefined;
}

/** A caller's way into a store. It keeps the caller's sources, so that each scope and policy is read once. */
export class Context implements Caller {
  readonly engine: Engine;
  readonly scope: Scope;
  readonly user: unknown;
  readonly grants: Grants | undefined;
  readonly #storeFor: (context: Context) => Store;
  readonly #sources = new Map<Deleted, Map<Schema, Source>>();
  /** Those of schemas that only stand for the store's own, as after `with`. There may be any number of them. */
  readonly #variants = new Map<Deleted, WeakMap<Schema, Source>>();
  #tables: readonly Table[] | undefined;
  #unbound: Context | undefined;
  #system: Context | undefined;
  #store: Store | undefined;

  constructor(engine: Engine, { scope, user, grants }: Caller, storeFor: (context: Context) => Store) {
    this.engine = engine;
    this.scope = scope;
    this.user = user;
    this.grants = grants;
    this.#storeFor = storeFor;
  }

  /** The same scope and user, free of policies. */
  get unbound(): Context {
    return this.grants ? (this.#unbound ??= this.with({ grants: undefined })) : this;
  }

  /** The same scope, for nobody. All the users of a scope share it, and so its sources. */
  get system(): Context {
    return this.user === undefined
      ? this
      : (this.#system ??= this.with({ user: undefined, grants: undefined }));
  }

  /** The store that hooks get. */
  get hookStore(): Store {
    return (this.#store ??= this.#storeFor(this.unbound));
  }

  with(changes: Partial<Caller>): Context {
    const { scope, user, grants } = this;
    const context = new Context(this.engine, { scope, user, grants, ...changes }, this.#storeFor);
    if (context.scope === scope) context.#system = user === undefined ? this : this.#system;
    return context;
  }

  sourceOf(schema: Schema, deleted?: Deleted): Source {
    const { engine } = this;
    if (this.#tables && this.#tables !== engine.tables)
      for (const known of [this.#sources, this.#variants]) known.clear();
    this.#tables = engine.tables;
    const create = (): Source => new Source(this, schema, deleted);
    // A weak map is costly to collect, and a context may be made for each request.
    return engine.homeOf(schema.collectionName).schema === schema
      ? cached(
          cached(this.#sources, deleted, () => new Map<Schema, Source>()),
          schema,
          create,
        )
      : cached(
          cached(this.#variants, deleted, () => new WeakMap<Schema, Source>()),
          schema,
          create,
        );
  }
}
