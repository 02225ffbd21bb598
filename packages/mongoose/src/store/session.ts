import chunk from 'lodash/chunk.js';
import type { mongo } from 'mongoose';
import type {
  Aggregation,
  Batch,
  Group,
  Id,
  Row,
  Table,
  TreeFilter,
  TreeQuery,
  TreeSession,
} from 'omnischema/store';
import { accessTo, type DatabaseAccess, readDocuments } from './access.js';
import { aggregateRows } from './aggregate.js';
import { contentVersion, type StoredDocument, toDocument, toRow } from './documents.js';
import { refuseUnknownZone } from './errors.js';
import { mentionFilter } from './mentions.js';
import { countRows, findRows } from './queries.js';
import { explainRefusal } from './refusals.js';
import { removeRow, replaceRow } from './writes.js';

/** Rows are turned into documents this many at a time. */
export const CHUNK_SIZE = 5000;

/** The documents of rows that are about to be inserted. Those of another program's table get their versions here. */
export function newDocuments({ table, rows }: Batch): StoredDocument[] {
  return rows.map((row) => {
    const document = toDocument(table, row);
    if (table.schema.db.external) row._version = contentVersion(document);
    return document;
  });
}

/** Reads and writes, each by itself or else in the transaction of `session`. */
export class MongoSession implements TreeSession {
  readonly #database: DatabaseAccess;

  constructor(db: mongo.Db, session?: mongo.ClientSession) {
    this.#database = { db, session };
  }

  find(table: Table, query: TreeQuery): Promise<Row[]> {
    return findRows(accessTo(this.#database, table), query).catch(refuseUnknownZone);
  }

  count(table: Table, filter: TreeFilter): Promise<number> {
    return countRows(accessTo(this.#database, table), filter).catch(refuseUnknownZone);
  }

  aggregate(table: Table, aggregation: Aggregation): Promise<Group[]> {
    return aggregateRows(accessTo(this.#database, table), aggregation).catch(refuseUnknownZone);
  }

  async findMentions(table: Table, fields: readonly string[], id: Id, limit?: number): Promise<Row[]> {
    const filter = mentionFilter(table, fields, id);
    const documents = await readDocuments(accessTo(this.#database, table), { filter }, { limit }).toArray();
    return documents.map((document) => toRow(table, document));
  }

  /** Outside a transaction, only one row is written atomically. */
  async insert(batches: readonly Batch[]): Promise<void> {
    for (const { table, rows } of batches) {
      const { collection, session } = accessTo(this.#database, table);
      for (const part of chunk(rows, CHUNK_SIZE)) {
        await collection
          .insertMany(newDocuments({ table, rows: part }), { session })
          .catch((error: unknown) => {
            throw explainRefusal(table, error);
          });
      }
    }
  }

  replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    return replaceRow(accessTo(this.#database, table), previous, next).catch((error: unknown) => {
      throw explainRefusal(table, error);
    });
  }

  remove(table: Table, previous: Row): Promise<boolean> {
    return removeRow(accessTo(this.#database, table), previous);
  }
}
