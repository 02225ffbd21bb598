import { type DataRecord, type Schema, ValidationError } from 'omnischema';
import {
  type Collection,
  ConflictError,
  type FindOptions,
  type Id,
  NotFoundError,
  type Row,
} from 'omnischema/store';
import { Document } from './document.js';
import { expandPaths } from './paths.js';

/** Undeclared keys go along, so that the store refuses a misspelt field or an update operator. */
function toFields(schema: Schema, given: DataRecord, current: DataRecord = {}): DataRecord {
  const { _id, ...values } = expandPaths(schema, given, current);
  return { id: _id ?? undefined, ...values, ...Document.valuesOf(schema, values) };
}

/** Sets fields of the first match. If it changes in between it may match no longer, so the search starts again. */
export async function updateFirst(
  collection: Collection,
  search: FindOptions<string>,
  values: DataRecord,
): Promise<Row | undefined> {
  for (;;) {
    const [match] = await collection.find(search);
    if (!match) return undefined;
    const fields = toFields(collection.schema.kindOf(match), values, match);
    try {
      return await collection.update(match.id, (current) => ({ ...current, ...fields }), {
        version: match._version,
      });
    } catch (error) {
      if (!(error instanceof ConflictError || error instanceof NotFoundError)) throw error;
    }
  }
}

/** Updates the first match, or creates a record. If a unique value shows that another writer just did, it updates that. */
export async function upsertFirst(
  collection: Collection,
  search: FindOptions<string>,
  values: DataRecord,
  equalities: DataRecord,
): Promise<Row> {
  const updated = await updateFirst(collection, search, values);
  if (updated) return updated;
  try {
    return await collection.create(toFields(collection.schema, { ...equalities, ...values }));
  } catch (error) {
    const isTaken = error instanceof ValidationError && error.issues.some(({ code }) => code === 'unique');
    const rival = isTaken ? await updateFirst(collection, search, values) : undefined;
    if (rival) return rival;
    throw error;
  }
}

/** Removes records that may point at each other, so each that is refused is tried again after the others. */
export async function removeAll(collection: Collection, ids: readonly Id[]): Promise<number> {
  let removed = 0;
  // Later records tend to point at earlier ones.
  for (let remaining = ids.toReversed(); remaining.length > 0; ) {
    const refusals = new Map<Id, ConflictError>();
    for (const id of remaining) {
      try {
        if (await collection.remove(id)) removed++;
      } catch (error) {
        if (!(error instanceof ConflictError)) throw error;
        refusals.set(id, error);
      }
    }
    if (refusals.size === remaining.length) throw refusals.get(remaining[0] as Id) as ConflictError;
    remaining = [...refusals.keys()];
  }
  return removed;
}
