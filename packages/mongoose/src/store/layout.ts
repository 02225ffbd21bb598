import uniqBy from 'lodash/uniqBy.js';
import type { mongo } from 'mongoose';
import { DefinitionError, type Field } from 'omnischema';
import { isEmbedded, itemOf, warnOnce } from 'omnischema/fields';
import type { Index, Table } from 'omnischema/store';
import { checkBsonTypes } from '../values/fields.js';
import { checkColumns, collectionNameOf, columnOf } from '../values/names.js';
import { hasCode, isUnauthorized } from './errors.js';
import { type ServerIndex, serverIndexesOf, sortIndexesOf } from './index-plan.js';
import { dropCommand } from './refusals.js';

/** The server allows 64, and takes one for the id. */
const MAX_INDEXES = 63;
const MAX_INDEX_FIELDS = 32;
/** Indexes for sorting stop here, which leaves room for those that a later schema needs. */
const MAX_INDEXES_WITH_SORTING = 48;

const fieldNames = ({ paths }: Index): string => paths.map(({ keys }) => keys.join('.')).join(', ');

function checkLimits({ name, indexes }: Table): void {
  const count = uniqBy(indexes.flatMap(serverIndexesOf), 'name').length;
  if (count > MAX_INDEXES) {
    throw new DefinitionError(
      `${name}: its references, unique fields and indexes need ${count} indexes, and MongoDB allows ${MAX_INDEXES}. Put some references in one list or map, or move them to another schema.`,
    );
  }
  const wide = indexes.find(({ paths }) => paths.length > MAX_INDEX_FIELDS);
  if (wide) {
    throw new DefinitionError(
      `${name}: an index has ${wide.paths.length} fields, and MongoDB allows ${MAX_INDEX_FIELDS}.`,
    );
  }
}

/** A transaction cannot always create a collection. A user who may not create it can still read it. */
export async function createCollection(db: mongo.Db, name: string): Promise<void> {
  // The refusal quotes an existing collection's validator, which the server may cut within a character.
  await db.createCollection(name, { enableUtf8Validation: false }).catch((error: unknown) => {
    if (!hasCode(error, 'NamespaceExists') && !isUnauthorized(error)) throw error;
  });
}

async function indexNames(collection: mongo.Collection): Promise<Set<string>> {
  try {
    const indexes = (await collection.listIndexes().toArray()) as ServerIndex[];
    return new Set(indexes.map(({ name }) => name));
  } catch (error) {
    if (hasCode(error, 'NamespaceNotFound') || isUnauthorized(error)) return new Set();
    throw error;
  }
}

/** False if the user may not create it. */
async function createIndex(collection: mongo.Collection, index: ServerIndex): Promise<boolean> {
  try {
    await collection.createIndexes([index]);
    return true;
  } catch (error) {
    if (isUnauthorized(error)) return false;
    // An index of these keys exists already, under another name or with other options.
    if (!index.unique && hasCode(error, 'IndexOptionsConflict', 'IndexKeySpecsConflict')) return true;
    throw error;
  }
}

async function explainIndexError(db: mongo.Db, table: Table, index: Index, cause: unknown): Promise<unknown> {
  const fields = fieldNames(index);
  if (hasCode(cause, 'DuplicateKey'))
    return new Error(`${table.name}: stored records repeat a value of ${fields}, which must be unique.`, {
      cause,
    });
  if (!hasCode(cause, 'CannotCreateIndex')) return cause;
  const { version } = (await db.admin().buildInfo()) as { version: string };
  const reason =
    Number.parseInt(version, 10) < 6
      ? `The store needs MongoDB 6.0 or later, and this server is ${version}.`
      : `A collection has at most ${MAX_INDEXES} indexes, those that no schema uses any more included. The server said: ${(cause as Error).message}`;
  return new Error(`${table.name}: MongoDB cannot make the index on ${fields}. ${reason}`, { cause });
}

async function createSortIndexes(collection: mongo.Collection, table: Table): Promise<void> {
  const wanted = sortIndexesOf(table);
  if (wanted.length === 0) return;
  const existing = await indexNames(collection);
  const missing = wanted.filter(({ name }) => !existing.has(name));
  const room = Math.max(0, MAX_INDEXES_WITH_SORTING - existing.size);
  for (const index of missing.slice(0, room)) if (!(await createIndex(collection, index))) return;
  if (missing.length > room) {
    const names = missing.slice(room).map(({ name }) => name);
    warnOnce(
      table.name,
      `it has too many indexes to add these, so some sorts are slow: ${names.join(', ')}.`,
    );
  }
}

/** With soft deletion, an index among the live records takes the place of the one among all. */
async function dropSuperseded(
  collection: mongo.Collection,
  index: Index,
  existing: Set<string>,
): Promise<void> {
  for (const { name, unique } of index.unless ? serverIndexesOf({ ...index, unless: undefined }) : []) {
    if (!unique || !existing.has(name)) continue;
    try {
      await collection.dropIndex(name);
      existing.delete(name);
    } catch (error) {
      if (!hasCode(error, 'IndexNotFound') && !isUnauthorized(error)) throw error;
    }
  }
}

function hasStoredPath(field: Field, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  const item = itemOf(field);
  const inner = isEmbedded(item) && item.schema.fields.find((each) => columnOf(each, false) === key);
  return !!inner && hasStoredPath(inner, rest);
}

/** A field that is no longer unique, or only per owner, stays bound by its old index. */
function warnOfOutdatedIndexes(table: Table, existing: ReadonlySet<string>): void {
  const current = new Set(table.indexes.flatMap(serverIndexesOf).map((index) => index.name));
  // An index that names kinds, or a field that the schema lacks, may be of another subtype or of the next release.
  const isOfKnownFields = (name: string): boolean => {
    const paths = /^(.+)_1_unique(?:_anycase)?(?:_live)?$/.exec(name)?.[1]?.split('_1_');
    return !!paths?.every((path) => table.kinds.some(({ root }) => hasStoredPath(root, path.split('.'))));
  };
  const outdated = [...existing].filter((name) => !current.has(name) && isOfKnownFields(name));
  for (const name of outdated) {
    warnOnce(
      table.name,
      `the schema does not ask for the index "${name}", which still refuses repeats. Drop it: ${dropCommand(table, name)}.`,
    );
  }
}

/**
 * Creates a table's collection and indexes if they are missing. It returns the names of the
 * indexes that are missing because the user may not create them, or because the collection is another program's.
 */
export async function layOut(db: mongo.Db, table: Table): Promise<Set<string>> {
  table.kinds.forEach(checkColumns);
  table.kinds.forEach(checkBsonTypes);
  if (table.schema.db.external)
    return new Set(table.indexes.flatMap(serverIndexesOf).map(({ name }) => name));
  checkLimits(table);
  await createCollection(db, collectionNameOf(table));
  const collection = db.collection(collectionNameOf(table));
  const existing = await indexNames(collection);
  const missing = new Set<string>();
  for (const index of table.indexes) {
    for (const serverIndex of serverIndexesOf(index)) {
      const isCreated = await createIndex(collection, serverIndex).catch(async (error: unknown) => {
        throw await explainIndexError(db, table, index, error);
      });
      if (!isCreated && !existing.has(serverIndex.name)) missing.add(serverIndex.name);
    }
    if (missing.size === 0) await dropSuperseded(collection, index, existing);
  }
  await createSortIndexes(collection, table);
  warnOfOutdatedIndexes(table, existing);
  return missing;
}
