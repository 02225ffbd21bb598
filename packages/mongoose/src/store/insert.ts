// Batches that no transaction holds. The store has checked them, so few fail: those that lose a race, or break a
// rule that only the server knows.
import chunk from 'lodash/chunk.js';
import groupBy from 'lodash/groupBy.js';
import type { mongo } from 'mongoose';
import type { Schema } from 'omnischema';
import { createValueMapper, isReference } from 'omnischema/fields';
import { type Batch, type Id, type Table, tableSchemaOf } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { accessTo, readDocuments } from './access.js';
import { toDocument, toRow } from './documents.js';
import { explainRefusal } from './refusals.js';
import { CHUNK_SIZE, newDocuments } from './session.js';
import { removeRow } from './writes.js';

/** One chunk is encoded while the server writes the others. */
const CHUNKS_UNDER_WAY = 3;

const references = createValueMapper(isReference);

const recordKey = (tableName: string | undefined, id: Id): string => `${tableName}\0${id}`;

/** Removes the rows that nobody has updated, and counts those that stay. */
async function removeUnchanged(db: mongo.Db, { table, rows }: Batch): Promise<number> {
  const access = accessTo({ db }, table);
  const { collection } = access;
  const idsOf = (part: Batch['rows']): object => ({
    $in: part.map((row) => toDocument(table, row)._id),
  });
  if (table.schema.db.external) for (const row of rows) await removeRow(access, row);
  else {
    for (const [version, part] of Object.entries(groupBy(rows, '_version')))
      await collection.deleteMany({ _id: idsOf(part), _version: Number(version) });
  }
  return collection.countDocuments({ _id: idsOf(rows) });
}

/** Those of the wanted records that some stored record points at. It reads every table that has references. */
async function findReferenced(
  db: mongo.Db,
  tables: readonly Table[],
  wanted: ReadonlySet<string>,
): Promise<Set<string>> {
  const found = new Set<string>();
  for (const table of tables.filter(({ schema }) => references.reaches(schema.root))) {
    for await (const document of readDocuments(accessTo({ db }, table), { filter: {} })) {
      references.map(table.schema.root, toRow(table, document), (id, field, _, rivals) => {
        for (const { type } of [field, ...rivals].filter(isReference)) {
          const key = recordKey(tableSchemaOf(type as Schema).collectionName, id as Id);
          if (wanted.has(key)) found.add(key);
        }
        return id;
      });
    }
  }
  return found;
}

/**
 * Takes back what was written, but for the records that others have updated or pointed at meanwhile, and counts those.
 * It removes first and looks for references afterwards, when no new one can be accepted.
 */
async function undo(db: mongo.Db, tables: readonly Table[], written: readonly Batch[]): Promise<number> {
  const keysOf = ({ table, rows }: Batch): string[] => rows.map(({ id }) => recordKey(table.name, id));
  const removed = new Set(written.flatMap(keysOf));
  let kept = 0;
  for (const batch of written) kept += await removeUnchanged(db, batch);
  // A record that comes back may point at others of the batch.
  for (let needed; (needed = await findReferenced(db, tables, removed)).size > 0; ) {
    for (const { table, rows } of written) {
      for (const row of rows.filter(({ id }) => needed.has(recordKey(table.name, id)))) {
        const { collection } = accessTo({ db }, table);
        const document = toDocument(table, row);
        if (await collection.countDocuments({ _id: document._id })) continue;
        await collection.insertOne(document);
        kept++;
      }
    }
    for (const key of needed) removed.delete(key);
  }
  return kept;
}

/** Writes all rows, or undoes exactly those that the server said it had taken: others may have the same ids. */
export async function insertOrUndo(
  db: mongo.Db,
  tables: readonly Table[],
  batches: readonly Batch[],
): Promise<void> {
  const waiting = batches.flatMap(({ table, rows }) =>
    chunk(rows, CHUNK_SIZE).map((part) => ({ table, rows: part })),
  );
  const written: Batch[] = [];
  const failures: unknown[] = [];

  async function work(): Promise<void> {
    for (let batch = waiting.shift(); batch && failures.length === 0; batch = waiting.shift()) {
      try {
        await accessTo({ db }, batch.table).collection.insertMany(newDocuments(batch));
        written.push(batch);
      } catch (error) {
        const taken = error instanceof mongoose.mongo.MongoBulkWriteError ? error.insertedCount : 0;
        if (taken > 0) written.push({ table: batch.table, rows: batch.rows.slice(0, taken) });
        failures.push(explainRefusal(batch.table, error));
      }
    }
  }

  await Promise.all(Array.from({ length: CHUNKS_UNDER_WAY }, work));
  if (failures.length === 0) return;
  const [cause] = failures;
  const kept = written.length > 0 ? await undo(db, tables, written) : 0;
  if (kept === 0) throw cause;
  throw new Error(
    `The batch failed part of the way and was undone, except for ${kept} of its records, which others had already updated or referred to. In store.transaction, on a replica set, a batch is all or nothing.`,
    { cause },
  );
}
