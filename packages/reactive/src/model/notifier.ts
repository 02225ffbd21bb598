import type { Issue } from 'omnischema';
import type { Subscription } from 'rxjs';
import { Listener, type ObserverOrNext } from '../support/listener.js';
import { Queue } from '../support/queue.js';
import type { Branch } from './branch.js';
import type { Change } from './journal.js';
import { type Container, isContainer, memberOf } from './values.js';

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

/** Whether a change at the end of a lineage lies on a path that starts at one of its levels, above or below its end. */
function touches({ path }: Watcher, lineage: readonly Branch[], level: number, { key }: Change): boolean {
  const shared = Math.min(path.length, lineage.length - level);
  for (let step = 0; step < shared; step++) {
    if (path[step] !== String(lineage[level + step + 1]?.key ?? key)) return false;
  }
  return true;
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
  audience(changes: readonly Change[]): Watcher[] {
    const found: Watcher[] = [];
    if (this.#watchers.size === 0) return found;
    let branch: Branch | undefined;
    let lineage: readonly Branch[] = [];
    for (const change of changes) {
      if (change.branch !== branch) lineage = (branch = change.branch).lineage() ?? [];
      for (let level = 0; level < lineage.length; level++) {
        const { watchers } = lineage[level] as Branch;
        if (watchers === undefined) continue;
        for (const watcher of watchers) {
          if (watcher !== found.at(-1) && touches(watcher, lineage, level, change)) found.push(watcher);
        }
      }
    }
    return found.length > 1 ? [...new Set(found)].sort((first, second) => first.rank - second.rank) : found;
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
    const tellAll = (): void => {
      this.generation = generation;
      for (const watcher of audience) tell(watcher);
    };
    if (generation > 1) return this.#waiting.add(tellAll);
    try {
      tellAll();
      while (this.#waiting.size > 0) this.#waiting.take()();
    } finally {
      this.generation = 0;
      if (this.#changes.length > 0) this.#changes = [];
    }
  }
}
