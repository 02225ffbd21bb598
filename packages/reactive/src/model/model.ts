import { type DataRecord, DefinitionError, type Issue, type ParseOptions } from 'omnischema';
import type { Subscription } from 'rxjs';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Steps } from '../pipeline/steps.js';
import { Blueprint, type SchemaSource } from '../schemas/blueprint.js';
import { type ObserverOrNext, type Source, Subscribable } from '../support/listener.js';
import { type Path, readPath } from '../support/path.js';
import { type Branch, ROOT_KEY } from './branch.js';
import { replaceContents, setMember } from './edits.js';
import { freeze, type ModelNode, type Observed, type ObservedNode, pipelineFrom, watch } from './node.js';
import { proxyOf, show } from './proxy.js';
import { Store } from './store.js';
import { branchesAlong, validateAt } from './trial.js';
import { copyOf } from '../support/values.js';

/**
 * Observable data that cannot be made invalid.
 *
 * @example
 * const score = new Model(compile({ points: { type: 'Integer', default: 0 } }));
 * score.subscribe({ next: (node) => console.log(node.toJSON()), error: console.warn });
 * score.model.points += 1;
 */
export class Model<Data = DataRecord> extends Subscribable<ModelNode<Data>, Issue[]> {
  readonly #store: Store;

  constructor(schema: SchemaSource<Data>, options: ParseOptions = {}) {
    super();
    this.#store = new Store(this, new Blueprint(schema, options));
  }

  /** A model from `{ schemas, use?, meta? }`, or from that as JSON text. */
  static fromJSON<Data = DataRecord>(
    config: string | SchemaSource<Data>,
    options?: ParseOptions,
  ): Model<Data> {
    let parsed: unknown;
    try {
      parsed = typeof config === 'string' ? JSON.parse(config) : config;
    } catch (cause) {
      throw new DefinitionError(`Model: the configuration is not JSON. ${(cause as Error).message}`, {
        cause,
      });
    }
    return new Model(parsed as SchemaSource<Data>, options);
  }

  /** The data, as a deep proxy. Until the first write it is a blank, which may lack required fields. */
  get model(): Observed<Data> {
    const { holder } = this.#store;
    return show(holder, ROOT_KEY, holder.data[ROOT_KEY]) as Observed<Data>;
  }

  set model(value: unknown) {
    const root = this.#root;
    if (root) replaceContents(root, value);
    else setMember(this.#store.holder, ROOT_KEY, value);
  }

  /** The issues of the last write or `validate`: none if it was accepted. */
  get errors(): readonly Issue[] {
    return this.#store.errors;
  }

  /** The OmniSchema schema, or the root JSON Schema. */
  get schema(): unknown {
    return this.#store.blueprint.schema;
  }

  get isFrozen(): boolean {
    return (this.#root ?? this.#store.holder).isWithinFrozen;
  }

  /** Observes every write. `error` is told of each that is refused, and the subscription lives on. */
  subscribe(observer: ObserverOrNext<ModelNode<Data>, Issue[]>): Subscription {
    return watch(this.#store.holder, [ROOT_KEY], observer);
  }

  /** Observes the writes to a path, below it, or to something that holds it. */
  subscribeTo(path: Path, observer: ObserverOrNext<ObservedNode, Issue[]>): Subscription {
    return watch(this.#store.holder, [ROOT_KEY, ...readPath(path)], observer);
  }

  /**
   * Makes the writes in `change` one write, for changes that are valid only together, and says whether it was
   * accepted. If `change` throws, nothing is kept.
   */
  transaction(change: (model: Observed<Data>) => unknown): boolean {
    return this.#store.transact(() => {
      if (change(this.model) instanceof Promise) throw new TypeError('A transaction cannot be async.');
    });
  }

  /** Whether a value would be accepted at a path. Nothing is written, and `errors` holds the reasons. */
  validate(path: Path, value: unknown): boolean {
    return validateAt(this.#store, [], path, value);
  }

  /** The objects and arrays along a path, the root first. */
  getModelsInPath(path: Path): Observed<DataRecord>[] {
    return branchesAlong(this.#store, readPath(path)).map(
      (branch) => proxyOf(branch) as Observed<DataRecord>,
    );
  }

  /** The JSON Schema with this id, or the OmniSchema schema with this name. */
  getSchemaForKey(id: string): unknown {
    return this.#store.blueprint.named(id);
  }

  /** The JSON Schema, or the compiled field, for a path of the data or a node's `validationPath`. */
  getSchemaForPath(path: Path): unknown {
    const { blueprint } = this.#store;
    return (blueprint.addressed(path) ?? blueprint.locate(readPath(path)))?.schema;
  }

  /** A pipeline that is given a copy of the data after each write. */
  pipeline<Output = Data>(...steps: Steps<Output>): Pipeline<Output> {
    return pipelineFrom(this as Source<ObservedNode, Issue[]>, steps);
  }

  /** Refuses all further writes, and completes every observer. */
  freeze(): this {
    freeze(this.#store.holder);
    return this;
  }

  /** A frozen copy that stays the same object until the data changes, as React's `useSyncExternalStore` needs. */
  snapshot(): Readonly<Data> {
    return (this.#store.holder.snapshot() as DataRecord)[ROOT_KEY] as Data;
  }

  /** A plain copy of the data. */
  toJSON(): Data {
    return copyOf(this.#store.holder.data[ROOT_KEY]) as Data;
  }

  override toString(): string {
    return this.#store.blueprint.stringify([], this.toJSON());
  }

  get #root(): Branch | undefined {
    return branchesAlong(this.#store, [])[0];
  }
}
