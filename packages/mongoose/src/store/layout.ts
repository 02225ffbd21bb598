import type { mongo } from 'mongoose';
import { DefinitionError, type Field } from 'omnischema';
import { type Index, isReference, type Path, type Table } from 'omnischema/store';
import { describeIndex } from '../indexes.js';
import { isFreeForm } from '../values/fields.js';
import { holdsInstances, targetIdField } from '../values/stored.js';
import { isAddressable } from './filters.js';

const NAMESPACE_EXISTS = 48;
/** An index of these keys exists already, under another name or with other options. */
const INDEX_CONFLICTS = [85, 86];
const DUPLICATE_KEY = 11000;

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return codes.includes(Number((error as { code?: unknown } | undefined)?.code));
}

export const isDuplicate = (error: unknown): boolean => hasCode(error, DUPLICATE_KEY);

/** The keys up to the last list of a path. */
function listPrefix({ keys, steps }: Path): string {
  return keys.slice(0, steps.findLastIndex(({ kind }) => kind === 'list') + 1).join('.');
}

/** The server refuses a document that has two lists in one index. */
function isIndexable({ paths }: Index): boolean {
  const lists = new Set(paths.filter(({ isMany }) => isMany).map(listPrefix));
  return lists.size < 2 && paths.every(({ keys }) => keys.every(isAddressable));
}

/** The server indexes a row without a value as `null`, and compares whole objects by the order of their keys. */
function isComparedAlike({ steps, field }: Path): boolean {
  const firstList = steps.findIndex(({ kind }) => kind === 'list');
  const inRows = firstList < 0 ? [] : steps.slice(firstList + 1);
  const alwaysHasValue = ({ required, nullable, when }: Field): boolean =>
    required !== false && !nullable && !when;
  const hasFlatRows = steps.every(
    (step) => step.kind !== 'list' || (step.item.kind !== 'list' && !step.item.nullable),
  );
  const isLone = isReference(field) || (field.kind === 'scalar' && !isFreeForm(field));
  return isLone && hasFlatRows && inRows.every(alwaysHasValue);
}

function isExactlyUnique(index: Index): boolean {
  const lists = index.paths.filter(({ isMany }) => isMany);
  return index.unique && isIndexable(index) && lists.length < 2 && index.paths.every(isComparedAlike);
}

/** A collation holds for a whole index, so an Email cannot lose its case beside text that must keep it. */
function mixesCases({ paths }: Index): boolean {
  const keepsCase = ({ field, ignoresCase }: Path): boolean => {
    const value = targetIdField(field) ?? field;
    return !ignoresCase && value.kind === 'scalar' && (value.type.isA('String') || holdsInstances(value));
  };
  return paths.some(({ ignoresCase }) => ignoresCase) && paths.some(keepsCase);
}

/** Whether the server's unique index refuses exactly what the store must. */
export function canEnforce(index: Index): boolean {
  return isExactlyUnique(index) && !mixesCases(index);
}

/** The server's indexes for one of the store's: as strict as they can be without refusing a good record. */
function serverIndexes(index: Index): Index[] {
  const safe = isExactlyUnique(index) ? index : { paths: index.paths, unique: false };
  if (!mixesCases(index)) return [safe];
  const lookUps = index.paths
    .filter(({ ignoresCase }) => ignoresCase)
    .map((path) => ({ paths: [path], unique: false }));
  return [{ ...safe, paths: index.paths.map((path) => ({ ...path, ignoresCase: false })) }, ...lookUps];
}

async function createIndex(db: mongo.Db, table: Table, index: Index): Promise<void> {
  const description = describeIndex(index);
  try {
    await db.collection(table.name).createIndexes([description]);
  } catch (cause) {
    if (!description.unique && hasCode(cause, ...INDEX_CONFLICTS)) return;
    if (!isDuplicate(cause)) throw cause;
    const names = index.paths.map(({ keys }) => keys.join('.')).join(', ');
    throw new Error(`${table.name}: stored records repeat a value of ${names}, which must be unique.`, {
      cause,
    });
  }
}

/** Creates a table's collection and indexes if they are missing. Nothing is ever dropped. */
export async function layOut(db: mongo.Db, table: Table): Promise<void> {
  if (table.fields.some(({ name }) => name === '_id'))
    throw new DefinitionError(`${table.name}._id: MongoDB keeps the id under this key. Name the field "id".`);
  // A transaction cannot always create a collection.
  await db.createCollection(table.name).catch((error: unknown) => {
    if (!hasCode(error, NAMESPACE_EXISTS)) throw error;
  });
  for (const index of table.indexes.filter(isIndexable).flatMap(serverIndexes))
    await createIndex(db, table, index);
}
