import type { PathKey } from 'omnischema';
import type { ModelNode } from './node.js';
import type { Watcher } from './notifier.js';
import type { Store } from './store.js';
import { type Container, copyOf, isContainer, mapMembers } from './values.js';

const branches = new WeakMap<object, Branch>();

/** The one key of the holder: the branch above the root, which lets the root be replaced like any member. */
export const ROOT_KEY = 'root';

/** What a model knows about one of its objects or arrays. It is made when that is first reached. */
export class Branch {
  readonly store: Store;
  readonly data: Container;
  /** Only the holder has none. */
  readonly parent: Branch | undefined;
  /** Where it was last seen in its parent. `lineage` brings it up to date. */
  key: PathKey;
  isFrozen = false;
  watchers: Set<Watcher> | undefined;
  proxy: Container | undefined;
  node: ModelNode | undefined;
  /** Its members before it was first written to. */
  firstMembers: Container | undefined;
  #snapshot: unknown;

  constructor(store: Store, data: Container, parent: Branch | undefined, key: PathKey) {
    this.store = store;
    this.data = data;
    this.parent = parent;
    this.key = key;
  }

  child(key: PathKey, data: Container): Branch {
    let child = branches.get(data);
    if (child === undefined) {
      child = new Branch(this.store, data, this, Array.isArray(this.data) ? Number(key) : key);
      branches.set(data, child);
    }
    return child;
  }

  /**
   * The branches from the holder down to this one, or `undefined` if it has been removed. A row that has moved
   * finds its new position here, so moving rows needs no bookkeeping.
   */
  lineage(): Branch[] | undefined {
    const { parent, data } = this;
    if (parent === undefined) return [this];
    if (parent.data[this.key] !== data) {
      const index = Array.isArray(parent.data) ? parent.data.indexOf(data) : -1;
      if (index < 0) return undefined;
      this.key = index;
    }
    const lineage = parent.lineage();
    lineage?.push(this);
    return lineage;
  }

  /** The path from the root. A branch that has been removed keeps its last one. */
  path(): PathKey[] {
    this.lineage();
    return this.parent?.parent ? [...this.parent.path(), this.key] : [];
  }

  pathTo(key: PathKey): PathKey[] {
    return this.parent ? [...this.path(), key] : [];
  }

  /** How many containers of the data lie round its members. */
  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  get isWithinFrozen(): boolean {
    return this.isFrozen || (this.parent?.isWithinFrozen ?? false);
  }

  /** A frozen copy, which shares with the last one all that has not changed since. */
  snapshot(): unknown {
    return (this.#snapshot ??= Object.freeze(
      mapMembers(this.data, (member, key) =>
        isContainer(member) ? this.child(key, member).snapshot() : copyOf(member),
      ),
    ));
  }

  forgetSnapshot(): void {
    if (this.#snapshot === undefined) return;
    this.#snapshot = undefined;
    this.parent?.forgetSnapshot();
  }
}

/** A value as it was when it came into the model. */
export function firstStateOf(value: unknown): unknown {
  return isContainer(value) ? mapMembers(branches.get(value)?.firstMembers ?? value, firstStateOf) : value;
}
