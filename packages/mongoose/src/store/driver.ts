import type { DataRecord } from 'omnischema';
import {
  type Batch,
  ConstraintError,
  type Driver,
  type Filter,
  type Index,
  type Query,
  type Row,
  type Table,
} from 'omnischema/store';
import { changesBetween } from './changes.js';
import type { Link } from './connect.js';
import { hasObjectIds, toDocument, toRow } from './documents.js';
import { bothForms, type Documents, dottedPath, toFilter } from './filters.js';
import { insertAll } from './insert.js';
import { canEnforce, isDuplicate, layOut } from './layout.js';
import { checkRow } from './limits.js';

/** The server's first batch is otherwise 101 documents, and each further one costs a round trip. */
const BATCH_SIZE = 1_000_000;

/** With the usual `{}`, the rows of a list named `toString` or `constructor` come back as bytes. */
const NO_RAW_FIELDS = Object.create(null) as DataRecord;

function asConstraintError(error: unknown): never {
  throw isDuplicate(error) ? new ConstraintError('unique', { cause: error }) : error;
}

/** The record, as long as no store has changed it. */
function unchanged(table: Table, { id, _version }: Row): DataRecord {
  return {
    _id: { $in: hasObjectIds(table) ? bothForms(id) : [id] },
    _version: { $in: _version === 0 ? [0, null] : [_version] },
  };
}

export class MongoDriver implements Driver {
  readonly check = checkRow;
  readonly #link: Link;
  /** For each collection, the kinds that it was last laid out for. */
  readonly #laidOut = new Map<string, Table['kinds']>();

  constructor(link: Link) {
    this.#link = link;
  }

  #documents({ name }: Table): Documents {
    return this.#link.db.collection(name);
  }

  async prepare(tables: readonly Table[]): Promise<void> {
    for (const table of tables) {
      const known = this.#laidOut.get(table.name);
      if (table.kinds.every((kind) => known?.includes(kind))) continue;
      await layOut(this.#link.db, table);
      this.#laidOut.set(table.name, table.kinds);
    }
  }

  enforces(_: Table, index: Index): boolean {
    return canEnforce(index);
  }

  async find(table: Table, query: Query): Promise<Row[]> {
    const documents = this.#documents(table);
    const found = await documents
      .find(await toFilter(documents, table, query), {
        sort: new Map(query.sort.map(({ path, descending }) => [dottedPath(path), descending ? -1 : 1])),
        limit: query.limit,
        skip: query.offset,
        batchSize: BATCH_SIZE,
        fieldsAsRaw: NO_RAW_FIELDS,
      })
      .toArray();
    return found.map((document) => toRow(table, document));
  }

  async count(table: Table, filter: Filter): Promise<number> {
    const documents = this.#documents(table);
    return documents.countDocuments(await toFilter(documents, table, filter));
  }

  insert(batches: readonly Batch[]): Promise<void> {
    return insertAll(this.#link, batches).catch(asConstraintError);
  }

  async replace(table: Table, previous: Row, next: Row): Promise<boolean> {
    const documents = this.#documents(table);
    const { _id, ...after } = toDocument(table, next);
    const changes = changesBetween(toDocument(table, previous), { _id, ...after });
    const filter = { ...changes?.expected, ...unchanged(table, previous) };
    const writing = changes
      ? documents.updateOne(filter, { $set: changes.$set, $unset: changes.$unset as never })
      : documents.replaceOne(filter, after);
    return (await writing.catch(asConstraintError)).matchedCount === 1;
  }

  async remove(table: Table, previous: Row): Promise<boolean> {
    return (await this.#documents(table).deleteOne(unchanged(table, previous))).deletedCount === 1;
  }

  close(): Promise<void> {
    return this.#link.close();
  }
}
