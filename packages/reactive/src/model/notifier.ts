import type { Issue, PathKey } from 'omnischema';
import type { Subscription } from 'rxjs';
import { Listener, type ObserverOrNext } from '../support/listener.js';
import { Queue } from '../support/queue.js';
import type { Branch } from './branch.js';
import type { Change } from './journal.js';
import { type Container, isContainer, memberOf } from '../support/values.js';

/** Gives what an observer is handed. `since` holds the changes made after the write that it is being told of. */
export type Presenter = (since: readonly Change[]) => unknown;

/** A subscription to a path below a branch. */
export interface Watcher {
  readonly branch: Branch;
  readonly path: readonly string[];
  readonly present: Presenter;
  readonly listener: Listener<unknown, Issue[]>;
  /** Observers are told in the order in which they subscribed. */
  readonly rank: number;
}

const NO_CHANGES: readonly Change[] = [];
const NOBODY: readonly Watcher[] = [];

/** Whether a member of a branch at or below the watcher's lies on its path, be it above or below the path's end. */
function touches({ branch: start, path }: Watcher, branch: Branch, key: PathKey): boolean {
  for (let owner = branch, step = key; ; step = owner.key, owner = owner.parent as Branch) {
    const level = owner.depth - start.depth;
    if (level < path.length && path[level] !== String(step)) return false;
    if (level === 0) return true;
  }
}

function isOnFrozen({ branch, path }: Watcher): boolean {
  let nearest = branch;
  for (const key of path) {
    const member = memberOf(nearest.data, key);
    if (!isContainer(member)) break;
    nearest = nearest.child(key, member as Container);
  }
  return nearest.isWithinFrozen;
}

/** Tells observers of one write after another, even when an observer makes the next write. */
export class Notifier {
  /** How many writes, each made by an observer of the one before, led to the one that is being told. */
  generation = 0;
  readonly #watchers = new Set<Watcher>();
  readonly #waiting = new Queue<() => void>();
  /** The changes that observers have made during this round of telling. */
  #changes: Change[] = [];
  #nextRank = 0;

  watch(
    branch: Branch,
    path: readonly string[],
    present: Presenter,
    observer: ObserverOrNext<never, Issue[]>,
  ): Subscription {
    const listener = new Listener(observer as ObserverOrNext<unknown, Issue[]>, () => {
      this.#watchers.delete(watcher);
      branch.watchers?.delete(watcher);
    });
    const watcher: Watcher = { branch, path, present, listener, rank: this.#nextRank++ };
    this.#watchers.add(watcher);
    (branch.watchers ??= new Set()).add(watcher);
    if (isOnFrozen(watcher)) listener.complete();
    return listener.subscription;
  }

  /** The watchers whose paths some changes touch, each once. */
  audience(changes: readonly Change[]): readonly Watcher[] {
    let found: Watcher[] | undefined;
    for (const { branch, key } of this.#watchers.size > 0 ? changes : NO_CHANGES) {
      if (!branch.isAttached()) continue;
      for (let above: Branch | undefined = branch; above !== undefined; above = above.parent) {
        if (above.watchers === undefined) continue;
        for (const watcher of above.watchers) {
          if (!touches(watcher, branch, key)) continue;
          if (found === undefined) found = [watcher];
          else if (watcher !== found.at(-1)) found.push(watcher);
        }
      }
    }
    if (found === undefined || found.length === 1) return found ?? NOBODY;
    return [...new Set(found)].sort((first, second) => first.rank - second.rank);
  }

  tellAccepted(changes: readonly Change[]): void {
    if (this.generation > 0) for (const change of changes) this.#changes.push(change);
    const known = this.#changes.length;
    this.#tell(this.audience(changes), ({ listener, present }) =>
      listener.next(present(known === this.#changes.length ? NO_CHANGES : this.#changes.slice(known))),
    );
  }

  tellRefused(audience: readonly Watcher[], issues: Issue[]): void {
    this.#tell(audience, ({ listener }) => listener.error(issues));
  }

  tellFrozen(): void {
    this.#tell([...this.#watchers].filter(isOnFrozen), ({ listener }) => listener.complete());
  }

  #tell(audience: readonly Watcher[], tell: (watcher: Watcher) => void): void {
    if (audience.length === 0) return;
    const generation = this.generation + 1;
    if (generation > 1) return this.#waiting.add(() => this.#tellEach(audience, tell, generation));
    try {
      this.#tellEach(audience, tell, generation);
      while (this.#waiting.size > 0) this.#waiting.take()();
    } finally {
      this.generation = 0;
      if (this.#changes.length > 0) this.#changes = [];
    }
  }

  #tellEach(audience: readonly Watcher[], tell: (watcher: Watcher) => void, generation: number): void {
    this.generation = generation;
    for (const watcher of audience) tell(watcher);
  }
}
