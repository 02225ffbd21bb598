import type { PathKey } from 'omnischema';
import type { ModelNode } from './node.js';
import type { Watcher } from './notifier.js';
import type { Store } from './store.js';
import { type Container, copyOf, isContainer, mapMembers } from '../support/values.js';

/** A constructor that returns its argument lets a subclass put its private fields on any object. */
const Identity = function (target: object) {
  return target;
} as unknown as new (
  target: object,
) => object;

/** Ties data to its branch as invisibly as a WeakMap would, but at a cost that does not grow with the document. */
class Tie extends Identity {
  readonly #branch: Branch;

  constructor(data: Container, branch: Branch) {
    super(data);
    this.#branch = branch;
  }

  static make(data: Container, branch: Branch): object {
    return new Tie(data, branch);
  }

  static branchOf(data: object): Branch | undefined {
    return #branch in data ? data.#branch : undefined;
  }
}

/** The branch of some data, if it has been reached before. */
export const branchOf = (data: object): Branch | undefined => Tie.branchOf(data);

/** The one key of the holder: the branch above the root, which lets the root be replaced like any member. */
export const ROOT_KEY = 'root';

/** What a model knows about one of its objects or arrays. It is made when that is first reached. */
export class Branch {
  readonly store: Store;
  readonly data: Container;
  /** Only the holder has none. */
  readonly parent: Branch | undefined;
  /** How many containers of the data lie round its members. */
  readonly depth: number;
  /** Where it was last seen in its parent. `isAttached` brings it up to date. */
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
    this.depth = parent ? parent.depth + 1 : 0;
    Tie.make(data, this);
  }

  child(key: PathKey, data: Container): Branch {
    return (
      branchOf(data) ??
      new Branch(this.store, data, this, Array.isArray(this.data) ? Number(key) : String(key))
    );
  }

  /** False once it has been removed. A row that has moved finds its new key here, so moving needs no bookkeeping. */
  isAttached(): boolean {
    const { parent, data } = this;
    if (parent === undefined) return true;
    if (parent.data[this.key] !== data) {
      const index = Array.isArray(parent.data) ? parent.data.indexOf(data) : -1;
      if (index < 0) return false;
      this.key = index;
    }
    return parent.isAttached();
  }

  /** The path from the root. A branch that has been removed keeps its last one. */
  path(): PathKey[] {
    this.isAttached();
    return this.parent?.parent ? [...this.parent.path(), this.key] : [];
  }

  pathTo(key: PathKey): PathKey[] {
    return this.parent ? [...this.path(), key] : [];
  }

  get isWithinFrozen(): boolean {
    return this.isFrozen || (this.parent?.isWithinFrozen ?? false);
  }

  /** A frozen copy, which shares with the last one all that has not changed since. */
  snapshot(): unknown {
    // What an open transaction has written may yet be taken back.
    if (this.store.isWriting) return this.#freezeCopy();
    return (this.#snapshot ??= this.#freezeCopy());
  }

  forgetSnapshot(): void {
    if (this.#snapshot === undefined) return;
    this.#snapshot = undefined;
    this.parent?.forgetSnapshot();
  }

  #freezeCopy(): unknown {
    const copy = (member: unknown, key: PathKey): unknown =>
      isContainer(member) ? this.child(key, member).snapshot() : copyOf(member);
    return Object.freeze(mapMembers(this.data, copy));
  }
}

/** A value as it was when it came into the model. */
export function firstStateOf(value: unknown): unknown {
  return isContainer(value) ? mapMembers(branchOf(value)?.firstMembers ?? value, firstStateOf) : value;
}
