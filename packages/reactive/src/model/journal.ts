import { type PathKey, setOwn } from 'omnischema';
import type { Branch } from './branch.js';
import { type Container, mapMembers } from '../support/values.js';

/** `moved`: a row that was already valid has a new position. `derived`: the schema supplied the value. */
export type Cause = 'written' | 'moved' | 'derived';

/** One member that was set or removed, with what it takes to put it back. */
export interface Change {
  readonly branch: Branch;
  readonly key: PathKey;
  readonly existed: boolean;
  readonly before: unknown;
  readonly cause: Cause;
  /** The keys before a removal, as one that is put back would otherwise come last. */
  order: string[] | undefined;
}

function revert(container: Container, { key, existed, before, order }: Change): void {
  if (existed) setOwn(container, key as string, before);
  else delete container[key];
  for (const name of order ?? []) {
    const member = container[name];
    delete container[name];
    setOwn(container, name, member);
  }
}

/** A branch's members as they were before some changes. */
export function membersBefore(branch: Branch, changes: readonly Change[]): Container {
  const members = mapMembers(branch.data, (member) => member);
  for (const change of changes.toReversed()) if (change.branch === branch) revert(members, change);
  return members;
}

/** Makes the changes of one transaction in place, so that a write copies nothing, and can take them back. */
export class Journal {
  readonly changes: Change[] = [];
  #ordered: Set<Branch> | undefined;

  /** Counts a member as written, without changing it. */
  touch(branch: Branch, key: PathKey, cause: Cause = 'written'): Change {
    const existed = Object.hasOwn(branch.data, key);
    const change = {
      branch,
      key,
      existed,
      before: existed ? branch.data[key] : undefined,
      cause,
      order: undefined,
    };
    this.changes.push(change);
    return change;
  }

  set(branch: Branch, key: PathKey, value: unknown, cause?: Cause): void {
    if (this.touch(branch, key, cause).existed) branch.data[key] = value;
    else setOwn(branch.data, key as string, value);
  }

  remove(branch: Branch, key: PathKey, cause?: Cause): void {
    const change = this.touch(branch, key, cause);
    if (!change.existed) return;
    if (!this.#ordered?.has(branch)) change.order = Object.keys(branch.data);
    (this.#ordered ??= new Set()).add(branch);
    delete branch.data[key];
  }

  /** Cuts an array, or lengthens it with `undefined`. */
  resize(branch: Branch, length: number, cause?: Cause): void {
    const before = branch.data.length as number;
    for (let index = length; index < before; index++) this.touch(branch, index, cause);
    this.set(branch, 'length', length, cause);
    for (let index = before; index < length; index++) this.set(branch, index, undefined, cause);
  }

  /** Marks a point to roll back to. */
  savepoint(): number {
    this.#ordered = undefined;
    return this.changes.length;
  }

  rollBack(savepoint = 0): void {
    this.#ordered = undefined;
    for (const change of this.changes.splice(savepoint).reverse()) revert(change.branch.data, change);
  }
}

/** Outdates the snapshots, and lets each branch that was written to for the first time remember how it was. */
export function commitChanges(changes: readonly Change[]): void {
  let firsts: Map<Branch, Change[]> | undefined;
  for (const { branch, cause } of changes) {
    branch.forgetSnapshot();
    if (cause !== 'derived' && branch.firstMembers === undefined) (firsts ??= new Map()).set(branch, []);
  }
  if (firsts === undefined) return;
  for (const change of changes) firsts.get(change.branch)?.push(change);
  for (const [branch, own] of firsts) branch.firstMembers = membersBefore(branch, own);
}
