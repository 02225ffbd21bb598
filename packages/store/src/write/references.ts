import type { DataRecord, Field, Issue, PathKey, Schema, Translate } from 'omnischema';
import { cached } from '../cached.js';
import type { Id } from '../driver.js';
import { among } from '../query/conditions.js';
import { readId } from '../records/ids.js';
import { Walker } from '../records/walk.js';
import { MAX_ISSUES, storeIssue } from '../refusals.js';
import type { Source } from '../source.js';
import { isReference } from '../tables/paths.js';
import type { Change } from './change.js';

const references = new Walker(isReference);

/**
 * Visits each reference with the schemas it may point into: several, if it is in a union. Where a union would also
 * take the value as something else, it is no reference.
 */
export function forEachReference(
  schema: Schema,
  record: DataRecord,
  visit: (id: Id, targets: Schema[], field: Field, path: readonly PathKey[]) => void,
): void {
  references.walk(schema, record, (value, fields, path) => {
    if (fields.every(isReference))
      visit(
        value as Id,
        fields.map((field) => field.type as Schema),
        fields[0],
        path,
      );
    return value;
  });
}

export function hasReferences(schema: Schema): boolean {
  return references.concerns(schema);
}

function idAmong(fields: readonly Field[], value: unknown): Id | undefined {
  for (const field of fields) {
    const id = isReference(field) ? readId(field.schema, value) : undefined;
    if (id !== undefined) return id;
  }
  return undefined;
}

/** Puts ids in place of referenced records, and gives an issue for each that has none. */
export function reduceToIds(schema: Schema, record: DataRecord, translate?: Translate): Issue[] {
  const issues: Issue[] = [];
  references.walk(schema, record, (value, fields, path) => {
    const id = idAmong(fields, value);
    if (id === value) return id;
    if (!fields.every(isReference)) return typeof value === 'object' ? (id ?? value) : value;
    if (id === undefined) issues.push(storeIssue(fields[0], 'missingReference', path, translate));
    return id;
  });
  return issues;
}

type IdsBySchema = Map<Schema, Set<Id>>;

/** The ids that the changes newly point at. A reference that was already dangling does not block an update. */
function wantedIds(changes: readonly Change[]): IdsBySchema {
  const wanted: IdsBySchema = new Map();
  const want = (id: Id, targets: Schema[]): void => {
    for (const target of targets) cached(wanted, target, () => new Set()).add(id);
  };
  for (const { source, rows, previous } of changes) {
    for (const row of rows) forEachReference(source.schema, row, want);
    if (!previous) continue;
    forEachReference(source.schema, previous, (id, targets) => {
      for (const target of targets) wanted.get(target)?.delete(id);
    });
  }
  return wanted;
}

async function dropExisting(ids: Set<Id>, target: Source, changes: readonly Change[]): Promise<void> {
  const { engine, table } = target;
  for (const { source, rows } of changes) {
    if (source.table.name === table.name) for (const row of rows) if (target.kindOf(row)) ids.delete(row.id);
  }
  if (ids.size === 0) return;
  const isWanted = among(table.idPath, [...ids]);
  // Counting answers the usual case without fetching any record.
  const count = await engine.driver.count(table, { conditions: [isWanted, ...target.conditions] });
  if (count === ids.size) ids.clear();
  else for (const { id } of await target.rowsWhere(isWanted)) ids.delete(id);
}

/** An issue for each reference to a record that is neither in the scope nor among the changes. */
export async function findMissingReferences(all: readonly Change[], translate?: Translate): Promise<Issue[]> {
  const changes = all.filter(({ source }) => hasReferences(source.schema));
  const scoped = changes[0]?.source;
  if (!scoped) return [];
  const missing = wantedIds(changes);
  await Promise.all([...missing].map(([target, ids]) => dropExisting(ids, scoped.related(target), all)));
  if ([...missing.values()].every(({ size }) => size === 0)) return [];

  const issues: Issue[] = [];
  for (const { source, rows, placeOf } of changes) {
    for (const [index, row] of rows.entries()) {
      forEachReference(source.schema, row, (id, targets, field, path) => {
        if (!targets.every((target) => missing.get(target)?.has(id))) return;
        issues.push(storeIssue(field, 'missingReference', [...placeOf(index), ...path], translate));
      });
      if (issues.length >= MAX_ISSUES) return issues;
    }
  }
  return issues;
}
