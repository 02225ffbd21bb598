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
  readonly #sources = new Map<Deleted, WeakMap<Schema, Source>>();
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
    if (this.#tables !== this.engine.tables) this.#sources.clear();
    this.#tables = this.engine.tables;
    const sources = cached(this.#sources, deleted, () => new WeakMap<Schema, Source>());
    return cached(sources, schema, () => new Source(this, schema, deleted));
  }
}
