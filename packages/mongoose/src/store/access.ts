import type { mongo } from 'mongoose';
import type { DataRecord } from 'omnischema';
import type { Table } from 'omnischema/store';
import { collectionNameOf } from '../values/names.js';
import type { StoredDocument } from './documents.js';

/** The server's first batch is otherwise 101 documents, and each further one costs a round trip. */
const BATCH_SIZE = 1_000_000;
/** With the usual `{}`, the rows of a list named `toString` or `constructor` come back as bytes. */
export const NO_RAW_FIELDS = Object.create(null) as DataRecord;

/** A database, and the session of the transaction that uses it, if any. */
export interface DatabaseAccess {
  readonly db: mongo.Db;
  readonly session?: mongo.ClientSession | undefined;
}

export interface TableAccess extends DatabaseAccess {
  readonly table: Table;
  readonly collection: mongo.Collection<StoredDocument>;
}

export function accessTo({ db, session }: DatabaseAccess, table: Table): TableAccess {
  return { db, session, table, collection: db.collection(collectionNameOf(table)) };
}

export interface ReadOptions extends Pick<mongo.FindOptions, 'skip' | 'limit' | 'projection' | 'batchSize'> {
  /** It comes before the stages, so that an index can give it and a limit ends them early. */
  readonly sort?: ReadonlyMap<string, 1 | -1> | undefined;
  /** A key that the stages have added. */
  readonly unset?: string | undefined;
}

/** A `find`, or an aggregation if there are stages. */
export function readDocuments(
  { collection, session }: TableAccess,
  { filter, stages = [] }: { readonly filter: DataRecord; readonly stages?: readonly DataRecord[] },
  { sort, skip, limit, projection, unset, batchSize = BATCH_SIZE }: ReadOptions = {},
): mongo.AbstractCursor<StoredDocument> {
  const options = { session, batchSize, fieldsAsRaw: NO_RAW_FIELDS };
  if (stages.length === 0) return collection.find(filter, { ...options, sort, skip, limit, projection });
  const pipeline = [
    { $match: filter },
    sort?.size && { $sort: sort },
    ...stages,
    skip && { $skip: skip },
    limit && { $limit: limit },
    projection ? { $project: projection } : unset && { $unset: unset },
  ];
  return collection.aggregate(pipeline.filter(Boolean) as DataRecord[], options);
}

/** The documents of a cursor, as the server sends them. */
export async function* batchesOf(
  cursor: mongo.AbstractCursor<StoredDocument>,
): AsyncGenerator<StoredDocument[]> {
  try {
    while (await cursor.hasNext()) yield cursor.readBufferedDocuments();
  } finally {
    await cursor.close();
  }
}
