import { getOwn, type Issue, type ParseOptions, type PathKey } from 'omnischema';
import type { Subscription } from 'rxjs';
import { Pipeline } from '../pipeline/pipeline.js';
import type { Steps } from '../pipeline/steps.js';
import { type ObserverOrNext, type Source, Subscribable } from '../support/listener.js';
import { type Path, readPath, writePointer } from '../support/path.js';
import { type Branch, firstStateOf } from './branch.js';
import { replaceContents, setMember } from './edits.js';
import { type Change, membersBefore } from './journal.js';
import type { Model } from './model.js';
import { proxyOf, show } from './proxy.js';
import { validateAt } from './trial.js';
import { copyOf, isContainer, memberOf } from '../support/values.js';

type Scalar = Date | Set<unknown> | Map<unknown, unknown> | ((...values: never) => unknown);

/** Data as a model shows it. Below the top, `$model` is marked optional so that plain objects can be assigned. */
export type Observed<Data> = Data extends Scalar
  ? Data
  : Data extends object
    ? Members<Data> & { readonly $model: ModelNode<Data> }
    : Data;
type Members<Data> = { [Key in keyof Data]: Member<Data[Key]> };
type Member<Data> = Data extends Scalar
  ? Data
  : Data extends object
    ? Members<Data> & { readonly $model?: ModelNode }
    : Data;

/** What an observer of a path is handed, whether the path leads to an object, an array or a scalar. */
export interface ObservedNode<Data = unknown> {
  readonly model: Observed<Data>;
  readonly parent: ModelNode | null;
  /** `#/rows/0` */
  readonly path: string;
  /** `rows.0` */
  readonly jsonPath: string;
  toJSON(): Data;
}

let nodeCount = 0;

export function nodeOf(branch: Branch, since?: readonly Change[]): ModelNode {
  return since ? new ModelNode(branch, since) : (branch.node ??= new ModelNode(branch, undefined));
}

function leafNode(
  branch: Branch,
  rest: readonly string[],
  value: unknown,
): ObservedNode & { toString(): string } {
  const keys = branch.parent ? [...branch.path(), ...rest] : rest.slice(1);
  return {
    model: copyOf(value),
    parent: branch.parent ? nodeOf(branch) : null,
    path: `#${writePointer(keys)}`,
    jsonPath: keys.join('.'),
    toJSON: () => copyOf(value),
    toString: () => branch.store.blueprint.stringify(keys, value),
  };
}

function nodeAt(start: Branch, path: readonly string[], since: readonly Change[] | undefined): ObservedNode {
  let branch = start;
  for (let step = 0; step < path.length; step++) {
    const key = path[step] as string;
    const member = getOwn(since ? membersBefore(branch, since) : branch.data, key);
    if (!isContainer(member))
      return leafNode(branch, path.slice(step), step === path.length - 1 ? member : undefined);
    branch = branch.child(key, member);
  }
  return nodeOf(branch, since);
}

export function watch(
  branch: Branch,
  path: readonly string[],
  observer: ObserverOrNext<never, Issue[]>,
): Subscription {
  const present = (since: readonly Change[]): unknown =>
    nodeAt(branch, path, since.length > 0 ? since : undefined);
  return branch.store.notifier.watch(branch, path, present, observer);
}

export function freeze(branch: Branch): void {
  if (branch.store.isWriting) throw new TypeError('A model cannot be frozen in the middle of a transaction.');
  branch.isFrozen = true;
  branch.store.notifier.tellFrozen();
}

export function pipelineFrom<Output>(
  source: Source<ObservedNode, Issue[]>,
  steps: Steps<Output>,
): Pipeline<Output> {
  return new Pipeline<Output>(...steps).follow(source, (node) => node.toJSON());
}

/** One object or array of a model, reached as `proxy.$model`. It follows that object when it moves. */
export class ModelNode<Data = unknown> extends Subscribable<ModelNode<Data>, Issue[]> {
  readonly #branch: Branch;
  /** Set on a node that an observer is handed late: it shows the data from before these changes. */
  readonly #since: readonly Change[] | undefined;
  readonly #number = ++nodeCount;

  /** @internal */
  constructor(branch: Branch, since: readonly Change[] | undefined) {
    super();
    this.#branch = branch;
    this.#since = since;
  }

  /** The data. Assigning replaces the contents, as one transaction. */
  get model(): Observed<Data> {
    return proxyOf(this.#branch, this.#since) as Observed<Data>;
  }

  set model(value: unknown) {
    replaceContents(this.#branch, value);
  }

  get parent(): ModelNode | null {
    const { parent } = this.#branch;
    return parent?.parent ? nodeOf(parent) : null;
  }

  get root(): ModelNode {
    return this.parent?.root ?? nodeOf(this.#branch);
  }

  /** The `Model` that this node belongs to. */
  get rxvo(): Model {
    return this.#branch.store.owner as Model;
  }

  /** `#/rows/0` */
  get path(): string {
    return `#${writePointer(this.#branch.path())}`;
  }

  /** `rows.0` */
  get jsonPath(): string {
    return this.#branch.path().join('.');
  }

  /** Where its schema is, as in `board#/properties/rows/items`. */
  get validationPath(): string | undefined {
    return this.#branch.store.blueprint.locate(this.#branch.path().map(String))?.address;
  }

  /** Unique within this process, and the same for as long as the object lives: a key for a row in a view. */
  get objectID(): string {
    return `node-${nodeOf(this.#branch).#number}`;
  }

  get options(): ParseOptions {
    return this.#branch.store.options;
  }

  /** True during a write to the model, until it is accepted or refused. */
  get isDirty(): boolean {
    return this.#branch.store.isWriting;
  }

  get isFrozen(): boolean {
    return this.#branch.isWithinFrozen;
  }

  /** Reads a member, even one named `$model`. */
  get(key: PathKey): unknown {
    const members = this.#since ? membersBefore(this.#branch, this.#since) : this.#branch.data;
    return show(this.#branch, key, memberOf(members, key), this.#since);
  }

  set(key: PathKey, value: unknown): this {
    setMember(this.#branch, String(key), value);
    return this;
  }

  /** Refuses all further writes here and below, and completes the observers of those parts. */
  freeze(): this {
    freeze(this.#branch);
    return this;
  }

  /** Writes back the contents that this node first had, unless the whole would then be invalid. */
  reset(): this {
    replaceContents(this.#branch, firstStateOf(this.#branch.data));
    return this;
  }

  /** Observes every write to this node or below it. */
  subscribe(observer: ObserverOrNext<ModelNode<Data>, Issue[]>): Subscription {
    return watch(this.#branch, [], observer);
  }

  /** Observes whatever lies at a path below this node, which need not exist yet. */
  subscribeTo(path: Path, observer: ObserverOrNext<ObservedNode, Issue[]>): Subscription {
    return watch(this.#branch, readPath(path), observer);
  }

  /** Whether a value would be accepted at a path below this node or, given alone, as this node (default: as it is). */
  validate(...args: [path: Path, value: unknown] | [value?: unknown]): boolean {
    const [path, value] = args.length === 2 ? args : [[], args.length === 1 ? args[0] : this.#branch.data];
    return validateAt(this.#branch.store, this.#branch.path().map(String), path, value);
  }

  /** A pipeline that is given a copy of this node's data after each write. */
  pipeline<Output = Data>(...steps: Steps<Output>): Pipeline<Output> {
    return pipelineFrom(this as Source<ObservedNode, Issue[]>, steps);
  }

  /** A frozen copy that stays the same object until the data changes, as React's `useSyncExternalStore` needs. */
  snapshot(): Readonly<Data> {
    return this.#branch.snapshot() as Data;
  }

  /** A plain copy of the data. */
  toJSON(): Data {
    return copyOf(this.#since ? this.model : this.#branch.data) as Data;
  }

  override toString(): string {
    return this.#branch.store.blueprint.stringify(this.#branch.path(), this.toJSON());
  }
}
