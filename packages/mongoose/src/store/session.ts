import chunk from 'lodash/chunk.js';
import type { mongo } from 'mongoose';
import type { DataRecord } from 'omnischema';
import type { Batch, DriverSession, Filter, Id, Query, Row, Table } from 'omnischema/store';
import { changesBetween } from './changes.js';
import { type TableAccess, toDocument, toRow } from './documents.js';
import { throwAsConstraintError } from './errors.js';
import { bothForms, hasObjectIds } from './ids.js';
import { mentionFilter } from './mentions.js';
import { countRows, findDocuments, findRows } from './queries.js';

/** Rows are turned into documents this many at a time. */
export const CHUNK_SIZE = 5000;

/** The record, as long as no store has changed it. */
function unchanged(table: Table, { id, _version }: Row): DataRecord {
  return {
    _id: { $in: hasObjectIds(table) ? bothForms(id) : [id] },
    _version: { $in: _version === 0 ? [0, null] : [_version] },
  };
}

/** Reads and writes, each by itself or else in the transaction of `session`. */
export class MongoSession implements DriverSession {
  readonly #db: mongo.Db;
  readonly #session: mongo.ClientSession | undefined;

  constructor(db: mongo.Db, session?: mongo.ClientSession) {
    this.#db = db;
    this.#session = session;
  }

  find(table: Table, query: Query): Promise<Row[]> {
    return findRows(this.#access(table), query);
  }

  count(table: Table, filter: Filter): Promise<number> {
    return countRows(this.#access(table), filter);
  }

  async findMentions(table: Table, fields: readonly string[], id: Id, limit?: number): Promise<Row[]> {
    const documents = await findDocuments(this.#access(table), mentionFilter(fields, id), { limit });
    return documents.map((document) => toRow(table, document));
  }

  /** Outside a transaction, only one row is written atomically. */
  async insert(batches: readonly Batch[]): Promise<void> {
    for (const { table, rows } of batches) {
      const { collection, session } = this.#access(table);
      for (const part of chunk(rows, CHUNK_SIZE)) {
        const documents = part.map((row) => toDocument(table, row));
        await collection.insertMany(documents, { session }).catch(throwAsConstraintError);
      }
    }
  }

  async replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    const { collection, session } = this.#access(table);
    const { _id, ...after } = toDocument(table, next);
    const changes = changesBetween(toDocument(table, previous), { _id, ...after });
    const filter = { ...changes?.expected, ...unchanged(table, previous) };
    const writing = changes
      ? collection.updateOne(filter, { $set: changes.$set, $unset: changes.$unset as never }, { session })
      : collection.replaceOne(filter, after, { session });
    return (await writing.catch(throwAsConstraintError)).matchedCount === 1;
  }

  async remove(table: Table, previous: Row): Promise<boolean> {
    const { collection, session } = this.#access(table);
    return (await collection.deleteOne(unchanged(table, previous), { session })).deletedCount === 1;
  }

  #access(table: Table): TableAccess {
    return { table, collection: this.#db.collection(table.name), session: this.#session };
  }
}
