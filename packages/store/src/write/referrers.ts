import chunk from 'lodash/chunk.js';
import type { Field, Schema } from 'omnischema';
import { among, anyOf, isComparable, type Path } from 'omnischema/conditions';
import { cached, isReference, memoize, storedFieldsWithin } from 'omnischema/fields';
import type { Condition, DriverSession, Id, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { MAX_OPERANDS, ofKinds } from '../query/conditions.js';
import { scan } from '../query/scan.js';
import { deletionTime } from '../records/deletion.js';
import { type Reference, referencesIn } from '../records/references.js';
import { type OnDelete, onDeleteOf } from '../tables/on-delete.js';
import { storedPaths } from '../tables/paths.js';
import { type Table, tableSchemaOf } from '../tables/tables.js';
import { foreignKeysOf } from './references.js';

/** For more records than this, one read of the table costs less than a search for each. */
const MOST_MENTION_SEARCHES = 10;
/** One referrer is enough to refuse a removal, and is nearly always among this many rows that mention the id. */
const FIRST_MENTIONS = 100;

/** One way in which the records of `table` point at those of `target`. */
export interface Relation {
  readonly table: Table;
  readonly target: Table;
  readonly onDelete: OnDelete;
  /** A foreign key of the engine guards it. None does where the target can go into the bin. */
  readonly isEnforced: boolean;
  /** Where the ids are, if a condition can ask for them. */
  readonly path?: Path;
  /** The kinds that have the path. */
  readonly kinds: Set<string | undefined>;
  /** Without a path: the top-level fields that hold the ids. `undefined` stands for keys that a pattern matches. */
  readonly holders: Set<string | undefined>;
}

const livesIn = (schema: Schema, table: Table): boolean =>
  tableSchemaOf(schema).collectionName === table.name;

function referencesInto(field: Field, table: Table): Field[] {
  return storedFieldsWithin(field).filter((inner) => isReference(inner) && livesIn(inner.schema, table));
}

/** No path leads into a map, tuple or union, to a key matched by a pattern, or all the way down a recursion. */
function isOpaque(path: Path): boolean {
  const { field, steps } = path;
  if (field.kind !== 'object') return true;
  if (field.isReference) return !isComparable(path);
  return (
    field.schema.patternFields.length > 0 || steps.slice(0, -1).some(({ type }) => type === field.schema)
  );
}

function relationsBetween({ driver }: Engine, table: Table, target: Table): Relation[] {
  const relations = new Map<string, Relation>();
  const relationFor = (onDelete: OnDelete, path?: Path): Relation =>
    cached(relations, JSON.stringify([onDelete, path?.keys]), () => ({
      table,
      target,
      onDelete,
      path,
      isEnforced: path !== undefined && !target.deletedPath && foreignKeysOf(driver, table)(path.keys),
      kinds: new Set(),
      holders: new Set(),
    }));

  for (const kind of table.kinds) {
    const addHolder = (field: Field, name?: string): void => {
      for (const inner of referencesInto(field, target))
        relationFor(onDeleteOf(kind, inner)).holders.add(name);
    };
    for (const { field } of kind.patternFields) addHolder(field);
    for (const path of storedPaths(kind)) {
      if (referencesInto(path.field, target).length === 0) continue;
      if (isOpaque(path)) addHolder(path.field, path.keys[0]);
      else if (isReference(path.field))
        relationFor(onDeleteOf(kind, path.field), path).kinds.add(kind.collectionName);
    }
  }
  return [...relations.values()];
}

const knownRelations = memoize<readonly Table[], Map<string, Relation[]>>(() => new Map());

export function relationsInto(engine: Engine, target: Table): Relation[] {
  return cached(knownRelations(engine.tables), target.name, () =>
    engine.tables.flatMap((table) => relationsBetween(engine, table, target)),
  );
}

/** The references of a row that point at the ids in the way of the relation. */
function referencesAlong({ table, target, onDelete }: Relation, row: Row, ids: ReadonlySet<Id>): Reference[] {
  const kind = table.schema.kindOf(row);
  return referencesIn(kind, row).filter(
    ({ id, targets, field }) =>
      ids.has(id) &&
      onDeleteOf(kind, field) === onDelete &&
      targets.some((schema) => livesIn(schema, target)),
  );
}

interface Search {
  /** Rows of the referring table that do not count. */
  readonly except: Pick<ReadonlySet<Id>, 'has' | 'size'>;
  readonly limit?: number | undefined;
  /** Nor do those that went into the bin before this time. */
  readonly since?: Date | undefined;
}

async function* candidates(
  session: DriverSession,
  { table, path, kinds, holders }: Relation,
  ids: ReadonlySet<Id>,
  { except, limit, since }: Search,
): AsyncGenerator<Row[]> {
  const { deletedPath } = table;
  const isRecent: Condition[] =
    since && deletedPath
      ? [anyOf([among(deletedPath, [null]), { operator: 'gte', path: deletedPath, value: since }])]
      : [];
  if (path) {
    for (const part of chunk([...ids], MAX_OPERANDS)) {
      const conditions = [among(path, part), ...ofKinds(table, [...kinds]), ...isRecent];
      yield session.find(table, { conditions, sort: [], limit: limit && limit + except.size });
    }
  } else if (session.findMentions && !holders.has(undefined) && ids.size <= MOST_MENTION_SEARCHES) {
    const fields = [...holders] as string[];
    for (const id of ids) {
      const rows = await session.findMentions(table, fields, id, limit && FIRST_MENTIONS);
      yield rows;
      if (limit && rows.length === FIRST_MENTIONS) yield session.findMentions(table, fields, id);
    }
  } else {
    yield* scan(session, table);
  }
}

/** The rows, in any scope, that point at one of the ids. With a `limit`, it may stop once it has that many. */
export async function findReferrers(
  session: DriverSession,
  relation: Relation,
  ids: ReadonlySet<Id>,
  search: Search,
): Promise<Row[]> {
  const found = new Map<Id, Row>();
  for await (const rows of candidates(session, relation, ids, search)) {
    for (const row of rows.filter(({ id }) => !search.except.has(id))) {
      if (search.since && (deletionTime(relation.table, row) ?? Infinity) < search.since.getTime()) continue;
      if (relation.path || referencesAlong(relation, row, ids).length > 0) found.set(row.id, row);
    }
    if (found.size >= (search.limit ?? Infinity)) break;
  }
  return [...found.values()];
}
