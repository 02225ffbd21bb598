import type { Issue, PathKey, Translate } from 'omnischema';
import { cached, isReference, MAX_ISSUES, memoize } from 'omnischema/fields';
import type { Driver, DriverSession, Id, Row } from '../driver.js';
import { deletionTime } from '../records/deletion.js';
import { hasReferences, type Reference, referencesIn } from '../records/references.js';
import type { Source } from '../source.js';
import { storeIssue } from '../support/refusals.js';
import { storedPaths } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { type Lock, referenceLocks } from '../transactions/locks.js';
import type { Change } from './change.js';

const placeName = (path: readonly PathKey[]): string =>
  path.filter((key) => typeof key === 'string').join('\0');
const enforcedPlaces = memoize<Driver, WeakMap<Table, ReadonlySet<string>>>(() => new WeakMap());

/** Tells whether a foreign key of the engine guards the reference at a path in the table's rows. */
export function foreignKeysOf(driver: Driver, table: Table): (path: readonly PathKey[]) => boolean {
  const places = cached(enforcedPlaces(driver), table, () => {
    const paths = table.kinds
      .flatMap((kind) => [...storedPaths(kind)])
      .filter(({ field }) => isReference(field));
    return new Set(
      paths.filter((path) => driver.enforcesReference?.(table, path)).map(({ keys }) => placeName(keys)),
    );
  });
  return (path) => places.size > 0 && places.has(placeName(path));
}

/** The records of one source that a write newly points at. */
interface Wanted {
  readonly ids: Set<Id>;
  /** A foreign key guards each of these references. */
  isEnforced: boolean;
}

/** Where the target of a row's reference may be. Only a removed record may point at a removed one. */
function targetsOf(source: Source, row: Row, { targets, path }: Reference): Source[] {
  const deleted = deletionTime(source.table, row) === undefined ? undefined : 'include';
  // The value of a field that the user may not write is the system's: a default, a calculation or a hook's.
  const from = source.access?.grantFor(row).unwritable.includes(path[0] as string) ? source.unbound : source;
  return targets.map((schema) => from.related(schema, deleted));
}

/**
 * The references that a change adds to a field. One that the field held already does not block an update, even if it
 * dangles or leads to a record that this user cannot see. The items of a list may change places.
 */
function* newReferences({
  source,
  rows,
  previous,
}: Change): Generator<{ index: number; reference: Reference; targets: Source[] }> {
  const nameOf = ({ path, targets, id }: Reference): string =>
    JSON.stringify([placeName(path), targets.map(({ collectionName }) => collectionName), id]);
  const held = previous && new Set(referencesIn(source.schema, previous).map(nameOf));
  for (const [index, row] of rows.entries()) {
    for (const reference of referencesIn(source.schema, row))
      if (!held?.has(nameOf(reference)))
        yield { index, reference, targets: targetsOf(source, row, reference) };
  }
}

/** An `include` while the database is asked replaces every source, so a source is not its own key for that long. */
const keyOf = ({ schema, deleted, access }: Source): string =>
  JSON.stringify([schema.collectionName, deleted, access !== undefined]);

/** Checks that the records which some changes point at can be seen from their source, or are among the changes. */
export class ReferenceCheck {
  readonly #changes: readonly Change[];
  readonly #wanted = new Map<Source, Wanted>();

  constructor(changes: readonly Change[]) {
    this.#changes = changes.filter(({ source }) => hasReferences(source.schema));
    for (const change of this.#changes) this.#collect(change);
    for (const [target, { ids }] of this.#wanted) {
      for (const { rows } of changes.filter(({ source }) => source.table.name === target.table.name)) {
        for (const row of rows) {
          const isReached = target.deleted || deletionTime(target.table, row) === undefined;
          if (target.kindOf(row) && isReached) ids.delete(row.id);
        }
      }
      if (ids.size === 0) this.#wanted.delete(target);
    }
  }

  /** What keeps the targets from being removed between the check and the write. */
  get locks(): Lock[] {
    return [...this.#wanted].flatMap(([{ table }, { ids, isEnforced }]) =>
      isEnforced ? [] : referenceLocks(table, ids),
    );
  }

  /** An issue for each reference to a missing record. With `trustsEngine`, what a foreign key refuses is left to it. */
  async issues(session: DriverSession, trustsEngine: boolean, translate?: Translate): Promise<Issue[]> {
    const missing = new Map<string, Set<Id>>();
    for (const [target, { ids, isEnforced }] of this.#wanted) {
      // A foreign key knows nothing of scopes, subtypes and policies.
      if (trustsEngine && isEnforced && !target.access && target.conditions.length === 0) continue;
      const absent = await target.absentIds([...ids], session);
      for (const id of absent) cached(missing, keyOf(target), () => new Set()).add(id);
    }
    return missing.size > 0 ? this.#locate(missing, translate) : [];
  }

  #collect(change: Change): void {
    const { source } = change;
    const isEnforced = foreignKeysOf(source.engine.driver, source.table);
    for (const { reference, targets } of newReferences(change)) {
      for (const target of targets) {
        const wanted = cached(this.#wanted, target, () => ({ ids: new Set<Id>(), isEnforced: true }));
        wanted.ids.add(reference.id);
        // A record that goes into the bin stays in its table, so its foreign keys see nothing.
        wanted.isEnforced &&= isEnforced(reference.path) && !target.table.deletedPath;
      }
    }
  }

  #locate(missing: ReadonlyMap<string, ReadonlySet<Id>>, translate?: Translate): Issue[] {
    const issues: Issue[] = [];
    for (const change of this.#changes) {
      for (const { index, reference, targets } of newReferences(change)) {
        const { id, field, path } = reference;
        if (!targets.every((target) => missing.get(keyOf(target))?.has(id))) continue;
        issues.push(
          storeIssue(field, 'missingReference', [...change.issuePathOf(index), ...path], translate),
        );
        if (issues.length >= MAX_ISSUES) return issues;
      }
    }
    return issues;
  }
}
