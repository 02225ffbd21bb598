import chunk from 'lodash/chunk.js';
import {
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  type PathKey,
  type Schema,
  type Translate,
} from 'omnischema';
import { cached, createValueMapper, isReference, MAX_ISSUES, memoize } from 'omnischema/fields';
import type { Driver, DriverSession, Id } from '../driver.js';
import { among, MAX_OPERANDS } from '../query/conditions.js';
import { copyOf } from '../records/copy.js';
import { readId } from '../records/ids.js';
import type { Source } from '../source.js';
import { storeIssue } from '../support/refusals.js';
import { storedPaths } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { type Lock, referenceLocks } from '../transactions/locks.js';
import type { Change } from './change.js';

const references = createValueMapper(isReference);

export interface Reference {
  readonly id: Id;
  /** The schemas that it may point into: several, if it is in a union. */
  readonly targets: readonly Schema[];
  readonly field: Field;
  readonly path: readonly PathKey[];
}

/** The references in a row. Where a union would also take the value as something else, it is no reference. */
export function referencesIn(schema: Schema, row: DataRecord): Reference[] {
  const found: Reference[] = [];
  references.map(schema.root, row, (value, field, path, rivals) => {
    if (rivals.every(isReference)) {
      const targets = [field, ...rivals].map(({ type }) => type as Schema);
      found.push({ id: value as Id, targets, field, path: [...path] });
    }
    return value;
  });
  return found;
}

export function hasReferences(schema: Schema): boolean {
  return references.reaches(schema.root);
}

/** Puts ids in place of referenced records, and adds to `issues` for each that has none. */
export function reduceToIds<Record extends DataRecord>(
  schema: Schema,
  record: Record,
  issues: Issue[],
  translate?: Translate,
): Record {
  return references.map(schema.root, record, (value, field, path, rivals) => {
    const id = [field, ...rivals]
      .filter(isReference)
      .reduce<Id | undefined>((found, member) => found ?? readId(member.schema, value), undefined);
    if (id === value) return id;
    if (!rivals.every(isReference)) return typeof value === 'object' ? (id ?? value) : value;
    if (id === undefined) issues.push(storeIssue(field, 'missingReference', path, translate));
    return id;
  });
}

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

/** The records of one schema that a write newly points at. */
interface Wanted {
  readonly target: Source;
  readonly ids: Set<Id>;
  /** A foreign key guards each of these references. */
  isEnforced: boolean;
}

/** Checks that the records which some changes point at are in the scope, or among the changes. */
export class ReferenceCheck {
  readonly #changes: readonly Change[];
  readonly #wanted = new Map<Schema, Wanted>();

  constructor(changes: readonly Change[]) {
    this.#changes = changes.filter(({ source }) => hasReferences(source.schema));
    for (const change of this.#changes) this.#collect(change);
    for (const [schema, { target, ids }] of this.#wanted) {
      for (const { rows } of changes.filter(({ source }) => source.table.name === target.table.name)) {
        for (const row of rows) if (target.kindOf(row)) ids.delete(row.id);
      }
      if (ids.size === 0) this.#wanted.delete(schema);
    }
  }

  /** What keeps the targets from being removed between the check and the write. */
  get locks(): Lock[] {
    return [...this.#wanted.values()].flatMap(({ target, ids, isEnforced }) =>
      isEnforced ? [] : referenceLocks(target.table, ids),
    );
  }

  /** An issue for each reference to a missing record. With `trustsEngine`, what a foreign key refuses is left to it. */
  async issues(session: DriverSession, trustsEngine: boolean, translate?: Translate): Promise<Issue[]> {
    const missing = new Map<Schema, Set<Id>>();
    for (const [schema, { target, ids, isEnforced }] of this.#wanted) {
      // A foreign key knows nothing of scopes and subtypes.
      if (trustsEngine && isEnforced && target.conditions.length === 0) continue;
      const absent = await absentIds(session, target, ids);
      if (absent.size > 0) missing.set(schema, absent);
    }
    return missing.size > 0 ? this.#locate(missing, translate) : [];
  }

  /** A reference that was already dangling does not block an update. */
  #collect({ source, rows, previous }: Change): void {
    const isEnforced = foreignKeysOf(source.engine.driver, source.table);
    const earlier = new Map<Schema, Set<Id>>();
    for (const { id, targets } of previous ? referencesIn(source.schema, previous) : []) {
      for (const schema of targets) cached(earlier, schema, () => new Set()).add(id);
    }
    for (const row of rows) {
      for (const { id, targets, path } of referencesIn(source.schema, row)) {
        for (const schema of targets) {
          if (earlier.get(schema)?.has(id)) continue;
          const wanted = cached(this.#wanted, schema, () => ({
            target: source.related(schema),
            ids: new Set<Id>(),
            isEnforced: true,
          }));
          wanted.ids.add(id);
          wanted.isEnforced &&= isEnforced(path);
        }
      }
    }
  }

  #locate(missing: ReadonlyMap<Schema, ReadonlySet<Id>>, translate?: Translate): Issue[] {
    const issues: Issue[] = [];
    for (const { source, rows, issuePathOf } of this.#changes) {
      for (const [index, row] of rows.entries()) {
        for (const { id, targets, field, path } of referencesIn(source.schema, row)) {
          if (!targets.every((target) => missing.get(target)?.has(id))) continue;
          issues.push(storeIssue(field, 'missingReference', [...issuePathOf(index), ...path], translate));
          if (issues.length >= MAX_ISSUES) return issues;
        }
      }
    }
    return issues;
  }
}

async function absentIds(session: DriverSession, target: Source, ids: ReadonlySet<Id>): Promise<Set<Id>> {
  const absent = new Set<Id>();
  for (const part of chunk([...ids], MAX_OPERANDS)) {
    const conditions = [among(target.table.idPath, part), ...target.conditions];
    // Counting answers the usual case without fetching any record.
    if ((await session.count(target.table, { conditions })) === part.length) continue;
    const found = new Set((await session.find(target.table, { conditions, sort: [] })).map(({ id }) => id));
    for (const id of part) if (!found.has(id)) absent.add(id);
  }
  return absent;
}

/** A copy of a record without some of its references. A list closes up. */
export function withoutReferences<Record extends DataRecord>(
  record: Record,
  unwanted: readonly Reference[],
): Record {
  const copy = copyOf(record);
  for (const { path } of unwanted.toReversed()) {
    const holder = path
      .slice(0, -1)
      .reduce<object>((outer, key) => getOwn(outer, key as string) as object, copy);
    if (Array.isArray(holder)) holder.splice(path.at(-1) as number, 1);
    else delete (holder as DataRecord)[path.at(-1) as string];
  }
  return copy;
}
